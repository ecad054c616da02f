package dev.bundledoctor.rules.internal.advice;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.MissingDataException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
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
import java.util.stream.Stream;

/**
 * Stands in for Browserslist where no bundler plugin has run it, and answers the common queries from its data. The command
 * cannot call Browserslist: the machine may have no Node, and the project's copy is code that nobody asked to run.
 *
 * <p>With the same data, an answer may be older than Browserslist's, and is never newer.
 */
final class BrowserQuery {
    private static final Map<String, String> ALIASES = Map.ofEntries(
            Map.entry("ff", "firefox"),
            Map.entry("fx", "firefox"),
            Map.entry("ios", "ios_saf"),
            Map.entry("explorer", "ie"),
            Map.entry("blackberry", "bb"),
            Map.entry("explorermobile", "ie_mob"),
            Map.entry("chromeandroid", "and_chr"),
            Map.entry("firefoxandroid", "and_ff"),
            Map.entry("ucandroid", "and_uc"),
            Map.entry("qqandroid", "and_qq"),
            Map.entry("operamini", "op_mini"),
            Map.entry("operamobile", "op_mob"));
    /** A count above 59 would reach back to the old numbers of the {@link #RENUMBERED} browsers. */
    private static final Pattern LAST =
            Pattern.compile("last ([1-9]|[1-5]\\d) (?:(?!major)(\\w+) )?(major )?versions?");

    private static final Pattern USAGE = Pattern.compile("([<>]=?) ?(\\d*\\.?\\d+) ?%");
    private static final Pattern BOUND = Pattern.compile("([a-z_]+) ?([<>]=?) ?(\\d+(?:\\.\\d+)?)[\\d.]*");
    private static final Pattern SPAN = Pattern.compile("(?!since)([a-z_]+) ([\\d.]+) ?- ?([\\d.]+)");
    private static final Pattern ONE = Pattern.compile("(?!since|baseline)([a-z_]+) ([\\d.]+|all)");
    private static final Pattern SINCE = Pattern.compile("since (\\d{4})(?:-(\\d\\d?))?(?:-(\\d\\d?))?");
    private static final Pattern YEARS = Pattern.compile("last (\\d{1,2}(?:\\.\\d+)?) years?");
    private static final Pattern BASELINE = Pattern.compile(
            "baseline (?:(\\d{4})|(newly) available|widely available(?: on (\\d{4}-\\d\\d-\\d\\d))?)( with downstream)?( including kaios)?");
    /** These name Node, or versions that are newer than any release. */
    private static final Pattern NO_RELEASE =
            Pattern.compile("current node|maintained node versions|unreleased (\\w+ )?versions?|safari tp");

    private static final Pattern MOVES_WITH_DATA = Pattern.compile("defaults|last |%|esr|available(?! on)");
    private static final int MONTHS_TO_WIDELY_AVAILABLE = 30;
    private static final double DAYS_IN_YEAR = 365.26;
    /** These went on under Chrome's numbers, and the data lists only the newest of those. */
    private static final Set<String> RENUMBERED = Set.of("android", "op_mob");

    private static final Map<String, String> DESKTOP_TWINS =
            Map.of("and_chr", "chrome", "android", "chrome", "and_ff", "firefox");
    private static final int FIRST_ANDROID_WITH_CHROME = versionOf("37");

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
    /** The data has only the newest Chrome for Android, but Babel and SWC take {@code and_chr >= 60} at its word. */
    private final List<Release> withOlderPhones = Stream.concat(
                    releases.stream(),
                    DESKTOP_TWINS.entrySet().stream()
                            .flatMap(twin -> releases.stream()
                                    .filter(release -> release.browser().equals(twin.getValue()))
                                    .filter(release -> !twin.getKey().equals("android")
                                            || release.version() >= FIRST_ANDROID_WITH_CHROME)
                                    .map(release -> new Release(
                                            twin.getKey(),
                                            release.version(),
                                            release.version(),
                                            release.date(),
                                            0,
                                            List.of()))))
            .toList();
    /** The day of the data stands in for today, so that a result does not change by itself. The data may run ahead. */
    private final LocalDate today = Stream.of(
                    releases.stream()
                            .map(Release::date)
                            .max(Comparator.naturalOrder())
                            .orElseThrow(),
                    LocalDate.now(ZoneOffset.UTC))
            .min(Comparator.naturalOrder())
            .orElseThrow();

