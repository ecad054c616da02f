package dev.bundledoctor.rules.internal.advice;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.MissingDataException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Stands in for Browserslist where no bundler plugin has run it, and answers the common queries from its data. The command
 * cannot call Browserslist: the machine may have no Node, and the project's copy is code that nobody asked to run.
 */
final class BrowserQuery {
    private static final Map<String, String> ALIASES = Map.of(
            "ff",
            "firefox",
            "fx",
            "firefox",
            "ios",
            "ios_saf",
            "explorer",
            "ie",
            "chromeandroid",
            "and_chr",
            "firefoxandroid",
            "and_ff",
            "operamini",
            "op_mini",
            "operamobile",
            "op_mob");
    private static final Pattern LAST = Pattern.compile("last (\\d+) (?:(?!major)(\\w+) )?(major )?versions?");
    private static final Pattern USAGE = Pattern.compile("([<>]=?) ?(\\d*\\.?\\d+) ?%");
    private static final Pattern BOUND = Pattern.compile("([a-z_]+) ?([<>]=?) ?([\\d.]+)");
    private static final Pattern SPAN = Pattern.compile("([a-z_]+) ([\\d.]+|all)(?: ?- ?([\\d.]+))?");
    private static final Pattern SINCE = Pattern.compile("since (\\d{4})(?:-(\\d\\d))?(?:-\\d\\d)?");
    private static final Pattern YEARS = Pattern.compile("last (\\d+) years?");
    private static final Pattern BASELINE = Pattern.compile("baseline (?:widely available|(\\d{4}))");
    private static final Set<String> BASELINE_BROWSERS = Set.of("chrome", "edge", "firefox", "safari", "ios_saf");
    private static final int MONTHS_TO_WIDELY_AVAILABLE = 30;
    /** These went on under Chrome's numbers, and the data lists only the newest of those. */
    private static final Set<String> RENUMBERED = Set.of("android", "op_mob");

    /** One version of a browser, or a span of them. */
    record Release(String browser, int version, int lastVersion, LocalDate date, double usage, List<String> queries) {}

    private final List<Release> releases = DataTable.rows("releases").stream()
            .map(row -> new Release(
                    row.get(0),
                    versionOf(row.get(1)),
                    versionOf(row.get(1).replaceFirst(".*-", "")),
                    LocalDate.ofEpochDay(
                            Duration.ofSeconds(Long.parseLong(row.get(2))).toDays()),
                    Double.parseDouble(row.get(3)),
                    List.of(row.get(4).split(","))))
            .toList();
    /** The day of the data stands in for today, so that a result does not change by itself. */
    private final LocalDate today =
            releases.stream().map(Release::date).max(Comparator.naturalOrder()).orElseThrow();

    /** Returns a number that sorts as versions do: 16004 for 16.4. */
    static int versionOf(String text) {
        String[] parts = text.split("-", -1)[0].split("\\.", -1);
        return parts[0].matches("\\d{1,5}")
                ? Integer.parseInt(parts[0]) * 1000
                        + (parts.length > 1 && parts[1].matches("\\d{1,3}") ? Integer.parseInt(parts[1]) : 0)
                : 0;
    }

    /** Returns the oldest version of each browser. */
    Map<String, Integer> oldest(String queries) {
        return select(queries).stream().collect(toMap(Release::browser, Release::version, Math::min, TreeMap::new));
    }

    private Set<Release> select(String queries) {
        Set<Release> chosen = new HashSet<>();
        for (String alternative :
                queries.toLowerCase(Locale.ROOT).replaceAll("\\s+", " ").split(",| or ", -1)) {
            String[] terms = alternative.strip().split(" and ", -1);
            for (int at = 0; at < terms.length && !terms[at].isEmpty(); at++) {
                if (terms[at].startsWith("not ")) {
                    chosen.removeAll(term(terms[at].substring("not ".length())));
                } else if (at > 0) {
                    chosen.retainAll(term(terms[at]));
                } else {
                    chosen.addAll(term(terms[at]));
                }
            }
        }
        return chosen;
    }

