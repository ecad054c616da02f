package dev.bundledoctor.internal.write.format;

import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.Load;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.tools.support.Words;
import dev.bundledoctor.internal.write.output.PageViews;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What changed, for a pull-request comment. */
public final class DiffMarkdown {
    private static final Set<Measure> MEASURES = EnumSet.of(Measure.SOURCE, Measure.PARSED, Measure.GZIP);
    private static final int MOST_CAUSES = 5;
    private static final int MOST_GROWN = 10;

    private DiffMarkdown() {}

    public static String of(List<BuildDiff> diffs) {
        Size total = Size.sum(diffs.stream()
                .flatMap(diff -> diff.assets().stream())
                .map(BuildDiff.Change::delta)
                .toList());
        boolean isSame = diffs.stream()
                .allMatch(diff -> new DiffTables(diff, MEASURES).all().isEmpty());
        Markdown page = new Markdown()
                .line("## Bundle Doctor: " + (isSame ? "no change" : Markdown.plain(DiffTables.best(total))));
        for (BuildDiff diff : diffs) {
            if (diffs.size() > 1) {
                page.line("\n### " + Markdown.plain(DiffTables.nameOf(diff, diffs)));
            }
            headlines(page, diff);
        }
        diffs.forEach(diff -> details(page, diff, diffs.size() > 1 ? DiffTables.nameOf(diff, diffs) : ""));
        return page.toString();
    }

    static void headlines(Markdown page, BuildDiff diff) {
        page.line("");
        List<BuildDiff.Change<Page>> pages =
                MissingDataException.attempt(() -> PageViews.headlines(diff)).orElse(List.of());
        grown(pages)
                .filter(one -> diff.earlierPage(one).isPresent())
                .forEach(one -> causes(page, () -> diff.pageGrowth(one), "page " + Markdown.code(one.route())));
        if (pages.isEmpty()) {
            grown(MissingDataException.attempt(() -> diff.entries(Load.INITIAL)).orElse(List.of()))
                    .forEach(entry -> causes(
                            page, () -> diff.growth(entry, Load.INITIAL), "entry " + Markdown.code(entry.name())));
        }
        DiffTables tables = new DiffTables(diff, MEASURES);
        tables.headlines().stream().limit(1).forEach(section -> page.table(section.headings(), section.rows()));
        tables.cacheLine().ifPresent(line -> page.line("\n" + Markdown.plain(line)));
    }

    static void details(Markdown page, BuildDiff diff, String label) {
        DiffTables tables = new DiffTables(diff, MEASURES);
        Stream.concat(tables.headlines().stream().skip(1), tables.details().stream())
                .forEach(section -> page.fold(
                        (label.isEmpty() ? "" : Markdown.html(label) + ", ")
                                + section.headings().get(0) + ": "
                                + Words.count(section.rows().size(), "change"),
                        () -> page.table(section.headings(), section.rows())));
        tables.missing().forEach(reason -> page.line("\n" + Markdown.plain(reason)));
    }

    private static <T> Stream<T> grown(List<BuildDiff.Change<T>> changes) {
        return changes.stream()
                .filter(change -> change.delta().rank() > 0)
                .limit(MOST_GROWN)
                .flatMap(change -> change.head().stream());
    }

    private static void causes(Markdown page, Supplier<List<BuildDiff.Growth>> causes, String where) {
        MissingDataException.attempt(causes).orElse(List.of()).stream()
                .limit(MOST_CAUSES)
                .forEach(growth -> page.line(
                        "- " + Markdown.code(growth.location().toString()) + " " + Markdown.plain(growth.verb())
                                + growth.cause()
                                        .map(edge -> " " + Markdown.code(edge.request()))
                                        .orElse("")
                                + growth.remark()
                                        .map(more -> " (" + Markdown.plain(more) + ")")
                                        .orElse("")
                                + ", " + Markdown.plain(DiffTables.best(growth.size())) + " on " + where));
    }
}
