package dev.bundledoctor.cli.internal;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.config.Config;
import dev.bundledoctor.internal.lint.Subject;
import dev.bundledoctor.internal.load.BuildLoader;
import dev.bundledoctor.internal.load.Subjects;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The config, and the way to load builds under it. */
record Inputs(Console console, Config config, Set<Measure> measures, BuildLoader loader) {
    static final String STANDARD_INPUT = "-";

    List<Subject> load(List<String> stats) {
        Map<String, List<Build>> byFile = new LinkedHashMap<>();
        stats.forEach(name -> byFile.computeIfAbsent(shown(name), unused -> load(name, loader)));
        return Subjects.of(byFile);
    }

    List<Build> loadBase(String name) {
        return load(name, loader.forBase());
    }

    private List<Build> load(String name, BuildLoader with) {
        boolean isFile = !name.equals(STANDARD_INPUT);
        long length = isFile ? console.resolve(name).toFile().length() : 0;
        try (Progress progress = new Progress(console, shown(name), length, System::nanoTime)) {
            return isFile
                    ? with.load(console.resolve(name), name, progress)
                    : with.load(console.in(), shown(name), null, progress);
        }
    }

    private static String shown(String name) {
        return name.equals(STANDARD_INPUT) ? "standard input" : name;
    }
}