    private Set<Release> term(String term) {
        if (term.equals("defaults")) {
            return select("> 0.5%, last 2 versions, firefox esr, not dead");
        }
        String marked = term.replaceFirst("^(ff|fx) esr", "firefox esr").replaceFirst("^(fully|partially) ", "");
        Predicate<Release> fits = when(LAST, term, this::last)
                .or(() -> when(
                        USAGE,
                        term,
                        found -> release -> holds(
                                found.group(1), Double.compare(release.usage(), Double.parseDouble(found.group(2))))))
                .or(() -> when(
                        SINCE,
                        term,
                        found -> since(LocalDate.of(Integer.parseInt(found.group(1)), 1, 1)
                                .plusMonths(found.group(2) == null ? 0 : Integer.parseInt(found.group(2)) - 1L))))
                .or(() -> when(YEARS, term, found -> since(today.minusYears(Integer.parseInt(found.group(1))))))
                .or(() -> when(BASELINE, term, this::baseline))
                .or(() -> when(
                        BOUND,
                        term,
                        found -> of(found.group(1))
                                .and(release -> holds(
                                        found.group(2),
                                        (found.group(2).startsWith(">") ? release.lastVersion() : release.version())
                                                - versionOf(found.group(3))))))
                .or(() -> when(SPAN, term, this::span))
                .or(() -> Optional.<Predicate<Release>>of(
                                release -> release.queries().contains(marked))
                        .filter(named -> term.endsWith("node versions")
                                || term.equals("current node")
                                || releases.stream().anyMatch(named)))
                .orElseThrow(() -> unknown(term));
        return releases.stream().filter(fits).collect(toSet());
    }

    private static Optional<Predicate<Release>> when(
            Pattern form, String term, Function<Matcher, Predicate<Release>> meaning) {
        return Optional.of(form.matcher(term)).filter(Matcher::matches).map(meaning);
    }

    private Predicate<Release> last(Matcher found) {
        int count = Integer.parseInt(found.group(1));
        ToIntFunction<Release> step = release -> found.group(3) == null ? release.version() : release.version() / 1000;
        Map<String, Integer> least = new HashMap<>();
        releases.stream().collect(groupingBy(Release::browser)).forEach((browser, all) -> {
            int[] steps = all.stream().mapToInt(step).distinct().sorted().toArray();
            least.put(
                    browser,
                    steps[Math.max(0, steps.length - (RENUMBERED.contains(browser) ? 1 : Math.max(1, count)))]);
        });
        Predicate<Release> isRecent = release -> step.applyAsInt(release) >= least.getOrDefault(release.browser(), 0);
        return found.group(2) == null ? isRecent : of(found.group(2)).and(isRecent);
    }

    /** A version that the data lacks stands for the one before it. */
    private Predicate<Release> span(Matcher found) {
        Predicate<Release> named = of(found.group(1));
        int from = releases.stream()
                .filter(named)
                .mapToInt(Release::version)
                .filter(version -> version <= versionOf(found.group(2)))
                .max()
                .orElse(0);
        int to = found.group(3) == null ? from : versionOf(found.group(3));
        return named.and(release -> release.version() >= from && release.version() <= to);
    }

    /** What was current on the day has all that was common by then. A browser a little older may have it too. */
    private Predicate<Release> baseline(Matcher found) {
        LocalDate day = found.group(1) == null
                ? today.minusMonths(MONTHS_TO_WIDELY_AVAILABLE)
                : LocalDate.of(Integer.parseInt(found.group(1)), 12, 31);
        return since(day.minusYears(1)).and(release -> BASELINE_BROWSERS.contains(release.browser()));
    }

    private static Predicate<Release> since(LocalDate day) {
        return release -> !release.date().isBefore(day);
    }

    private Predicate<Release> of(String name) {
        String browser = ALIASES.getOrDefault(name, name);
        if (!browser.equals("node")
                && releases.stream().noneMatch(release -> release.browser().equals(browser))) {
            throw unknown(name);
        }
        return release -> release.browser().equals(browser);
    }

    private static boolean holds(String operator, int comparison) {
        return (comparison == 0 && operator.endsWith("="))
                || (operator.startsWith(">") ? comparison > 0 : comparison < 0);
    }

    private static MissingDataException unknown(String term) {
        return new MissingDataException("It does not know the browserslist query \"" + term
                + "\". List the browsers in its option targets, as in \"chrome >= 100\".");
    }
}
