package dev.bundledoctor.cli.internal;

import dev.bundledoctor.cli.internal.config.Config;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.lint.Subject;
import dev.bundledoctor.internal.load.BuildLoader;
import dev.bundledoctor.internal.load.Subjects;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The config, and the way to load builds under it. */
record Inputs(Console console, Config config, Set<Measure> measures, BuildLoader loader) {
    private static final String STANDARD_INPUT = "-";

    List<Subject> load(List<String> stats) {
        Map<String, List<Build>> byFile = new LinkedHashMap<>();
        for (String name : stats) {
            byFile.computeIfAbsent(name.equals(STANDARD_INPUT) ? "standard input" : name, shown -> load(name, shown));
        }
        return Subjects.of(byFile);
    }

    private List<Build> load(String name, String shown) {
        boolean isFile = !name.equals(STANDARD_INPUT);
        long length = isFile ? console.resolve(name).toFile().length() : 0;
        try (Progress progress = new Progress(console, shown, length, System::nanoTime)) {
            return isFile
                    ? loader.load(console.resolve(name), shown, progress)
                    : loader.load(console.in(), shown, null, progress);
        }
    }
}
