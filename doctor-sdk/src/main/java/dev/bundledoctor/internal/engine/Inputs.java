package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.check.config.Config;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.read.load.BuildLoader;
import dev.bundledoctor.internal.read.load.FolderLoader;
import dev.bundledoctor.internal.tools.compress.Gzip;
import dev.bundledoctor.internal.tools.files.OutputFiles;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The config, and the way to load builds under it. */
record Inputs(
        Console console, Config config, Path configFile, Set<Measure> measures, BuildLoader loader, Pipeline pipeline) {
    static final String STANDARD_INPUT = "-";
    private static final long RECLAIMED_FROM_BYTES = 50_000_000;
    private static final long LONG_READ_FROM_BYTES = 100_000_000;

    static Inputs open(Session session, Reading reading) {
        Console console = session.console();
        Config config = reading.config().load(session);
        Set<Measure> measures = EnumSet.of(Measure.SOURCE, Measure.PARSED, Measure.GZIP);
        if (reading.brotli() || config.sizes().brotli()) {
            measures.add(Measure.BROTLI);
        }
        BuildLoader loader = new BuildLoader(
                reading.root() == null ? null : console.resolve(reading.root()),
                reading.dist() == null ? null : console.resolve(reading.dist()),
                console.workingFolder(),
                config.pages(),
                session.notes,
                false);
        return new Inputs(
                console,
                config,
                reading.config().file(console),
                measures,
                loader,
                new Pipeline(
                        new Gzip(config.sizes().gzipLevel()),
                        session.notes,
                        reading.coverage().stream().map(console::resolve).toList()));
    }

    /** Returns the job's output files, which refuse to overwrite any of these inputs or the config. */
    OutputFiles protecting(Stream<String> inputs) {
        return new OutputFiles(Stream.concat(inputs.map(console::resolve), Stream.of(configFile))
                .toList());
    }

    List<Subject> load(List<String> stats) {
        Map<String, List<BuildModel>> byFile = new LinkedHashMap<>();
        for (String name :
                stats.isEmpty() ? List.of(".") : stats.stream().distinct().toList()) {
            Optional<Path> folder = folderOf(name);
            if (folder.isPresent()) {
                FolderLoader.Found found = new FolderLoader(loader).load(folder.get());
                console.tell(found.summary());
                byFile.put(found.label(), pipeline.models(found.builds()));
            } else {
                byFile.put(shown(name), load(name, loader));
            }
        }
        reclaimAfterReading();
        return Subjects.of(byFile);
    }

    /**
     * Collects garbage after a large read. Three quarters of what reading leaves in the heap is no longer in use, and
     * Java would grow the heap instead of collecting it. Only the launchers turn this on, because a program that calls
     * the SDK manages its own heap.
     */
    private static void reclaimAfterReading() {
        Runtime runtime = Runtime.getRuntime();
        if (Boolean.getBoolean("doctor.reclaim")
                && runtime.totalMemory() - runtime.freeMemory() > RECLAIMED_FROM_BYTES) {
            System.gc();
        }
    }

    /**
     * Works as {@link #load(List)}, for a job that will ask for every compressed size. It starts compressing the output
     * folder meanwhile, because a long read or a wait for a plugin leaves a core idle.
     */
    List<Subject> loadToMeasure(List<String> stats) {
        Optional<Path> folder = stats.contains(STANDARD_INPUT)
                ? Optional.ofNullable(loader.dist())
                : stats.stream()
                        .map(console::resolve)
                        .filter(file -> file.toFile().length() > LONG_READ_FROM_BYTES)
                        .findFirst()
                        .map(file -> loader.dist() != null ? loader.dist() : file.getParent());
        return folder.isPresent() ? pipeline.gzip().startingOn(folder.get(), () -> load(stats)) : load(stats);
    }

    List<BuildModel> loadBase(String name) {
        return folderOf(name)
                .map(folder -> pipeline.models(
                        new FolderLoader(loader.forBase()).load(folder).builds()))
                .orElseGet(() -> load(name, loader.forBase()));
    }

    private Optional<Path> folderOf(String name) {
        return name.equals(STANDARD_INPUT) ? Optional.empty() : FolderLoader.folderOf(console.resolve(name));
    }

    private List<BuildModel> load(String name, BuildLoader with) {
        boolean isFile = !name.equals(STANDARD_INPUT);
        long length = isFile ? console.resolve(name).toFile().length() : 0;
        try (Progress progress = new Progress(console, shown(name), length, System::nanoTime)) {
            return pipeline.models(
                    isFile
                            ? with.load(console.resolve(name), name, progress)
                            : with.load(console.in(), shown(name), null, progress));
        }
    }

    private static String shown(String name) {
        return name.equals(STANDARD_INPUT) ? "standard input" : name;
    }
}
