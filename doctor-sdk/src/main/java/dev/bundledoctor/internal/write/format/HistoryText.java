package dev.bundledoctor.internal.write.format;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.internal.check.history.Point;
import dev.bundledoctor.internal.check.history.Series;
import dev.bundledoctor.internal.check.history.Step;
import dev.bundledoctor.internal.check.history.Track;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A history, for the terminal. */
public record HistoryText(PrintWriter out, Style style) {
    private static final int MOST_POINTS = 20;
    private static final int MOST_COLUMNS = 5;
    private static final int MOST_TITLE = 44;
    private static final int MOST_ROWS = 3;
    private static final int LEAST_SHARE = 10;

    public void write(Series series, int mostSteps) {
        List<Track> tracks = series.tracks();
        sizes(series.points(), tracks);
        out.println();
        out.println(style.bold(series.steps().isEmpty() ? "No first load changed." : "The largest steps"));
        series.steps().stream().limit(mostSteps).forEach(step -> step(step, tracks));
    }

    private void sizes(List<Point> points, List<Track> tracks) {
        List<Track> shown = tracks.subList(0, Math.min(MOST_COLUMNS, tracks.size()));
        Table table = new Table(
                Stream.concat(Stream.of("First load, parsed"), shown.stream().map(track -> track.labelAmong(tracks)))
                        .toList());
        for (Point point : points.subList(Math.max(0, points.size() - MOST_POINTS), points.size())) {
            String title = point.title().codePoints().count() > MOST_TITLE
                    ? point.title().substring(0, point.title().offsetByCodePoints(0, MOST_TITLE - 1)) + "…"
                    : point.title();
            table.add(Stream.concat(
                            Stream.of(point.day() + " " + title),
                            shown.stream()
                                    .map(track -> Optional.ofNullable(
                                                    point.figures().get(track))
                                            .map(figure ->
                                                    new ByteSize(figure.load().parsed()).toString())
                                            .orElse("–")))
                    .toList());
        }
        table.print(out, style);
        if (points.size() > MOST_POINTS) {
            out.println("These are the last " + MOST_POINTS + " of " + points.size()
                    + " points. --html and --format json have all.");
        }
        if (tracks.size() > MOST_COLUMNS) {
            out.println("These are the " + MOST_COLUMNS + " of " + tracks.size()
                    + " pages that changed most. Choose others with --page.");
        }
    }

    private void step(Step step, List<Track> tracks) {
        Step.Change largest = step.largest();
        String others = step.changes().size() > 1 ? ", and " + (step.changes().size() - 1) + " more changed" : "";
        out.println();
        out.println(style.bold(
                TerminalText.line(step.point().day() + " " + step.point().title())));
        line(signed(largest.parsed())
                + largest.gzip().stream()
                        .mapToObj(bytes -> " (" + signed(bytes) + " gzip)")
                        .collect(joining()) + " on " + largest.track().labelAmong(tracks) + others);
        step.commits().stream()
                .filter(count -> count > 1)
                .forEach(count -> line(
                        "It covers " + count + " commits, since " + step.since().title() + "."));
        step.causes().stream().limit(MOST_ROWS).forEach(cause -> line(signed(cause.parsed()) + "  " + cause.text()));
        // The causes tell of one direction only, so a large change the other way is named beside them.
        step.packages().stream()
                .filter(change -> step.causes().isEmpty()
                        || change.getValue() * -Long.signum(largest.parsed()) * LEAST_SHARE
                                > Math.abs(largest.parsed()))
                .limit(MOST_ROWS)
                .forEach(change -> line(signed(change.getValue()) + "  " + change.getKey() + ", in the whole build"));
    }

    private void line(String text) {
        out.println("  " + TerminalText.line(text));
    }

    private static String signed(long bytes) {
        return (bytes < 0 ? "-" : "+") + new ByteSize(Math.abs(bytes));
    }
}
