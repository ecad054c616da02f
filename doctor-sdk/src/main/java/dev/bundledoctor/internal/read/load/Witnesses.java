package dev.bundledoctor.internal.read.load;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.read.ingest.StatsReader;
import dev.bundledoctor.internal.read.ingest.turbopack.TurbopackGraph;
import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.read.pages.frameworks.WebpackKit;
import dev.bundledoctor.internal.read.pages.templates.ServerTemplates;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.files.OutputFolder;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The records and stats that lie around a project, any of which may tell how its output was made. */
final class Witnesses {
    /** Where the plugins keep their records. */
    private static final String RECORDS = "node_modules/.cache/bundle-doctor/records";

    /** One build in one file. */
    record Witness(Path file, BuildFacts build) {}

    /** The chunk files of a witness's build that exist in a site. {@code isWhole} says that all of them exist. */
    private record Deployed(Witness witness, Set<String> files, boolean isWhole) {
        static Deployed of(Witness witness, Site site) {
            OutputFolder folder = new OutputFolder(site.files().folder());
            Set<String> all = witness.build().chunkFiles();
            Set<String> files = all.stream()
                    .filter(name -> folder.findPlainOrCompressed(name).isPresent())
                    .collect(toSet());
            return new Deployed(witness, files, files.size() == all.size());
        }

        /**
         * Tells whether this witness explains the site better than another. A build into another folder shares the
         * unchanged files with this site, but that does not make it a build of this site.
         */
        boolean supersedes(Deployed other) {
            return !witness.file().equals(other.witness.file())
                    && !other.witness.build().hasFailed()
                    && !other.isWhole
                    && files.containsAll(other.files)
                    && (files.size() > other.files.size() || isWhole);
        }
    }

    private final Notes notes;
    private final Path workingFolder;
    private final Map<Path, List<Witness>> byFile = new HashMap<>();

    Witnesses(Notes notes, Path workingFolder) {
        this.notes = notes;
        this.workingFolder = workingFolder;
    }

    /** Returns the folders that a project's recorded builds for the browser went to. */
    Stream<Path> recordedOutputs(Path project) {
        return recordsOf(project, "browser")
                .flatMap(file -> read(file).stream())
                .map(witness -> witness.build().folders())
                .flatMap(folders -> LocalPaths.resolve(
                        project,
                        SlashPaths.join(
                                requireNonNullElse(folders.context(), ""),
                                requireNonNullElse(folders.outputPath(), "")))
                        .stream())
                .filter(output -> output.startsWith(project));
    }

    /**
     * Returns the builds that made a site, from the first kind of witness that has any: Turbopack's graph, records for
     * the browser, stats, or records for the server.
     */
    List<Witness> of(Site site, Path project) {
        Path output = site.files().folder();
        Stream<Supplier<Stream<Witness>>> kinds = Stream.of(
                () -> TurbopackGraph.in(output, project, notes).stream()
                        .map(build -> new Witness(output.resolve(TurbopackGraph.FOLDER), build)),
                () -> recordsOf(project, "browser").flatMap(file -> read(file).stream()),
                () -> Stream.concat(statsAround(output, project), statsOfKit(site, project))
                        .flatMap(file -> read(file).stream()),
                () -> site.pages().isEmpty()
                        ? recordsOf(project, "server").flatMap(file -> read(file).stream())
                        : Stream.empty());
        return kinds.map(kind -> {
                    Set<Set<String>> seen = new HashSet<>();
                    List<Witness> all = kind.get().toList();
                    List<Deployed> fitting = all.stream()
                            .map(witness -> Deployed.of(witness, site))
                            .filter(deployed -> fits(deployed, site, all)
                                    && seen.add(deployed.witness().build().chunkFiles()))
                            .toList();
                    return fitting.stream()
                            .filter(deployed -> fitting.stream().noneMatch(other -> other.supersedes(deployed)))
                            .map(Deployed::witness)
                            .toList();
                })
                .filter(fitting -> !fitting.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private boolean fits(Deployed deployed, Site site, List<Witness> all) {
        Witness witness = deployed.witness();
        BuildFacts build = witness.build();
        Deployment files = site.files();
        Instant written = Instant.ofEpochMilli(witness.file().toFile().lastModified());
        if (build.hasFailed()) {
            // A failed build leaves the files of the last good one. It is current unless a file is newer than the
            // witness.
            return files.sizes().keySet().stream()
                    .allMatch(name -> files.folder().resolve(name).toFile().lastModified() <= written.toEpochMilli());
        }
        Set<String> listed = SiteJoin.namesIn(all.stream().map(Witness::build).toList());
        Optional<String> objection = new Staleness(
                        build, listed, requireNonNullElse(build.outcome().builtAt(), written))
                .in(List.of(new OutputFolder(files.folder())))
                .map(doubt -> doubt.reason().replaceFirst(" Write the stats again.*", ""));
        objection.ifPresent(
                reason -> notes.add(shown(witness.file()) + " is of another build, and is not used. " + reason));
        return objection.isEmpty()
                && build.recorded() == null
                && !deployed.files().isEmpty();
    }

    String shown(Path file) {
        String relative = SlashPaths.normalize(workingFolder.relativize(file).toString());
        return relative.isEmpty() ? "." : relative.startsWith("../") ? file.toString() : relative;
    }

    private static Stream<Path> recordsOf(Path project, String target) {
        return Folders.named(project.resolve(RECORDS), target + "-.*\\.json")
                .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()));
    }

    private static Stream<Path> statsOfKit(Site site, Path project) {
        return WebpackKit.behind(site.files(), project).stream()
                .flatMap(kit -> kit.statsFiles().stream())
                .map(site.files().folder()::resolve)
                .filter(Files::isRegularFile);
    }

    private static Stream<Path> statsAround(Path output, Path project) {
        return Stream.of(output, output.resolve("..").normalize(), project)
                .distinct()
                .filter(folder -> folder.startsWith(project))
                .flatMap(folder -> Locator.STATS_FILES.stream().map(folder::resolve))
                .filter(file -> Files.isRegularFile(file) && !ServerTemplates.isNoStats(file));
    }

    /**
     * Reads the builds in a file. The user did not name the file, so a failure to read it is no error, and only makes
     * the analysis less detailed.
     */
    private List<Witness> read(Path file) {
        return byFile.computeIfAbsent(file, unused -> {
            try (InputStream in = BuildLoader.open(file)) {
                return StatsReader.read(shown(file), in, bytes -> {}, notes).stream()
                        .map(build -> new Witness(file, StrayCode.placed(build)))
                        .toList();
            } catch (IOException | DoctorException unusable) {
                if (!file.endsWith("meta.json")) {
                    notes.add(shown(file) + " is not used. " + unusable.getMessage());
                }
                return List.of();
            }
        });
    }
}
