package dev.bundledoctor.internal.write.format;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.tools.support.Words;
import dev.bundledoctor.rule.Detail;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.Severity;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** A result for a pull-request comment or a job summary: the verdict, what fails, what changed, and the rest folded. */
public final class ResultMarkdown {
    private static final int MOST_UNFOLDED = 10;

    private ResultMarkdown() {}

    /** In a run of several apps, only one that has changed by more than {@code threshold} gets its details. */
    public static String of(Result result, ByteSize threshold) {
        Markdown page = new Markdown()
                .line("## Bundle Doctor: " + Markdown.plain(result.summary()))
                .line("");
        boolean hasApps = AppTable.hasApps(result.builds());
        List<Build> detailed = result.builds().stream()
                .filter(build -> !hasApps
                        || result.diff(build)
                                .filter(diff ->
                                        Math.abs(AppTable.largestChange(diff).rank()) > threshold.bytes())
                                .isPresent())
                .toList();
        if (hasApps) {
            AppTable apps = new AppTable(result);
            page.table(apps.headings(), apps.rows());
            page.line("");
        }
        List<Finding> open = result.findings().stream()
                .filter(finding -> finding.severity() == Severity.ERROR)
                .limit(MOST_UNFOLDED)
                .toList();
        open.forEach(finding -> finding(page, finding, result));
        FindingWords.blocking(result).forEach(rule -> unfinished(page, rule));
        List<String> notes = result.notes();
        notes.stream().limit(MOST_UNFOLDED).forEach(note -> page.line("- **note** " + Markdown.plain(note)));
        if (notes.size() > MOST_UNFOLDED) {
            page.line(
                    "- And " + Words.count(notes.size() - MOST_UNFOLDED, "more note") + "; `--format json` lists all.");
        }
        for (Build build : detailed) {
            if (result.builds().size() > 1) {
                page.line("\n### " + Markdown.plain(result.label(build)));
            }
            result.diff(build).ifPresentOrElse(diff -> DiffMarkdown.headlines(page, diff), () -> sizes(page, build));
        }
        List<Map.Entry<String, Size>> owners = OwnerTable.of(result.builds());
        if (!owners.isEmpty()) {
            page.fold(
                    hasApps ? "Bytes by owner, in all apps" : "Bytes by owner",
                    () -> page.table(
                            OwnerTable.HEADINGS,
                            owners.stream()
                                    .<Supplier<List<String>>>map(owner -> () -> OwnerTable.row(owner))
                                    .toList()));
        }
        List<Finding> rest =
                result.findings().subList(open.size(), result.findings().size());
        if (!rest.isEmpty()) {
            page.fold(
                    Words.count(rest.size(), open.isEmpty() ? "finding" : "more finding"),
                    () -> rest.forEach(finding -> finding(page, finding, result)));
        }
        List<Result.Unfinished> skipped = result.notablySkipped().stream()
                .filter(rule -> rule.severity() != Severity.ERROR)
                .toList();
        if (!skipped.isEmpty()) {
            page.fold(
                    Words.count(skipped.size(), "skipped rule"), () -> skipped.forEach(rule -> unfinished(page, rule)));
        }
        for (Build build : detailed) {
            result.diff(build)
                    .ifPresent(diff ->
                            DiffMarkdown.details(page, diff, result.builds().size() > 1 ? result.label(build) : ""));
        }
        return page.toString();
    }

    private static void sizes(Markdown page, Build build) {
        PageTable pages = new PageTable(build, List.of(Measure.PARSED, Measure.GZIP));
        if (pages.isEmpty()) {
            entries(page, build);
            return;
        }
        page.table(
                pages.headings(),
                pages.rows().stream()
                        .<Supplier<List<String>>>map(row -> () -> row)
                        .toList());
        pages.remarks().forEach(remark -> page.line("\n" + Markdown.plain(remark)));
    }

    private static void entries(Markdown page, Build build) {
        MissingDataException.attempt(build.chunkGraph()::entries)
                .ifPresent(entries -> page.table(
                        List.of("Entry", "initial", "gzip", "async", "gzip"),
                        entries.stream()
                                .<Supplier<List<String>>>map(entry -> () -> List.of(
                                        entry.name(),
                                        Table.cell(entry.initialSize(), Measure.PARSED),
                                        Table.cell(entry.initialSize(), Measure.GZIP),
                                        Table.cell(entry.asyncSize(), Measure.PARSED),
                                        Table.cell(entry.asyncSize(), Measure.GZIP)))
                                .toList()));
    }

    private static void finding(Markdown page, Finding finding, Result result) {
        ReportData data = finding.data();
        page.line("- **" + finding.severity() + "** "
                + Markdown.code(finding.rule().title())
                + data.location()
                        .map(place -> " "
                                + Markdown.code(FindingWords.shown(place, finding.build(), result)
                                        .toString()))
                        .orElse("")
                + ": "
                + Markdown.plain(FindingWords.message(finding, result)));
        data.suggestions()
                .forEach(fix ->
                        page.line("  - Fix: " + Markdown.plain(fix.description().replace("`", ""))));
        if (data.detail().orElse(null) instanceof Detail.Link link && link.isWebAddress()) {
            page.line("  - [" + (link.description().isEmpty() ? "More" : Markdown.plain(link.description())) + "](<"
                    + link.link().replace("\\", "%5C") + ">)");
        } else {
            FindingWords.link(finding).ifPresent(words -> page.line("  - " + Markdown.plain(words)));
        }
    }

    private static void unfinished(Markdown page, Result.Unfinished rule) {
        page.line("- " + Markdown.code(rule.rule()) + " did not finish: " + Markdown.plain(rule.reason()));
    }
}
