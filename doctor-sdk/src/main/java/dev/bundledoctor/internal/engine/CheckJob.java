package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.check.lint.Baseline;
import dev.bundledoctor.internal.check.lint.LintResult;
import dev.bundledoctor.internal.check.lint.LintSettings;
import dev.bundledoctor.internal.check.lint.Linter;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.check.rules.Stragglers;
import dev.bundledoctor.internal.tools.compress.Compression;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.write.format.Style;
import dev.bundledoctor.internal.write.format.Table;
import dev.bundledoctor.internal.write.output.PageViews;
import dev.bundledoctor.rule.Result;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The gate: reads the builds, runs the rules and their hooks, and writes the outputs.
 *
 * @param maxWarnings more warnings than this fail the gate; a negative number is no limit
 */
public record CheckJob(
        List<String> stats, Reading reading, RuleChoice rules, History history, Outputs outputs, int maxWarnings) {
    /** The result, and each rule's time. */
    public record Outcome(Result result, Map<String, Duration> times) {
        public void printTimes(Console console) {
            Table table = new Table(List.of("Rule", "Time"));
            times.entrySet().stream()
                    .sorted(Map.Entry.<String, Duration>comparingByValue().reversed())
                    .forEach(time ->
                            table.add(List.of(time.getKey(), time.getValue().toMillis() + " ms")));
            table.print(console.err(), new Style(false));
        }
    }

    public Outcome run(Session session) {
        Console console = session.console();
        Notes notes = session.notes;
        // Check the config, rules and outputs for mistakes before reading the stats, which may take long.
        Inputs inputs = Inputs.open(session, reading);
        RuleSets ruleSets = new RuleSets(session, rules, inputs.policies());
        List<Output<LintResult>> formats = outputs.claim(
                console,
                inputs.protecting(Stream.concat(stats.stream(), history.files())),
                ruleSets,
                inputs.policies().here().threshold());
        if (inputs.measures().contains(Measure.BROTLI)) {
            Compression.brotliProblem().ifPresent(notes::add);
        }
        boolean waivesBase = history.waivesBase(console, notes);
        Baseline baseline = history.readBaseline(console);
        LintSettings settings = new LintSettings(
                rules.timeLimit(),
                maxWarnings < 0 ? Integer.MAX_VALUE : maxWarnings,
                inputs.measures(),
                outputs.showsSource(),
                waivesBase);

        Loading.Loaded loaded = outputs.report().isPresent() ? inputs.readToMeasure(stats) : inputs.read(stats);
        List<Subject> subjects = Subjects.of(loaded);
        outputs.page().ifPresent(route -> PageViews.require(subjects, route));
        outputs.report().ifPresent(page -> Report.measureAhead(subjects, inputs.measures()));
        Linter linter = ruleSets.linter(
                        waivesBase ? subjects : history.withBases(loaded, inputs, notes), settings, notes)
                .withBaseline(baseline)
                .settlingBy(new Stragglers(ruleSets.loaded(), notes)::await);
        LintResult checked = history.settle(linter, linter.check(), console, notes);
        Optional<LintResult> amended = linter.runHooks(checked, writeFiles(checked, ruleSets, formats, console));
        amended.ifPresent(changed -> writeFiles(changed, ruleSets, formats, console));
        LintResult result = amended.orElse(checked);

        formats.stream().filter(output -> output.file() == null).forEach(output -> output.write(result, console));
        outputs.report().ifPresent(page -> page.announce(console));
        return new Outcome(result, linter.times());
    }

    private List<Path> writeFiles(
            LintResult result, RuleSets ruleSets, List<Output<LintResult>> formats, Console console) {
        List<Path> written = new ArrayList<>();
        for (Output<LintResult> output : formats) {
            if (output.file() != null) {
                output.write(result, console);
                written.add(output.file());
            }
        }
        outputs.report().ifPresent(page -> written.add(page.write(console, result, ruleSets::of)));
        return written;
    }
}
