package dev.bundledoctor.rules.internal.advice;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.rules.internal.advice.BrowserClue.Weight;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The oldest browsers that a project is for, and what they all have. Where the project names browsers in several places,
 * all of them count. As in Babel, one that core-js does not know is left out, but that is a doubt.
 */
public final class Targets {
    private final Map<String, List<String>> features = DataTable.byFirstColumn("features");
    private final List<String> columns = requireNonNull(features.get("browser"));
    private final Map<String, Integer> oldest;
    private final List<String> doubts;

    private Targets(Map<String, Integer> named, List<String> doubts) {
        oldest = new TreeMap<>(named);
        oldest.keySet().retainAll(columns);
        if (oldest.isEmpty()) {
            throw new MissingDataException("The targets name no browser that it knows. Set its option targets.");
        }
        String unknown =
                Phrases.list(named.keySet().stream().filter(name -> !columns.contains(name) && !name.equals("node")));
        this.doubts = Stream.concat(
                        doubts.stream(),
                        unknown.isEmpty()
                                ? Stream.empty()
                                : Stream.of("they include " + unknown + ", whose features it does not know"))
                .toList();
    }

    /** Takes the given queries, or else all that the project says. */
    public static Targets of(Build build, List<String> given) {
        if (given.isEmpty()) {
            return ofProject(build)
                    .orElseThrow(
                            () -> new MissingDataException(
                                    "It does not know your browsers. Add a browserslist to package.json, or set its option targets."));
        }
        return new Targets(new BrowserQuery().oldest(String.join(",", given)), List.of());
    }

    /** Takes the browserslist for production if a plugin resolved it, and leaves out the project's other builds. */
    public static Targets ofProduction(Build build) {
        Map<String, Integer> resolved = resolvedByPlugin(build, "browsers");
        return resolved.isEmpty() ? of(build, List.of()) : new Targets(resolved, List.of());
    }

    /** Returns nothing if no browsers are named, and throws {@link MissingDataException} if some cannot be read. */
    static Optional<Targets> ofProject(Build build) {
        Map<String, Integer> named = resolvedByPlugin(build, "browsers");
        boolean isResolved = !named.isEmpty();
        boolean isStated = isResolved;
        widen(named, resolvedByPlugin(build, "otherBrowsers"));
        BrowserQuery queries = new BrowserQuery();
        BrowserClues project = new BrowserClues(build);
        List<String> doubts = new ArrayList<>();
        for (BrowserClue clue : project.all(isResolved)) {
            // The plugin's answer stands in for a query such as "extends", which only Browserslist can follow.
            boolean isAnswered = isResolved && clue.weight() == Weight.PRODUCTION;
            Map<String, Integer> answer = isAnswered
                    ? MissingDataException.attempt(() -> queries.oldest(clue.query()))
                            .orElse(Map.of())
                    : queries.oldest(clue.query());
            widen(named, answer);
            isStated |= clue.weight() != Weight.ASIDE && !answer.isEmpty();
            clue.doubt().ifPresent(doubts::add);
            if (!isAnswered && BrowserQuery.movesWithData(clue.query())) {
                build.root().flatMap(DataOrigins::otherBrowserData).ifPresent(doubts::add);
            }
        }
        if (!isStated) {
            project.defaults().forEach(clue -> widen(named, queries.oldest(clue.query())));
            doubts.add("the project does not name them, and a default only says what its tools build for");
        }
        return named.isEmpty() ? Optional.empty() : Optional.of(new Targets(named, doubts));
    }

    /** Returns a clause that says why the project may serve a browser that is not among these. */
    public Optional<String> doubt() {
        return doubts.stream().findFirst();
    }

    /** Tells whether all have a feature, which is named as in core-js or on Can I use. */
    public boolean have(String feature) {
        List<String> since = features.get(feature);
        return since != null
                && oldest.entrySet().stream().allMatch(browser -> {
                    String first = since.get(columns.indexOf(browser.getKey()));
                    return !first.equals("-") && browser.getValue() >= BrowserQuery.versionOf(first);
                });
    }

    /** Tells whether each is as new as a query has it. One that the query does not name must be current. */
    public boolean areAtLeast(String query) {
        Map<String, Integer> least = new BrowserQuery().oldest("last 1 version, not dead, " + query);
        return oldest.entrySet().stream()
                .allMatch(browser -> browser.getValue() >= least.getOrDefault(browser.getKey(), Integer.MAX_VALUE));
    }

    /** Returns the oldest, such as "chrome 87, edge 88 and safari 14". */
    @Override
    public String toString() {
        return Phrases.list(columns.stream()
                .filter(oldest::containsKey)
                .map(browser -> browser + " " + BrowserQuery.textOf(oldest.getOrDefault(browser, 0))));
    }

    private static void widen(Map<String, Integer> oldest, Map<String, Integer> more) {
        more.forEach((browser, version) -> oldest.merge(browser, version, Math::min));
    }

    /** The list has the form of {@code chrome 120}. Safari's preview has no number, and is never the oldest. */
    private static Map<String, Integer> resolvedByPlugin(Build build, String key) {
        Map<String, Integer> oldest = new TreeMap<>();
        if (build.config().map(config -> config.get(key)).orElse(null) instanceof List<?> browsers) {
            browsers.stream()
                    .map(browser -> String.valueOf(browser).split(" ", 2))
                    .filter(parts -> parts.length == 2 && !parts[1].equals("TP"))
                    .forEach(parts -> oldest.merge(parts[0], BrowserQuery.versionOf(parts[1]), Math::min));
        }
        return oldest;
    }
}
