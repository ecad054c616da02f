package dev.bundledoctor.internal.engine;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.check.history.CommitOrder;
import dev.bundledoctor.internal.check.history.Outlines;
import dev.bundledoctor.internal.check.history.Point;
import dev.bundledoctor.internal.facts.Commit;
import dev.bundledoctor.internal.facts.Outline;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.read.snapshot.SnapshotHead;
import dev.bundledoctor.internal.tools.support.Git;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.Parallel;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The snapshots in a folder, as points of a history. */
record SnapshotFolder(Session session, Path path, Git git) {
    /** CI often names a file after its commit, which places a snapshot of an earlier release. */
    private static final Pattern ID_IN_NAME = Pattern.compile("(?<![0-9a-z])[0-9a-f]{7,64}(?![0-9a-z])");

    /** Reads the points. A file that gives none goes to {@code skipped} with the reason. */
    List<Point> points(Predicate<String> isWanted, Map<String, String> skipped) {
        List<Lazy<Optional<Point.Saved>>> points = files().stream()
                .map(file -> new Lazy<>(() -> {
                    try {
                        return Optional.of(read(file));
                    } catch (DoctorException refused) {
                        skipped.put(
                                SlashPaths.normalize(path.relativize(file).toString()),
                                String.valueOf(refused.getMessage()));
                        return Optional.<Point.Saved>empty();
                    }
                }))
                .toList();
        Parallel.run(points.stream().<Runnable>map(point -> point::get).toList());
        return CommitOrder.sort(
                Point.of(points.stream().flatMap(point -> point.get().stream()).toList(), isWanted), git);
    }

    /** Reads a snapshot whole. */
    List<BuildModel> builds(Path file) {
        try (Session quiet = new Session(session.console().muted())) {
            return Inputs.open(quiet, Reading.PLAIN).loadBase(file.toString());
        }
    }

    private Point.Saved read(Path file) {
        SnapshotHead head = SnapshotHead.read(file);
        List<Outline> outlines = head.outlines().orElseGet(() -> Outlines.of(builds(file)));
        if (outlines.stream().allMatch(outline -> outline.loads().isEmpty())) {
            throw new DoctorException("It has no finished build for a browser whose sizes are known.");
        }
        Optional<Commit> commit = head.commit()
                .or(() -> ID_IN_NAME
                        .matcher(String.valueOf(file.getFileName()))
                        .results()
                        .findFirst()
                        .flatMap(id -> Commit.named(id.group(), git)));
        return new Point.Saved(file, commit, Instant.ofEpochMilli(file.toFile().lastModified()), outlines);
    }

    /** Hidden files and folders, such as {@code .git} and {@code .gitkeep}, are not meant as snapshots. */
    private List<Path> files() {
        return filesIn(path.toFile())
                .sorted(Comparator.comparingLong(File::lastModified).thenComparing(File::getPath))
                .map(File::toPath)
                .toList();
    }

    private static Stream<File> filesIn(File folder) {
        return Stream.of(requireNonNullElse(folder.listFiles(), new File[0]))
                .filter(file ->
                        !file.getName().startsWith(".") && !file.getName().equals("node_modules"))
                .flatMap(file -> file.isFile()
                        ? Stream.of(file)
                        : Files.isSymbolicLink(file.toPath()) ? Stream.empty() : filesIn(file));
    }
}
