package dev.bundledoctor.internal.load;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.ingest.StatsReader;
import dev.bundledoctor.internal.model.BarrelSkipper;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.project.OutputFolder;
import dev.bundledoctor.internal.project.Places;
import dev.bundledoctor.internal.project.ProjectFiles;
import dev.bundledoctor.internal.project.ProjectFinder;
import dev.bundledoctor.internal.support.Failures;
import dev.bundledoctor.internal.support.Notes;
import dev.bundledoctor.internal.support.ReadAhead;
import dev.bundledoctor.internal.support.SlashPaths;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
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
            return load(in, name, stats.toAbsolutePath().normalize(), progress);
        } catch (IOException failure) {
            throw new DoctorException(
                    "Cannot read " + name + ": " + Failures.describe(failure) + ". " + StatsReader.HOW_TO_PRODUCE,
                    failure);
        }
    }

    public List<Build> load(InputStream in, String name, @Nullable Path file, LongConsumer progress) {
        Places places = new Places(file == null ? null : file.getParent(), root, dist, workingFolder, isForBase);
        List<BuildFacts> builds = StatsReader.read(name, in, progress, notes).stream()
                .map(StrayCode::placed)
                .toList();
        Set<String> listed = builds.stream()
                .flatMap(build -> build.assets().stream())
                .map(asset -> SlashPaths.withoutQuery(asset.name()))
                .collect(toSet());
        Instant written =
                file == null ? null : Instant.ofEpochMilli(file.toFile().lastModified());
        return builds.stream()
                .map(facts -> model(facts, places, listed, written))
                .toList();
    }

    private Build model(BuildFacts read, Places places, Set<String> listed, @Nullable Instant written) {
        ProjectFiles project = ProjectFinder.find(read, places);
        BuildFacts facts = read;
        if (!isForBase && !read.hasFailed() && read.recorded() == null) {
            Instant builtAt = read.outcome().builtAt();
            List<OutputFolder> folders =
                    project.dist().map(List::of).orElseGet(() -> ProjectFinder.likelyOutputs(read, places));
            facts = read.withDoubts(new Staleness(read, listed, builtAt != null ? builtAt : written)
                    .in(folders).stream().toList());
        }
        facts.outcome().doubts().forEach(doubt -> notes.add(doubt.reason()));
        return new BuildModel(BarrelSkipper.apply(facts, project), project, gzipLevel, notes);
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
