package dev.bundledoctor.report.internal;

import java.util.List;

/** A made-up report with one of each part, so that rendering it has Thymeleaf parse every template. */
final class SampleReport {
    private SampleReport() {}

    static ReportView create() {
        List<Overview.Problem> problems = List.of(new Overview.Problem("warn", "place", "message"));
        return new ReportView(
                "passed", "summary", List.of(overview(problems)), List.of(finding()), 1, 0, problems, List.of("note"));
    }

    private static Overview overview(List<Overview.Problem> problems) {
        PageBars.Bar page = new PageBars.Bar("/", "#", "1 B", "detail", "caveat", 1, 1, 1, true);
        List<Overview.Bar> bars = List.of(new Overview.Bar("name", "1 B", "detail", 1, 1, true));
        List<Overview.Win> wins = List.of(new Overview.Win("what", "where", "1 B", "#", true));
        return new Overview(
                0,
                "label",
                "bundler",
                new PageBars(List.of(page), "1 B", 1),
                List.of(new Overview.EntryView("main", bars)),
                bars,
                bars,
                wins,
                "/",
                wins,
                problems,
                0,
                List.of("gap"));
    }

    private static FindingView finding() {
        List<CodeLine.Span> spans = List.of(new CodeLine.Span("a", "keyword", true), new CodeLine.Span("b", "", false));
        List<FindingView.Piece> pieces = List.of(new FindingView.Piece("a", false), new FindingView.Piece("b", true));
        return new FindingView(
                "id",
                0,
                "rule",
                "code",
                "bundle",
                "warn",
                false,
                "message",
                "place",
                "owner",
                "1 B",
                "title",
                List.of(new CodeLine(1, true, false, spans)),
                List.of(new FindingView.TraceView("title", List.of("step"))),
                List.of(new FindingView.Advice(pieces)),
                List.of(new FindingView.Patch("title", List.of(new PatchLine("added", "text")))),
                List.of(new FindingView.LinkView("description", "#", true)),
                "data",
                new FindingScope("/", "1", "main.js"));
    }
}
