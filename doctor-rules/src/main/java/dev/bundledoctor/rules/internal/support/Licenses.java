package dev.bundledoctor.rules.internal.support;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.graph.Glob;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A team's lists of licences. In an SPDX expression, with OR the user may choose, and with AND every part binds. */
public final class Licenses {
    private static final int MOST_WORDS = 200;
    private static final Pattern OPERATOR =
            Pattern.compile("\\s*([()])\\s*|(?<=[\\s)])(or(?! (?:any )?later)|and|with)(?=[\\s(])");

    /** From the worst to the best. */
    public enum Standing {
        FORBIDDEN,
        /** No list forbids it, but it is no licence that they could name. */
        UNREADABLE,
        PERMITTED
    }

    private final List<String> allow;
    private final List<String> deny;

    public Licenses(List<String> allow, List<String> deny) {
        this.allow = allow.stream().map(Licenses::plain).toList();
        this.deny = deny.stream().map(Licenses::plain).toList();
    }

    /** Returns the entries of the lists that are neither a licence nor a pattern. */
    public List<String> strangeEntries() {
        return Stream.concat(allow.stream(), deny.stream())
                .filter(entry -> !entry.matches(".*([*?{]| with ).*|unlicensed|licenseref-.*")
                        && LicenseNames.of(entry).ids().isEmpty())
                .toList();
    }

    public Standing judge(String declared) {
        String text = plain(declared);
        Expression expression = new Expression(text);
        Standing standing = expression.words.size() <= MOST_WORDS ? expression.alternatives() : Standing.UNREADABLE;
        return expression.isMalformed || !expression.words.isEmpty() ? ofName(text, text) : standing;
    }

    /** Judges one name; {@code whole} is that with any exception to it. */
    private Standing ofName(String name, String whole) {
        LicenseNames.Meaning meaning = LicenseNames.of(name);
        List<String> spellings = List.of(name, whole);
        if (meaning.ids().isEmpty()) {
            // Free text, such as "MIT, GPL-3.0": only the whole of it can be allowed, and any piece of it can be
            // denied.
            List<String> pieces = Stream.of("[,;/()]", "[,;/()\\s]")
                    .flatMap(marks -> Stream.of(name.split(marks, -1)))
                    .flatMap(piece -> Stream.concat(Stream.of(piece.strip()), LicenseNames.of(piece).ids().stream()))
                    .toList();
            if (lists(deny, spellings) || lists(deny, pieces)) {
                return Standing.FORBIDDEN;
            }
            return allow.isEmpty()
                    ? Standing.UNREADABLE
                    : lists(allow, spellings) ? Standing.PERMITTED : Standing.FORBIDDEN;
        }
        Predicate<String> isAcceptable = id ->
                (allow.isEmpty() || lists(allow, spellings) || lists(allow, List.of(id))) && !lists(deny, List.of(id));
        boolean isPermitted = meaning.isChoice()
                ? meaning.ids().stream().anyMatch(isAcceptable)
                : meaning.ids().stream().allMatch(isAcceptable);
        return isPermitted && !lists(deny, spellings) ? Standing.PERMITTED : Standing.FORBIDDEN;
    }

    private static boolean lists(List<String> list, List<String> names) {
        return list.stream().anyMatch(entry -> {
            List<String> ids = entry.matches(".*[*?{].*")
                    ? List.of()
                    : LicenseNames.of(entry).ids();
            return names.stream()
                    .anyMatch(name -> ids.contains(name) || Glob.parse(entry).matches(name));
        });
    }

    private static String plain(String text) {
        return text.strip().toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
    }

    private final class Expression {
        private final Deque<String> words = new ArrayDeque<>();
        private boolean isMalformed;

        Expression(String text) {
            Stream.of(OPERATOR.matcher(text).replaceAll("\n$0\n").split("\n", -1))
                    .map(String::strip)
                    .filter(word -> !word.isEmpty())
                    .forEach(words::add);
        }

        Standing alternatives() {
            Standing best = requirements();
            while (take("or")) {
                best = Collections.max(List.of(best, requirements()));
            }
            return best;
        }

        private Standing requirements() {
            Standing worst = license();
            while (take("and")) {
                worst = Collections.min(List.of(worst, license()));
            }
            return worst;
        }

        private Standing license() {
            if (take("(")) {
                Standing inner = alternatives();
                isMalformed |= !take(")");
                return inner;
            }
            isMalformed |= words.isEmpty();
            String name = requireNonNullElse(words.poll(), "");
            return ofName(name, take("with") ? name + " with " + words.poll() : name);
        }

        private boolean take(String word) {
            return word.equals(words.peek()) && words.poll() != null;
        }
    }
}
