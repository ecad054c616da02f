package dev.bundledoctor.report.internal;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.Severity;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A result, as the templates need it.
 *
 * @param apps a line for each build, where there are several
 * @param count how many findings are not in the baseline
 * @param unshown how many findings the page leaves out
 * @param unfinished the rules that crashed or were skipped
 */
public record ReportView(
        String verdict,
        String summary,
        List<Overview.Win> apps,
        List<Overview> builds,
        List<FindingView> findings,
        int count,
        int unshown,
        List<Overview.Problem> unfinished,
        List<Prose> notes) {
    private static final int MOST_FINDINGS = 1000;

    /** Returns the names that the filter by rule offers. */
    public List<String> rules() {
        return findings.stream().map(FindingView::rule).distinct().sorted().toList();
    }

    static ReportView of(Result result, List<Numbering> builds, Budgets budgets) {
        List<FindingScope.Finder> finders = builds.stream()
                .map(numbers -> new FindingScope.Finder(
                        numbers,
                        result.findings().stream()
                                .filter(finding -> finding.build().equals(numbers.build)
                                        && finding.data().savings().isPresent())
                                .count()))
                .toList();
        List<FindingView> findings = findings(result, finders);
        return new ReportView(
                result.rules().isEmpty() ? "none" : result.verdict().name().toLowerCase(Locale.ROOT),
                result.rules().isEmpty() ? "No rules were run." : result.summary(),
                result.builds().stream()
                        .filter(build -> builds.size() > 1)
                        .map(build -> app(build, result))
                        .toList(),
                builds.stream()
                        .map(build -> Overview.of(build, result, budgets, finders.get(builds.indexOf(build))))
                        .toList(),
                findings,
                result.findings().size(),
                result.findings().size() + result.knownFindings().size() - findings.size(),
                unfinished(result),
                result.notes().stream().map(Privacy::scrub).map(Prose::of).toList());
    }

    public boolean hasRunRules() {
        return !verdict.equals("none");
    }

    private static Overview.Win app(Build build, Result result) {
        Map<Severity, Long> counts = result.findings().stream()
                .filter(finding -> finding.build().equals(build))
                .collect(Collectors.groupingBy(Finding::severity, TreeMap::new, Collectors.counting()));
        Optional<Page> heaviest = PageRows.routesOf(build).stream().findFirst();
        return new Overview.Win(
                Prose.plain(Overview.labelOf(build, result)),
                counts.entrySet().stream()
                        .map(count -> count.getValue()
                                + (count.getKey() == Severity.ERROR ? " error" : " warning")
                                + (count.getValue() == 1 ? "" : "s"))
                        .collect(joining(", ")),
                heaviest.map(page -> page.initialSize() + " on " + page.route()).orElse(""),
                "#build=" + result.builds().indexOf(build) + "&view=overview",
                counts.containsKey(Severity.ERROR));
    }

    private static List<FindingView> findings(Result result, List<FindingScope.Finder> finders) {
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
                                .map(rule -> new Overview.Problem(
                                        "crashed", rule.rule(), Prose.of(Privacy.scrub(rule.reason())))),
                        result.skipped().stream()
                                .map(rule -> new Overview.Problem(
                                        "skipped", rule.rule(), Prose.of(Privacy.scrub(rule.reason())))))
                .toList();
    }
}
