package dev.bundledoctor.report.internal;

import dev.bundledoctor.rule.Result;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A result, as the templates need it.
 *
 * @param count how many findings are not in the baseline
 * @param unshown how many findings the page leaves out
 * @param unfinished the rules that crashed or were skipped
 */
public record ReportView(
        String verdict,
        String summary,
        List<Overview> builds,
        List<FindingView> findings,
        int count,
        int unshown,
        List<Overview.Problem> unfinished,
        List<String> notes) {
    private static final int MOST_FINDINGS = 1000;

    /** Returns the names that the filter by rule offers. */
    public List<String> rules() {
        return findings.stream().map(FindingView::rule).distinct().sorted().toList();
    }

    static ReportView of(Result result, List<Numbering> builds, Budgets budgets) {
        List<FindingView> findings = findings(result, builds);
        return new ReportView(
                result.rules().isEmpty() ? "none" : result.verdict().name().toLowerCase(Locale.ROOT),
                result.rules().isEmpty() ? "No rules were run." : result.summary(),
                builds.stream()
                        .map(build -> Overview.of(build, result, budgets))
                        .toList(),
                findings,
                result.findings().size(),
                result.findings().size() + result.knownFindings().size() - findings.size(),
                unfinished(result),
                result.notes().stream().map(Privacy::scrub).toList());
    }

    private static List<FindingView> findings(Result result, List<Numbering> builds) {
        List<FindingScope.Finder> finders =
                builds.stream().map(FindingScope.Finder::new).toList();
        return Stream.of(false, true)
                .flatMap(isKnown -> (isKnown ? result.knownFindings() : result.findings())
                        .stream()
                                .limit(MOST_FINDINGS)
                                .map(finding -> FindingView.of(
                                        finding,
                                        result,
                                        isKnown,
                                        finders.get(result.builds().indexOf(finding.build())))))
                .toList();
    }

    private static List<Overview.Problem> unfinished(Result result) {
        return Stream.concat(
                        result.crashed().stream()
                                .map(rule ->
                                        new Overview.Problem("crashed", rule.rule(), Privacy.scrub(rule.reason()))),
                        result.skipped().stream()
                                .map(rule ->
                                        new Overview.Problem("skipped", rule.rule(), Privacy.scrub(rule.reason()))))
                .toList();
    }
}
