package dev.bundledoctor.internal.lint;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.internal.output.JsonOut;
import dev.bundledoctor.internal.output.ResultJson;
import dev.bundledoctor.internal.support.Notes;
import dev.bundledoctor.internal.support.Words;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.Severity;
import java.util.ArrayList;
import java.util.List;

/** The outcome of a run, and the gate's decision on it. */
public record LintResult(
        List<Subject> subjects,
        List<Finding> findings,
        List<Unfinished> skipped,
        List<Unfinished> crashed,
        LintSettings settings,
        Notes remarks)
        implements Result {

    @Override
    public List<Build> builds() {
        return subjects.stream().map(Subject::build).toList();
    }

    @Override
    public String label(Build build) {
        return subjects.get(builds().indexOf(build)).label();
    }

    @Override
    public List<String> notes() {
        return remarks.all();
    }

    @Override
    public Verdict verdict() {
        if (!crashed.isEmpty() || !blindRules().isEmpty()) {
            return Verdict.NO_VERDICT;
        }
        return count(Severity.ERROR) > 0 || count(Severity.WARN) > settings.maxWarnings()
                ? Verdict.FAILED
                : Verdict.PASSED;
    }

    @Override
    public String summary() {
        String counts =
                Words.count(count(Severity.ERROR), "error") + ", " + Words.count(count(Severity.WARN), "warning")
                        + (count(Severity.WARN) > settings.maxWarnings()
                                ? " (the limit is " + settings.maxWarnings() + ")"
                                : "");
        List<String> grounds = new ArrayList<>();
        crashed.stream().map(Unfinished::rule).distinct().forEach(rule -> grounds.add(rule + " crashed"));
        blindRules().forEach(rule -> grounds.add(rule + " lacks its data"));
        return switch (verdict()) {
            case PASSED -> "Passed: " + counts + ".";
            case FAILED -> "Failed: " + counts + ".";
            case NO_VERDICT -> "No verdict: " + String.join(", ", grounds) + ". Otherwise " + counts + ".";
        };
    }

    @Override
    public String toJson() {
        return JsonOut.toText(out -> writeJson(out));
    }

    public void writeJson(JsonOut out) {
        new ResultJson(out, settings.measures()).write(this);
    }

    private List<String> blindRules() {
        return skipped.stream()
                .filter(rule -> rule.severity() == Severity.ERROR)
                .map(Unfinished::rule)
                .distinct()
                .toList();
    }

    private long count(Severity severity) {
        return findings.stream()
                .filter(finding -> finding.severity() == severity)
                .count();
    }
}
