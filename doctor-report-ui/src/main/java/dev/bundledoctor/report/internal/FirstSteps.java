package dev.bundledoctor.report.internal;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.Severity;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The findings to act on first: those that win most from a first load, and the errors. */
public record FirstSteps(List<Step> steps, List<Overview.Win> others) {
    private static final int MOST_STEPS = 3;
    private static final int MOST_WINS = 6;
    private static final int MOST_PAGES = 3;
    private static final String DOCTOR = "npx --no doctor ";
    private static final String BUILD = "npm run build";

    /** A decision, with its edit or else its advice, and the command that proves it. */
    public record Step(
            Overview.Win win, String pages, List<FindingView.Patch> patches, List<Prose> advice, String command) {}

    /** An error that states no saving comes last, but is not left out. */
    static FirstSteps of(Build build, Result result, FindingScope.Finder finder) {
        List<Finding> own = result.findings().stream()
                .filter(finding -> finding.build().equals(build))
                .toList();
        List<Finding> savings = own.stream()
                .map(finding -> Map.entry(
                        finding, saved(finding, finder).map(Size::rank).orElse(0L)))
                .filter(finding -> finding.getValue() > 0)
                .sorted(Map.Entry.<Finding, Long>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .limit(MOST_WINS)
                .toList();
        List<Finding> first = savings.subList(0, Math.min(MOST_STEPS, savings.size()));
        Stream<Finding> errors = own.stream()
                .filter(finding -> finding.severity() == Severity.ERROR)
                .limit(MOST_WINS);
        return new FirstSteps(
                first.stream().map(finding -> step(finding, finder)).toList(),
                Stream.concat(savings.stream(), errors)
                        .distinct()
                        .filter(finding -> !first.contains(finding))
                        .map(finding -> win(finding, finder))
                        .toList());
    }

    public boolean isEmpty() {
        return steps.isEmpty() && others.isEmpty();
    }

    /** What no page loads at the start still counts by its saving for the build. */
    private static Optional<Size> saved(Finding finding, FindingScope.Finder finder) {
        return gainers(finding, finder).stream()
                .findFirst()
                .map(Map.Entry::getValue)
                .or(() -> finding.data().savings());
    }

    private static List<Map.Entry<String, Size>> gainers(Finding finding, FindingScope.Finder finder) {
        return finder.savingsOf(finding.data()).entrySet().stream()
                .filter(page -> page.getValue().rank() > 0)
                .sorted(Comparator.comparingLong((Map.Entry<String, Size> page) ->
                                -page.getValue().rank())
                        .thenComparing(Map.Entry::getKey))
                .toList();
    }

    private static Overview.Win win(Finding finding, FindingScope.Finder finder) {
        return new Overview.Win(
                Prose.of(FindingView.messageOf(finding)),
                FindingView.placeOf(finding),
                saved(finding, finder).map(Size::toString).orElse(""),
                "#" + FindingView.idOf(finding),
                finding.severity() == Severity.ERROR);
    }

    private static Step step(Finding finding, FindingScope.Finder finder) {
        ReportData data = finding.data();
        List<Map.Entry<String, Size>> pages = gainers(finding, finder);
        boolean hasEdits = !data.edits().isEmpty();
        return new Step(
                win(finding, finder),
                inWords(pages),
                hasEdits ? FindingView.patches(data, finder).subList(0, 1) : List.of(),
                hasEdits
                        ? List.of()
                        : data.suggestions().stream()
                                .limit(1)
                                .map(fix -> Prose.of(Privacy.withoutRoot(fix.description(), finding.build())))
                                .toList(),
                hasEdits
                        ? DOCTOR + "fix " + (data.areEditsSafe() ? "" : "--unsafe ") + "--prove \"" + BUILD + "\""
                                + (data.isDeferral() && !pages.isEmpty() ? " --visit" : "")
                        : DOCTOR + "snapshot -o before.snapshot && " + BUILD + " && " + DOCTOR
                                + "diff before.snapshot");
    }

    /** Returns words such as {@code 40.2 kB off /, /cart; 8.0 kB off /help}. */
    private static String inWords(List<Map.Entry<String, Size>> pages) {
        Map<String, List<String>> bySaving = pages.stream()
                .collect(Collectors.groupingBy(
                        page -> page.getValue().toString(),
                        LinkedHashMap::new,
                        Collectors.mapping(Map.Entry::getKey, Collectors.toList())));
        return bySaving.entrySet().stream()
                        .limit(MOST_PAGES)
                        .map(alike -> alike.getKey() + " off "
                                + alike.getValue().stream().limit(MOST_PAGES).collect(joining(", "))
                                + (alike.getValue().size() > MOST_PAGES ? " and more" : ""))
                        .collect(joining("; "))
                + (bySaving.size() > MOST_PAGES ? "; and less off other pages" : "");
    }
}
