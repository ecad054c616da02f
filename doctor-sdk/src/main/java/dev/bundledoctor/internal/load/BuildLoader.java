package dev.bundledoctor.internal.load;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.ingest.StatsReader;
import dev.bundledoctor.internal.model.BarrelSkipper;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.project.Places;
import dev.bundledoctor.internal.project.ProjectFiles;
import dev.bundledoctor.internal.project.ProjectFinder;
import dev.bundledoctor.internal.support.Failures;
import dev.bundledoctor.internal.support.Notes;
import dev.bundledoctor.internal.support.ReadAhead;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Reads stats, and finds each build's project and emitted files. */
public record BuildLoader(
        @Nullable Path root, @Nullable Path dist, Path workingFolder, int gzipLevel, Notes notes, boolean isForBase) {
    public static final int DEFAULT_GZIP_LEVEL = 6;

    /** In a shorter read, the other core is still busy with the start. */
    private static final long READ_AHEAD_FROM_BYTES = 100_000_000;

    /** Refuses folders that are not there; a typing slip must not pass for "stats alone". */
    public BuildLoader {
        requireFolder(root, "root");
        requireFolder(dist, "dist");
    }

    public BuildLoader(@Nullable Path root, @Nullable Path dist, Path workingFolder, int gzipLevel, Notes notes) {
        this(root, dist, workingFolder, gzipLevel, notes, false);
    }

    /** Loads a file; {@code name} is what messages call it. */
    public List<Build> load(Path stats, String name, LongConsumer progress) {
        if (Files.isDirectory(stats)) {
            boolean holdsStats = Files.isRegularFile(stats.resolve("stats.json"));
            throw new DoctorException(name + " is a folder, not a stats file. "
                    + (holdsStats ? "Give the stats.json in it. " : "") + StatsReader.HOW_TO_PRODUCE);
        }
        try (InputStream in = open(stats)) {
            return load(in, name, stats.toAbsolutePath().normalize().getParent(), progress);
        } catch (IOException failure) {
            throw new DoctorException(
                    "Cannot read " + name + ": " + Failures.describe(failure) + ". " + StatsReader.HOW_TO_PRODUCE,
                    failure);
        }
    }

    public List<Build> load(InputStream in, String name, @Nullable Path statsFolder, LongConsumer progress) {
        Places places = new Places(statsFolder, root, dist, workingFolder, isForBase);
        return StatsReader.read(name, in, progress, notes).stream()
                .<Build>map(facts -> {
                    ProjectFiles project = ProjectFinder.find(facts, places);
                    return new BuildModel(BarrelSkipper.apply(facts, project), project, gzipLevel, notes);
                })
                .toList();
    }

    /** Returns a loader for an earlier build, whose paths start at the same root but whose files are elsewhere. */
    public BuildLoader forBase() {
        return new BuildLoader(root, null, workingFolder, gzipLevel, notes, true);
    }

    private static InputStream open(Path stats) throws IOException {
        return Files.size(stats) < READ_AHEAD_FROM_BYTES
                ? Files.newInputStream(stats)
                : new ReadAhead(Files.newInputStream(stats));
    }

    private static void requireFolder(@Nullable Path folder, String option) {
        if (folder != null && !Files.isDirectory(folder)) {
            throw new DoctorException("The " + option + " folder " + folder + " does not exist. Correct --" + option
                    + ", or leave it out.");
        }
    }
}
