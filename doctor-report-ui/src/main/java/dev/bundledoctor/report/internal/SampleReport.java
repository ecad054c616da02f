package dev.bundledoctor.report.internal;

import java.util.List;

/** A made-up report with one of each part, so that rendering it has Thymeleaf parse every template. */
final class SampleReport {
    private static final Prose PROSE = Prose.of("a `b`");
    private static final Overview.Win WIN = new Overview.Win(PROSE, "where", "1 B", "#", true);
    private static final List<FindingView.Patch> PATCHES =
            List.of(new FindingView.Patch("title", List.of(new PatchLine("added", "text"))));

    private SampleReport() {}

    static ReportView create() {
        List<Overview.Problem> problems = List.of(new Overview.Problem("warn", "place", PROSE));
        return new ReportView(
                "passed",
                "summary",
                List.of(WIN),
                List.of(overview(problems)),
                List.of(finding()),
                1,
                0,
                problems,
                List.of(PROSE));
    }

    private static Overview overview(List<Overview.Problem> problems) {
        PageBars.Bar page = new PageBars.Bar("/", "#", "1 B", "detail", "caveat", 1, 1, 1, true);
        List<Overview.Bar> bars = List.of(new Overview.Bar("name", "1 B", "detail", 1, 1, true));
        List<Overview.Win> wins = List.of(WIN);
        return new Overview(
                0,
                "label",
                "bundler",
                new PageBars(List.of(page), "1 B", 1),
                List.of(new Overview.EntryView("main", bars)),
                bars,
                bars,
                new FirstSteps(List.of(new FirstSteps.Step(WIN, "pages", PATCHES, List.of(PROSE), "command")), wins),
                "/",
                wins,
                problems,
                0,
                List.of(PROSE));
    }

    private static FindingView finding() {
        List<CodeLine.Span> spans = List.of(new CodeLine.Span("a", "keyword", true), new CodeLine.Span("b", "", false));
        return new FindingView(
                "id",
                0,
                "rule",
                "code",
                "bundle",
                "warn",
                false,
                PROSE,
                "place",
                "#",
                "owner",
                "1 B",
                "title",
                List.of(new CodeLine(1, true, false, spans)),
                List.of(new FindingView.TraceView("title", List.of("step"))),
                List.of(PROSE),
                PATCHES,
                List.of(new FindingView.LinkView("description", "#", true)),
                "data",
                new FindingScope("/", "/\t1 B", "1", "main.js"));
    }
}
