package dev.bundledoctor.cli.internal.scaffold;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Load;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** Writes a config with budgets a little above a build. */
public final class ConfigTemplate {
    private static final double HEADROOM = 1.05;
    private static final int MOST_OWN_LIMITS = 50;

    private ConfigTemplate() {}

    public static Map<String, Object> of(List<Build> builds, String schema, boolean isAtRoot) {
        Map<String, List<Build>> byApp = builds.stream()
                .collect(Collectors.groupingBy(build -> build.app().folder(), TreeMap::new, Collectors.toList()));
        Map<String, Object> config = new LinkedHashMap<>(Map.of("$schema", schema));
        if (!isAtRoot
                || byApp.keySet().equals(Set.of(""))
                || !builds.stream().allMatch(build -> build.app().isInWorkspace())) {
            config.put("linter", linterOf(builds));
            return config;
        }
        config.put("linter", Map.of("rules", Map.of()));
        config.put(
                "overrides",
                byApp.entrySet().stream()
                        .map(app -> new TreeMap<>(Map.of(
                                "apps",
                                List.of(app.getKey().isEmpty() ? "." : app.getKey()),
                                "required",
                                true,
                                "linter",
                                linterOf(app.getValue()))))
                        .toList());
        return config;
    }

    private static Map<String, Object> linterOf(List<Build> builds) {
        List<Page> pages = builds.stream()
                .flatMap(build -> MissingDataException.attempt(build.chunkGraph()::pages).orElse(List.of()).stream())
                .toList();
        Map<String, Object> rules = new LinkedHashMap<>();
        if (!pages.isEmpty()) {
            rules.put("page-size-limit", List.of("error", pageOptions(pages)));
        }
        // A framework makes up its own entries.
        if (pages.isEmpty()
                || builds.stream().allMatch(build -> build.framework().isEmpty() && build.has(Build.Part.ENTRIES))) {
            rules.put("entry-size-limit", List.of("error", entryOptions(builds)));
        }
        return Map.of("rules", rules);
    }

    /** The general limit fits the middle page, so that a new page gets a fair one; each heavier page has its own. */
    private static Map<String, Object> pageOptions(List<Page> pages) {
        // The gate gives no verdict on a page that its unaccounted files could take over the limit.
        ToLongFunction<Page> bytes = page -> page.initialSize().require(Measure.GZIP)
                + page.unaccountedAssets().stream()
                        .mapToLong(file -> file.size().require(Measure.GZIP))
                        .sum();
        List<Page> bySize = pages.stream()
                .filter(page -> page.pattern().isEmpty())
                .sorted(Comparator.comparingLong(bytes))
                .toList();
        long usual =
                bytes.applyAsLong(bySize.get(Math.max((bySize.size() - 1) / 2, bySize.size() - 1 - MOST_OWN_LIMITS)));
        Map<String, Object> own = new LinkedHashMap<>();
        // A route with a star is a pattern that fits other pages too, so the larger limits go last.
        bySize.stream()
                .filter(page -> bytes.applyAsLong(page) > usual)
                .filter(page -> !above(bytes.applyAsLong(page)).equals(above(usual)))
                .forEach(page -> own.put(page.route(), above(bytes.applyAsLong(page))));
        Map<String, Object> options = new LinkedHashMap<>(Map.of("measure", Measure.GZIP));
        options.put("maxInitialSize", above(usual));
        options.put("pages", own);
        return options;
    }

    private static Map<String, Object> entryOptions(List<Build> builds) {
        List<Entry> entries = builds.stream()
                .flatMap(build -> build.chunkGraph().entries().stream())
                .toList();
        if (entries.isEmpty()) {
            throw new DoctorException("The build has no entries to fit budgets to.");
        }
        Measure measure = entries.stream()
                        .allMatch(entry ->
                                entry.size(Load.TOTAL).bytes(Measure.GZIP).isPresent())
                ? Measure.GZIP
                : Measure.PARSED;
        Map<String, Object> options = new LinkedHashMap<>(Map.of("measure", measure));
        options.putAll(limits(entries, measure));
        // A pattern has to fit an entry of each build, so several builds share the general limits.
        if (builds.size() == 1 && entries.size() > 1) {
            Map<String, Object> byName = new LinkedHashMap<>();
            entries.forEach(entry -> byName.put(entry.name(), limits(List.of(entry), measure)));
            options.put("entries", byName);
        }
        return options;
    }

    private static Map<String, Object> limits(List<Entry> entries, Measure measure) {
        Map<String, Object> limits = new LinkedHashMap<>();
        for (Load load : List.of(Load.INITIAL, Load.TOTAL)) {
            long largest = entries.stream()
                    .mapToLong(entry -> entry.size(load).require(measure))
                    .max()
                    .orElseThrow();
            limits.put(load == Load.INITIAL ? "maxInitialSize" : "maxTotalSize", above(largest));
        }
        return limits;
    }

    private static String above(long bytes) {
        return (long) Math.ceil((bytes + 1) * HEADROOM / 1000) + " kB";
    }
}
