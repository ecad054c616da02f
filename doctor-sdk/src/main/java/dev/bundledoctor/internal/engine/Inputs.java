package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.check.config.Config;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.tools.compress.Gzip;
import dev.bundledoctor.internal.tools.files.OutputFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The config, and the way to load builds under it. */
record Inputs(Session session, Reading reading, Policies policies, Set<Measure> measures, Pipeline pipeline) {
    static final String STANDARD_INPUT = "-";
    private static final long RECLAIMED_FROM_BYTES = 50_000_000;
    private static final long LONG_READ_FROM_BYTES = 100_000_000;

    static Inputs open(Session session, Reading reading) {
        return open(session, reading, new Policies(session, reading.config()));
    }

    static Inputs open(Session session, Reading reading, Policies policies) {
        Config.Sizes sizes = policies.here().sizes();
        Set<Measure> measures = EnumSet.of(Measure.SOURCE, Measure.PARSED, Measure.GZIP);
        if (reading.brotli() || sizes.brotli()) {
            measures.add(Measure.BROTLI);
        }
        List<Path> coverage =
                reading.coverage().stream().map(session.console()::resolve).toList();
        return new Inputs(
                session,
                reading,
                policies,
                measures,
                new Pipeline(new Gzip(sizes.gzipLevel()), session.notes, coverage));
    }

    /** Returns the job's output files, which refuse to overwrite any of these inputs or the config. */
    OutputFiles protecting(Stream<String> inputs) {
        return new OutputFiles(Stream.concat(
                        inputs.map(session.console()::resolve),
                        Stream.of(reading.config().file(session.console())))
                .toList());
    }

    List<Subject> load(List<String> stats) {
        return Subjects.of(read(stats));
    }

    Loading.Loaded read(List<String> stats) {
        Loading.Loaded loaded = new Loading(session, reading, policies, pipeline, false)
                .load(
                        stats.isEmpty()
                                ? List.of(".")
                                : stats.stream().distinct().toList(),
                        measures.contains(Measure.BROTLI));
        reclaimAfterReading();
        return loaded;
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
     * Works as {@link #read}, for a job that will ask for every compressed size. It starts compressing the output
     * folder meanwhile, because a long read or a wait for a plugin leaves a core idle.
     */
    Loading.Loaded readToMeasure(List<String> stats) {
        Console console = session.console();
        Optional<Path> dist =
                Optional.ofNullable(reading.dist()).map(console::resolve).filter(Files::isDirectory);
        Optional<Path> folder = stats.contains(STANDARD_INPUT)
                ? dist
                : stats.stream()
                        .map(console::resolve)
                        .filter(file -> file.toFile().length() > LONG_READ_FROM_BYTES)
                        .findFirst()
                        .map(file -> dist.orElse(file.getParent()));
        return folder.isPresent() ? pipeline.gzip().startingOn(folder.get(), () -> read(stats)) : read(stats);
    }

    List<BuildModel> loadBase(String name) {
        return new Loading(session, reading, policies, pipeline, true)
                .load(List.of(name), measures.contains(Measure.BROTLI))
                .builds();
    }
}