    /** Returns a number that sorts as versions do: 16_004_000 for 16.4. */
    static int versionOf(String text) {
        String[] parts = text.split("-", -1)[0].split("\\.", -1);
        int version = 0;
        for (int at = 0; at < 3; at++) {
            version = version * 1000
                    + (at < parts.length && parts[at].matches("\\d{1,3}") ? Integer.parseInt(parts[at]) : 0);
        }
        return version;
    }

    /** Writes a number from {@link #versionOf} as a version again. */
    static String textOf(int version) {
        return (majorOf(version) + "." + version / 1000 % 1000 + "." + version % 1000).replaceFirst("(\\.0)+$", "");
    }

    /** Tells whether another release of Browserslist's data may answer otherwise, as it does for {@code last 2 versions}. */
    static boolean movesWithData(String queries) {
        return MOVES_WITH_DATA.matcher(normalized(queries)).find();
    }

    /** Returns the oldest version of each browser. */
    Map<String, Integer> oldest(String queries) {
        return select(queries).stream().collect(toMap(Release::browser, Release::version, Math::min, TreeMap::new));
    }

    private static int majorOf(int version) {
        return version / 1_000_000;
    }

    private static String normalized(String queries) {
        return queries.toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
    }

    private Set<Release> select(String queries) {
        Set<Release> chosen = new HashSet<>();
        for (String alternative : normalized(queries).split(",| or ", -1)) {
            String[] terms = alternative.strip().split(" and ", -1);
            for (int at = 0; at < terms.length && !terms[at].isEmpty(); at++) {
                if (terms[at].startsWith("not ")) {
                    chosen.removeAll(exactly(terms[at].substring("not ".length())));
                } else if (at > 0) {
                    chosen.retainAll(atLeast(terms[at]));
                } else {
                    chosen.addAll(atLeast(terms[at]));
                }
            }
        }
        return chosen;
    }

    /** Returns all that a term selects, and perhaps older releases too. Such an answer must not be taken away by a "not". */
    private Set<Release> atLeast(String term) {
        return when(BASELINE, term, found -> select(baseline(found)))
                .or(() -> when(
                        YEARS,
                        term,
                        found -> among(releases, since(today.minusDays((long)
                                Math.ceil(Double.parseDouble(found.group(1)) * DAYS_IN_YEAR))))))
                .or(() -> when(
                        ONE, term, found -> among(withOlderPhones, one(found).or(nearestBefore(found)))))
                .or(() -> range(term).map(fits -> among(withOlderPhones, fits)))
                .orElseGet(() -> exactly(term));
    }

    private Set<Release> exactly(String term) {
        if (term.equals("defaults")) {
            return select("> 0.5%, last 2 versions, firefox esr, not dead");
        }
        String marked = term.replaceFirst("^(ff|fx) esr", "firefox esr").replaceFirst("^partially ", "");
        Predicate<Release> fits = when(LAST, term, this::last)
                .or(() -> when(USAGE, term, BrowserQuery::usage))
                .or(() -> when(SINCE, term, found -> since(dayOf(found))))
                .or(() -> range(term))
                .or(() -> when(ONE, term, this::one))
                .or(() -> when(NO_RELEASE, term, found -> release -> false))
                .or(() -> Optional.<Predicate<Release>>of(
                                release -> release.queries().contains(marked))
                        .filter(named -> releases.stream().anyMatch(named)))
                .orElseThrow(() -> unknown(term));
        return among(releases, fits);
    }

    private static Set<Release> among(List<Release> all, Predicate<Release> fits) {
        return all.stream().filter(fits).collect(toSet());
    }

