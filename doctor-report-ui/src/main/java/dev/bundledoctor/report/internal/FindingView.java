package dev.bundledoctor.report.internal;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.rule.Excerpt;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.ReportData;
import java.util.List;

/** A finding, as text. */
public record FindingView(String rule, String severity, String message, String place, List<Excerpt.Line> code) {
    static FindingView of(Finding finding) {
        ReportData data = finding.data();
        return new FindingView(
                finding.rule().title(),
                finding.severity().toString(),
                data.message(),
                data.location().map(Location::toString).orElse(""),
                data.codeView().map(view -> Excerpt.of(view, 2).lines()).orElse(List.of()));
    }
}
