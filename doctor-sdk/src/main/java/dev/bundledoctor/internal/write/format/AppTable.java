package dev.bundledoctor.internal.write.format;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.write.output.PageViews;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.Severity;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A row for each build of a run that has several apps. */
public record AppTable(Result result) {
    /** Tells whether builds are of more than one app. */
    public static boolean hasApps(List<? extends Build> builds) {
        return builds.stream().map(build -> build.app().name()).distinct().count() > 1;
    }

    public void print(PrintWriter out, Style style) {
        if (hasApps(result.builds())) {
            Table table = new Table(headings());
            rows().forEach(row -> table.add(row.get()));
            table.print(out, style);
        }
    }

    List<String> headings() {
        return Stream.of(
                        Stream.of("App", "heaviest first load", "gzip"),
                        Stream.of("largest change").filter(unused -> hasBase()),
                        Stream.of("errors", "warnings"))
                .flatMap(cells -> cells)
                .toList();
    }

    List<Supplier<List<String>>> rows() {
        return result.builds().stream()
                .<Supplier<List<String>>>map(build -> () -> row(build))
                .toList();
    }

    /** Returns the largest change, among those of the first loads and that of all the build's files together. */
    static Size largestChange(BuildDiff diff) {
        Stream<Size> ofLoads = MissingDataException.attempt(
                        () -> PageViews.headlines(diff).stream().map(BuildDiff.Change::delta))
                .orElseGet(Stream::empty);
        Stream<Size> ofAll =
                MissingDataException.attempt(() -> Size.sum(diff.assets().stream()
                                .map(BuildDiff.Change::delta)
                                .toList()))
                        .stream();
        return Stream.concat(ofLoads, ofAll)
                .max(Comparator.comparingLong(size -> Math.abs(size.rank())))
                .orElse(Size.sum(List.of()));
    }

    private List<String> row(Build build) {
        List<Size> pages = PageViews.of(build).stream().map(Page::initialSize).toList();
        Optional<Size> heaviest = (pages.isEmpty()
                        ? MissingDataException.attempt(build.chunkGraph()::entries).orElse(List.of()).stream()
                                .map(Entry::initialSize)
                        : pages.stream())
                .max(Comparator.comparingLong(Size::rank));
        return Stream.of(
                        Stream.of(result.label(build)),
                        Stream.of(Measure.PARSED, Measure.GZIP)
                                .map(measure -> heaviest.map(size -> Table.cell(size, measure))
                                        .orElse("?")),
                        Stream.of(build).filter(unused -> hasBase()).map(this::change),
                        Stream.of(Severity.ERROR, Severity.WARN)
                                .map(severity -> String.valueOf(result.findings().stream()
                                        .filter(finding -> finding.severity() == severity
                                                && finding.build().equals(build))
                                        .count())))
                .flatMap(cells -> cells)
                .toList();
    }

    private String change(Build build) {
        return result.diff(build)
                .map(AppTable::largestChange)
                .map(size -> size.rank() == 0 ? "none" : DiffTables.best(size))
                .orElse("no base");
    }

    private boolean hasBase() {
        return result.builds().stream().anyMatch(build -> result.diff(build).isPresent());
    }
}
