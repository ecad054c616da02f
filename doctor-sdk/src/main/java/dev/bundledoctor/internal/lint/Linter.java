package dev.bundledoctor.internal.lint;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.support.Notes;
import dev.bundledoctor.js.Position;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Runs rules over builds, and gathers what they say. */
public final class Linter {
    private static final Comparator<ReportData> BY_PLACE = Comparator.comparing(
                    (ReportData data) -> data.location().map(Location::path).orElse(""))
            .thenComparing(data ->
                    data.location().flatMap(Location::range).map(Range::start).orElse(new Position(1, 1)));

    private final List<Subject> subjects;
    private final List<ActiveRule<?>> rules;
    private final LintSettings settings;
    private final Notes notes;
    private final Fingerprints fingerprints = new Fingerprints();
    private final List<Finding> findings = new ArrayList<>();
    private final Set<Result.Unfinished> skipped = new LinkedHashSet<>();
    private final Set<Result.Unfinished> crashed = new LinkedHashSet<>();

    public Linter(List<Subject> subjects, List<ActiveRule<?>> rules, LintSettings settings, Notes notes) {
        this.subjects = subjects;
        this.rules = rules.stream()
                .sorted(Comparator.comparing(rule -> rule.meta().title()))
                .toList();
        this.settings = settings;
        this.notes = notes;
    }

    public LintResult check() {
        for (ActiveRule<?> rule : rules) {
            subjects.forEach(subject -> check(rule, subject));
        }
        return result();
    }

    private <C> void check(ActiveRule<C> rule, Subject subject) {
        CheckRun<C> run = new CheckRun<>(rule, subject);
        String prefix = subjects.size() > 1 ? subject.label() + ": " : "";
        Guard.run(run::run, settings.timeLimit(), rule.rule().getClass().getClassLoader(), run::skip)
                .ifPresent(crash -> crashed.add(unfinished(rule, prefix + crash)));
        run.skips().stream().sorted().forEach(reason -> skipped.add(unfinished(rule, prefix + reason)));
        run.reports().stream().sorted(BY_PLACE).forEach(data -> add(rule, subject, data));
    }

    private void add(ActiveRule<?> rule, Subject subject, ReportData data) {
        String fingerprint = fingerprints.next(rule.meta().title(), subject, data);
        findings.add(new ReportedFinding(rule.meta(), rule.severity(), subject.build(), data, fingerprint));
    }

    private LintResult result() {
        return new LintResult(
                subjects,
                findings.stream()
                        .sorted(Comparator.comparing(Finding::severity).reversed())
                        .toList(),
                List.copyOf(skipped),
                List.copyOf(crashed),
                settings,
                notes);
    }

    private static Result.Unfinished unfinished(ActiveRule<?> rule, String reason) {
        return new Result.Unfinished(rule.meta().title(), rule.severity(), reason);
    }
}
