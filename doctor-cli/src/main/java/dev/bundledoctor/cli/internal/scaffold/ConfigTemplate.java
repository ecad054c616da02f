package dev.bundledoctor.cli.internal.scaffold;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Load;
import dev.bundledoctor.graph.Measure;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes a config with budgets a little above a build. */
public final class ConfigTemplate {
    private static final double HEADROOM = 1.05;

    private ConfigTemplate() {}

    public static Map<String, Object> of(List<Build> builds, String schema) {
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
        Map<String, Object> config = new LinkedHashMap<>(Map.of("$schema", schema));
        config.put("linter", Map.of("rules", Map.of("entry-size-limit", List.of("error", options))));
        return config;
    }

    private static Map<String, Object> limits(List<Entry> entries, Measure measure) {
        Map<String, Object> limits = new LinkedHashMap<>();
        for (Load load : List.of(Load.INITIAL, Load.TOTAL)) {
            long largest = entries.stream()
                    .mapToLong(entry -> entry.size(load).require(measure))
                    .max()
                    .orElseThrow();
            limits.put(
                    load == Load.INITIAL ? "maxInitialSize" : "maxTotalSize",
                    (long) Math.ceil((largest + 1) * HEADROOM / 1000) + " kB");
        }
        return limits;
    }
}
