package dev.bundledoctor.rules.internal.support;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.semver4j.Semver;

/** npm's version ranges. The library compares versions; its own ranges differ from npm's, as in {@code ^0}. */
public final class Versions {
    private static final String PART = "(\\d{1,9}|[xX*])";
    private static final String PARTIAL =
            "=?v?" + PART + "(?:\\." + PART + "(?:\\." + PART + "(?:-([\\w.-]+))?(?:\\+[\\w.-]+)?)?)?";
    private static final Pattern TERM = Pattern.compile("([<>]=?|=|\\^|~>?|)" + PARTIAL);

    /** One side of a range. {@code sign} is 1 for a lower bound and -1 for an upper one. */
    private record Bound(int sign, boolean isInclusive, Semver version, boolean namesPrerelease) {
        boolean admits(Semver other) {
            int order = Integer.signum(other.compareTo(version));
            return order == sign || (order == 0 && isInclusive);
        }
    }

    /** An operator, and a version's numbers up to the first wildcard. */
    private record Term(String operator, List<Integer> numbers, Optional<String> prerelease) {
        static Optional<Term> parse(String text) {
            Matcher term = TERM.matcher(text);
            if (!term.matches()) {
                return Optional.empty();
            }
            List<Integer> numbers = IntStream.rangeClosed(2, 4)
                    .mapToObj(term::group)
                    .takeWhile(part -> part != null && Character.isDigit(part.charAt(0)))
                    .map(Integer::valueOf)
                    .toList();
            Term parsed =
                    new Term(term.group(1), numbers, Optional.ofNullable(numbers.size() == 3 ? term.group(5) : null));
            return Optional.of(parsed)
                    .filter(one -> one.prerelease.isEmpty() || Semver.isValid("0.0.0-" + one.prerelease.get()));
        }

        List<Bound> bounds() {
            int given = numbers.size();
            if (given == 0) {
                return operator.equals("<") || operator.equals(">") ? List.of(before(0)) : List.of();
            }
            boolean isExact = given == 3;
            int firstNonZero = IntStream.range(0, given)
                    .filter(at -> numbers.get(at) != 0)
                    .findFirst()
                    .orElse(given - 1);
            return switch (operator) {
                case ">=" -> List.of(at(1, true));
                case ">" ->
                    List.of(
                            isExact
                                    ? at(1, false)
                                    : new Bound(1, true, before(given).version(), false));
                case "<" -> List.of(at(-1, false));
                case "<=" -> List.of(isExact ? at(-1, true) : before(given));
                case "^" -> List.of(at(1, true), before(firstNonZero + 1));
                case "~", "~>" -> List.of(at(1, true), before(Math.min(given, 2)));
                default -> List.of(at(1, true), isExact ? at(-1, true) : before(given));
            };
        }

        /** A partial version starts with its prereleases. */
        private Bound at(int sign, boolean isInclusive) {
            String suffix = prerelease.map(name -> "-" + name).orElse(numbers.size() < 3 ? "-0" : "");
            return new Bound(sign, isInclusive, version(numbers, suffix), prerelease.isPresent());
        }

        /** Ends before the first version that differs in one of so many numbers. */
        private Bound before(int kept) {
            List<Integer> next = IntStream.range(0, kept)
                    .mapToObj(at -> numbers.get(at) + (at == kept - 1 ? 1 : 0))
                    .toList();
            return new Bound(-1, false, version(next, "-0"), false);
        }

        private static Semver version(List<Integer> numbers, String suffix) {
            return new Semver(IntStream.range(0, 3)
                            .mapToObj(
                                    at -> at < numbers.size() ? numbers.get(at).toString() : "0")
                            .collect(joining("."))
                    + suffix);
        }
    }

    private Versions() {}

    /** Tells a range from a tag, a path or a typing slip. */
    public static boolean isRange(String text) {
        return !text.isBlank() && alternatives(text).isPresent();
    }

    public static Optional<Semver> parse(Optional<String> version) {
        return version.map(Semver::parse);
    }

    /** As an install reads a range: a prerelease fits only one that names a prerelease of the same version. */
    public static boolean satisfies(Semver version, String range) {
        return alternatives(range).orElseThrow().stream()
                .anyMatch(bounds -> bounds.stream().allMatch(bound -> bound.admits(version))
                        && (version.getPreRelease().isEmpty()
                                || bounds.stream()
                                        .anyMatch(bound -> bound.namesPrerelease()
                                                && bound.version()
                                                        .withClearedPreReleaseAndBuild()
                                                        .isEqualTo(version.withClearedPreReleaseAndBuild()))));
    }

    /** As an advisory reads a range: with all the prereleases within it. */
    public static boolean covers(Semver version, String range) {
        return alternatives(range).orElseThrow().stream()
                .anyMatch(bounds -> bounds.stream().allMatch(bound -> bound.admits(version)));
    }

    private static Optional<List<List<Bound>>> alternatives(String range) {
        List<List<Bound>> alternatives = new ArrayList<>();
        for (String alternative : range.split("\\|\\|", -1)) {
            String plain = alternative
                    .strip()
                    .replaceFirst("^(\\S+)\\s+-\\s+(\\S+)$", ">=$1 <=$2")
                    .replaceAll("([<>=^~])\\s+", "$1");
            List<Optional<Term>> terms =
                    Stream.of(plain.split("\\s+", -1)).map(Term::parse).toList();
            if (terms.contains(Optional.empty())) {
                return Optional.empty();
            }
            alternatives.add(terms.stream()
                    .flatMap(term -> term.orElseThrow().bounds().stream())
                    .toList());
        }
        return Optional.of(alternatives);
    }
}
