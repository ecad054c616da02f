package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.internal.check.diff.Comparison;
import dev.bundledoctor.internal.check.history.Causes;
import dev.bundledoctor.internal.check.history.Point;
import dev.bundledoctor.internal.check.history.Series;
import dev.bundledoctor.internal.check.history.Step;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.tools.files.OutputFiles;
import dev.bundledoctor.internal.tools.json.JsonOut;
import dev.bundledoctor.internal.tools.support.Git;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.Parallel;
import dev.bundledoctor.internal.write.format.HistoryText;
import dev.bundledoctor.internal.write.output.HistoryJson;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Shows how the first loads changed over a folder of snapshots.
 *
 * @param pages the routes to show, or none for all
 * @param mostSteps how many of the largest steps are traced to their imports
 */
public record HistoryJob(
        String folder,
        Optional<Replay> replay,
        List<String> pages,
        int mostSteps,
        List<String> formats,
        Optional<Chart> chart) {

    /**
     * The page that a history is drawn on.
     *
     * @param writer draws it from the JSON output
     */
    public record Chart(String file, BiConsumer<String, Writer> writer) {}

    public void run(Session session) {
        Console console = session.console();
        Path path = console.resolve(folder);
        if (!Files.isDirectory(path) && (replay.isEmpty() || Files.exists(path))) {
            throw new DoctorException(
                    folder + " is no folder. Give one that holds snapshots, or fill it with --replay.");
        }
        OutputFiles files = new OutputFiles(List.of());
        List<Output<Series>> outputs = Output.parse(
                formats,
                List.of(
                        Map.entry(
                                "terminal",
                                (series, out, style) -> new HistoryText(out, style).write(series, mostSteps)),
                        Map.entry(
                                "json",
                                (series, out, style) ->
                                        JsonOut.write(out, json -> new HistoryJson(json).write(series)))),
                console,
                files);
        chart.ifPresent(page -> files.claim(console.resolve(page.file())));
        SnapshotFolder snapshots =
                new SnapshotFolder(session, path, new Git(console.workingFolder(), console.environment()));
        replay.ifPresent(past -> past.into(snapshots));

        Series series = read(snapshots);
        outputs.forEach(output -> output.write(series, console));
        chart.ifPresent(page -> {
            OutputFiles.writeText(
                    console.resolve(page.file()),
                    to -> page.writer().accept(JsonOut.toText(json -> new HistoryJson(json).write(series)), to));
            console.tell("Chart: " + console.resolve(page.file()));
        });
    }

    private Series read(SnapshotFolder snapshots) {
        List<Glob> globs = pages.stream().map(Glob::parse).toList();
        Map<String, String> skipped = new ConcurrentSkipListMap<>();
        List<Point> points = snapshots.points(
                name -> pages.isEmpty()
                        || pages.contains(name)
                        || globs.stream().anyMatch(glob -> glob.matches(name)),
                skipped);
        skipped.forEach((file, reason) -> snapshots.session().note(file + " is skipped. " + reason));
        if (points.isEmpty()) {
            throw new DoctorException(folder + " has no snapshot. Add one with `doctor snapshot -o " + folder
                    + "/NAME.snapshot`, or build past commits with --replay.");
        }
        if (points.stream().allMatch(point -> point.figures().isEmpty())) {
            throw new DoctorException("No snapshot has a page " + String.join(" or ", pages)
                    + ". Leave --page out to see which there are.");
        }
        List<Step> steps = new ArrayList<>(Step.in(points));
        for (int rank = 0; rank < Math.min(mostSteps, steps.size()); rank++) {
            steps.set(rank, steps.get(rank).traced(causesOf(steps.get(rank).largest(), snapshots), snapshots.git()));
        }
        return new Series(points, List.copyOf(steps), skipped);
    }

    private static List<Step.Cause> causesOf(Step.Change change, SnapshotFolder snapshots) {
        List<Lazy<Optional<BuildModel>>> sides = Stream.of(change.before(), change.after())
                .sorted(Comparator.comparingLong(figure -> figure.load().parsed()))
                .map(figure -> new Lazy<>(() -> Causes.buildOf(figure, snapshots.builds(figure.file()))))
                .toList();
        try {
            Parallel.run(sides.stream().<Runnable>map(side -> side::get).toList());
            return sides.get(0)
                    .get()
                    .flatMap(lighter ->
                            sides.get(1).get().map(heavier -> Causes.of(change, new Comparison(lighter, heavier))))
                    .orElse(List.of());
        } catch (DoctorException damaged) {
            snapshots
                    .session()
                    .note("The step to " + change.after().file().getFileName() + " has no causes. "
                            + damaged.getMessage());
            return List.of();
        }
    }
}
