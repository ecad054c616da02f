package dev.bundledoctor.internal.check.lint;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.internal.tools.json.JsonOut;
import dev.bundledoctor.internal.tools.json.PlainValues;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.tools.support.Quotes;
import dev.bundledoctor.internal.tools.support.Words;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.Result;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of a run, and the gate's decision on it.
 *
 * @param counted the findings that count
 * @param accepted the findings that the baseline accepts
 */
public record LintResult(
        List<Subject> subjects,
        List<RuleMeta<?>> rules,
        List<ReportedFinding> counted,
        List<ReportedFinding> accepted,
        int fixedFindings,
        List<Unfinished> skipped,
        List<Unfinished> crashed,
        Set<String> askedFor,
        LintSettings settings,
        Notes remarks)
        implements Result {

    @Override
    public List<Build> builds() {
        return subjects.stream().<Build>map(Subject::build).toList();
    }

    @Override
    public List<Finding> findings() {
        return Collections.unmodifiableList(counted);
    }

    @Override
    public List<Finding> knownFindings() {
        return Collections.unmodifiableList(accepted);
    }

    @Override
    public String label(Build build) {
        return subjects.get(builds().indexOf(build)).label();
    }

    @Override
    public Optional<BuildDiff> diff(Build build) {
        return subjects.get(builds().indexOf(build)).base().map(build::diffFrom);
    }

    @Override
    public List<Unfinished> notablySkipped() {
        return skipped.stream()
                .filter(rule -> rule.severity() == Severity.ERROR
                        || askedFor.contains(rule.rule())
                        || settings.maxWarnings() < Integer.MAX_VALUE)
                .toList();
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
        counts += accepted.isEmpty() ? "" : ", " + accepted.size() + " known";
        counts += fixedFindings == 0 ? "" : ", " + fixedFindings + " fixed";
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
    public String toJson(Map<String, ?> extra) {
        return JsonOut.toText(out -> new ResultJson(out, settings.measures()).write(this, extra));
    }

    @Override
    public List<BuildError> errors(Build build) {
        return unreplaced(
                        build,
                        Stream.concat(counted.stream(), accepted.stream()).toList())
                .stream()
                .map(error -> settings.showsSource() ? error : Quotes.without(error))
                .toList();
    }

    static List<BuildError> unreplaced(Build build, List<ReportedFinding> findings) {
        Set<BuildError> replaced = findings.stream()
                .filter(finding -> finding.build().equals(build))
                .flatMap(finding -> finding.originals().stream())
                .collect(toSet());
        return build.errors().stream()
                .filter(error -> !replaced.contains(error))
                .toList();
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return PlainValues.object(out -> new ResultJson(out, settings.measures()).members(this, Map.of()));
    }

    @Override
    public LintResult withoutSource() {
        if (!settings.showsSource()) {
            return this;
        }
        LintSettings hiding = new LintSettings(
                settings.timeLimit(), settings.maxWarnings(), settings.measures(), false, settings.waivesBase());
        return new LintResult(
                subjects,
                rules,
                counted.stream().map(ReportedFinding::withoutSource).toList(),
                accepted.stream().map(ReportedFinding::withoutSource).toList(),
                fixedFindings,
                skipped,
                crashed,
                askedFor,
                hiding,
                remarks);
    }

    /** Returns the part that is about some of the builds, for the hook of a rule that only those have. */
    LintResult about(List<Subject> some) {
        if (some.size() == subjects.size()) {
            return this;
        }
        Predicate<ReportedFinding> isTheirs =
                finding -> some.stream().anyMatch(subject -> subject.build().equals(finding.build()));
        return new LintResult(
                some,
                rules,
                counted.stream().filter(isTheirs).toList(),
                accepted.stream().filter(isTheirs).toList(),
                fixedFindings,
                skipped,
                crashed,
                askedFor,
                settings,
                remarks);
    }

    public void writeJson(JsonOut out) {
        new ResultJson(out, settings.measures()).write(this, Map.of());
    }

    public void writeBriefJson(JsonOut out, Collection<String> configured) {
        new ResultJson(out, settings.measures()).writeBrief(this, configured);
    }

    private List<String> blindRules() {
        return skipped.stream()
                .filter(rule -> rule.severity() == Severity.ERROR)
                .map(Unfinished::rule)
                .distinct()
                .toList();
    }

    private long count(Severity severity) {
        return counted.stream()
                .filter(finding -> finding.severity() == severity)
                .count();
    }
}
