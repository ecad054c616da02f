package dev.bundledoctor.internal.read.load;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.Doubt;
import dev.bundledoctor.internal.facts.SiteFacts;
import dev.bundledoctor.internal.read.ingest.StatsReader;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.read.project.Places;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.read.project.ProjectFinder;
import dev.bundledoctor.internal.tools.files.OutputFolder;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.tools.support.ReadAhead;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads stats, and finds each build's project, emitted files and pages.
 *
 * @param pages the config's routes, each with the modules that it loads
 */
public record BuildLoader(
        @Nullable Path root,
        @Nullable Path dist,
        Path workingFolder,

        Map<String, List<String>> pages,
        Notes notes,
        boolean isForBase) {
    /** Smaller stats are not read ahead, because the other core is still busy with start-up while they are read. */
    private static final long READ_AHEAD_FROM_BYTES = 100_000_000;

    /** Refuses folders that do not exist, so that a typo does not silently lead to an analysis of the stats alone. */
    public BuildLoader {
        requireFolder(root, "root");
        requireFolder(dist, "dist");
    }

    /** Loads a file; {@code name} is what messages call it. */
    public List<ReadBuild> load(Path stats, String name, LongConsumer progress) {
        try (InputStream in = open(stats)) {
            return load(in, name, stats.toAbsolutePath().normalize(), progress);
        } catch (IOException failure) {
            throw new DoctorException(
                    "Cannot read " + name + ": " + Failures.describe(failure) + ". " + StatsReader.HOW_TO_PRODUCE,
                    failure);
        }
    }

    public List<ReadBuild> load(InputStream in, String name, @Nullable Path file, LongConsumer progress) {
        Places places = new Places(file == null ? null : file.getParent(), root, dist, workingFolder, isForBase);
        List<BuildFacts> builds = StatsReader.read(name, in, progress, notes).stream()
                .map(StrayCode::placed)
                .toList();
        Instant written =
                file == null ? null : Instant.ofEpochMilli(file.toFile().lastModified());
        return builds.stream()
                .map(facts -> locate(facts, places, builds, written))
                .toList();
    }

    /** Returns a loader for an earlier build, whose paths start at the same root but whose files are elsewhere. */
    public BuildLoader forBase() {
        return new BuildLoader(root, null, workingFolder, pages, notes, true);
    }

    BuildLoader withoutPages() {
        return new BuildLoader(root, dist, workingFolder, Map.of(), notes, isForBase);
    }

    ReadBuild handOn(BuildFacts read, ProjectFiles project, Optional<Site> site) {
        read.outcome().doubts().forEach(doubt -> notes.add(doubt.reason()));
        return new ReadBuild(read, project, new DeclaredPages(pages, site, isForBase));
    }

    private ReadBuild locate(BuildFacts read, Places places, List<BuildFacts> all, @Nullable Instant written) {
        ProjectFiles project = ProjectFinder.find(read, places);
        if (read.hasFailed() || read.recorded() != null) {
            return handOn(read, project, Optional.empty());
        }
        Set<String> listed = SiteJoin.namesIn(all);
        Instant builtAt = read.outcome().builtAt();
        List<OutputFolder> folders =
                project.dist().map(List::of).orElseGet(() -> ProjectFinder.likelyOutputs(read, places));
        Optional<Doubt> stale = new Staleness(read, listed, builtAt != null ? builtAt : written).in(folders);
        if (stale.isPresent()) {
            // The files beside a base are often a later build's, which casts no doubt on its stats.
            BuildFacts doubted = isForBase ? read : read.withDoubts(List.of(stale.get()));
            String gap = isForBase
                    ? "The base's own files are not at hand, so its pages are unknown. Use a snapshot as the base."
                    : stale.get().reason();
            return withoutPages().handOn(doubted.withSite(SiteFacts.unknown(gap)), project, Optional.empty());
        }
        return handOn(new PageFinder(read, all).addTo(project), project, Optional.empty());
    }

    static InputStream open(Path stats) throws IOException {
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