    private static <T> Optional<T> when(Pattern form, String term, Function<Matcher, T> meaning) {
        return Optional.of(form.matcher(term)).filter(Matcher::matches).map(meaning);
    }

    private static Predicate<Release> usage(Matcher found) {
        double share = Double.parseDouble(found.group(2));
        return release -> holds(found.group(1), Double.compare(release.usage(), share));
    }

    private static LocalDate dayOf(Matcher found) {
        return LocalDate.of(Integer.parseInt(found.group(1)), 1, 1)
                .plusMonths(found.group(2) == null ? 0 : Integer.parseInt(found.group(2)) - 1L)
                .plusDays(found.group(3) == null ? 0 : Integer.parseInt(found.group(3)) - 1L);
    }

    private Predicate<Release> last(Matcher found) {
        int count = Integer.parseInt(found.group(1));
        ToIntFunction<Release> step =
                release -> found.group(3) == null ? release.version() : majorOf(release.version());
        Map<String, Integer> least = new HashMap<>();
        releases.stream().collect(groupingBy(Release::browser)).forEach((browser, all) -> {
            int[] steps = all.stream().mapToInt(step).distinct().sorted().toArray();
            least.put(browser, steps[Math.max(0, steps.length - (RENUMBERED.contains(browser) ? 1 : count))]);
        });
        Predicate<Release> isRecent = release -> step.applyAsInt(release) >= least.getOrDefault(release.browser(), 0);
        return found.group(2) == null ? isRecent : of(found.group(2)).and(isRecent);
    }

    /** Reads {@code safari >= 14} and {@code safari 14-16}. */
    private Optional<Predicate<Release>> range(String term) {
        return when(BOUND, term, found -> bound(found.group(1), found.group(2), found.group(3)))
                .or(() -> when(
                        SPAN,
                        term,
                        found -> bound(found.group(1), ">=", found.group(2))
                                .and(bound(found.group(1), "<=", found.group(3)))
                                .or(onlyRelease(found.group(1)))));
    }

    /** Browserslist compares these as decimal numbers, so 4.4.3 is not above 4.4. */
    private Predicate<Release> bound(String browser, String operator, String version) {
        return of(browser)
                .and(release -> holds(
                        operator,
                        (operator.startsWith(">") ? release.lastVersion() : release.version()) / 1000
                                - versionOf(version) / 1000));
    }

    private Predicate<Release> one(Matcher found) {
        int version = versionOf(found.group(2));
        return of(found.group(1))
                .and(release -> release.version() <= version && version <= release.lastVersion())
                .or(onlyRelease(found.group(1)));
    }

    /** Where the data has one release of a browser, Browserslist gives that for any version. */
    private Predicate<Release> onlyRelease(String browser) {
        List<Release> all = releases.stream().filter(of(browser)).toList();
        return release -> all.size() == 1 && all.contains(release);
    }

    /** A version that the data lacks stands for the one before it, or else for the first. */
    private Predicate<Release> nearestBefore(Matcher found) {
        List<Release> all = withOlderPhones.stream()
                .filter(of(found.group(1)))
                .sorted(Comparator.comparingInt(Release::version))
                .toList();
        Optional<Release> nearest = all.stream()
                .filter(release -> release.version() <= versionOf(found.group(2)))
                .reduce((earlier, later) -> later)
                .or(() -> all.stream().findFirst());
        return release -> nearest.equals(Optional.of(release));
    }

    /** Returns the query that a term of Baseline stands for. The table has a row for each year, and for each day with a change. */
    private String baseline(Matcher found) {
        String key = Optional.ofNullable(found.group(1))
                .or(() -> Optional.ofNullable(found.group(3)))
                .orElseGet(() -> today.plusMonths(found.group(2) == null ? 0 : MONTHS_TO_WIDELY_AVAILABLE)
                        .toString());
        return DataTable.rows("baselines").stream()
                .filter(row -> row.get(0).length() == key.length() && row.get(0).compareTo(key) <= 0)
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> unknown(found.group()))
                .get(found.group(4) == null && found.group(5) == null ? 1 : 2);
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
