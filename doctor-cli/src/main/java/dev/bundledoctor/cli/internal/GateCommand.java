package dev.bundledoctor.cli.internal;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.internal.files.OutputFiles;
import dev.bundledoctor.internal.format.GithubAnnotations;
import dev.bundledoctor.internal.format.GitlabCodeQuality;
import dev.bundledoctor.internal.format.JunitXml;
import dev.bundledoctor.internal.format.OutputFormat;
import dev.bundledoctor.internal.format.RepositoryPaths;
import dev.bundledoctor.internal.format.ResultMarkdown;
import dev.bundledoctor.internal.format.Sarif;
import dev.bundledoctor.internal.json.JsonOut;
import dev.bundledoctor.internal.lint.ActiveRule;
import dev.bundledoctor.internal.lint.Baseline;
import dev.bundledoctor.internal.lint.LintResult;
import dev.bundledoctor.internal.lint.LintSettings;
import dev.bundledoctor.internal.lint.Linter;
import dev.bundledoctor.internal.lint.Subject;
import dev.bundledoctor.internal.rules.LoadedRule;
import dev.bundledoctor.internal.rules.RulePages;
import dev.bundledoctor.internal.support.Notes;
import dev.bundledoctor.rule.RuleMeta;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code analyze} and {@code check} share: the same rules, findings and exit code. */
abstract class GateCommand extends Subcommand {
    @Parameters(
            paramLabel = "STATS",
            arity = "1..*",
            description = "A stats file or esbuild metafile; - for standard input.")
    private List<String> stats = List.of();

    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    @Mixin
    private HistoryOptions history = new HistoryOptions();

    @Option(
            names = "--format",
            paramLabel = "NAME[=FILE]",
            description = "terminal (default), json, markdown, sarif, junit, github or gitlab. Repeatable.")
    private List<String> formats = new ArrayList<>();

    @Option(names = "--max-warnings", paramLabel = "N", description = "More warnings than this fail the gate.")
    private int maxWarnings = -1;

    @Option(names = "--no-source", description = "Leave source text out of every output.")
    private boolean noSource;

    /** Returns the way this command shows a result on the terminal. */
    abstract OutputFormat<LintResult> terminal();

    /** Claims the report's file, if this command writes one. */
    abstract Optional<Report> claimReport(Console console, OutputFiles files);

    @Override
    final int run(Console console, Notes notes) {
        Inputs inputs = input.open(console, notes);
        OutputFiles files = new OutputFiles(Stream.concat(
                        Stream.concat(stats.stream(), history.files()).map(console::resolve),
                        Stream.of(input.configFile(console)))
                .toList());
        List<LoadedRule> loaded = rules.load(console, inputs.config(), notes);
        List<Output<LintResult>> outputs = Output.parse(formats, formatsFor(loaded, console), console, files);
        List<ActiveRule<?>> active = rules.configure(loaded, inputs.config(), notes);
        boolean waivesBase = history.waivesBase(console, notes);
        Baseline baseline = history.readBaseline(console);
        Optional<Report> report = claimReport(console, files);
        LintSettings settings = new LintSettings(
                rules.timeLimit(),
                maxWarnings < 0 ? Integer.MAX_VALUE : maxWarnings,
                inputs.measures(),
                !noSource,
                waivesBase);
        List<Subject> subjects = inputs.load(stats);
        report.ifPresent(page -> Report.measureAhead(subjects, inputs.measures()));
        Linter linter = new Linter(waivesBase ? subjects : history.withBases(subjects, inputs), active, settings, notes)
                .withBaseline(baseline);
        LintResult checked = history.settle(linter, linter.check(), console, notes);
        Optional<LintResult> amended = linter.runHooks(checked, writeFiles(checked, active, outputs, report, console));
        amended.ifPresent(changed -> writeFiles(changed, active, outputs, report, console));
        LintResult result = amended.orElse(checked);
        outputs.stream().filter(output -> output.file() == null).forEach(output -> output.write(result, console));
        report.ifPresent(written -> written.announce(console));
        rules.printTimes(console, linter.times());
        return switch (result.verdict()) {
            case PASSED -> 0;
            case FAILED -> 1;
            case NO_VERDICT -> 2;
        };
    }

    private List<Map.Entry<String, OutputFormat<LintResult>>> formatsFor(List<LoadedRule> loaded, Console console) {
        RepositoryPaths paths = new RepositoryPaths(console.workingFolder());
        Function<RuleMeta<?>, String> summaries = meta -> loaded.stream()
                .filter(rule -> rule.meta().title().equals(meta.title()))
                .map(RulePages::summary)
                .collect(joining());
        List<Map.Entry<String, OutputFormat<LintResult>>> known = new ArrayList<>(List.of(
                Map.entry("terminal", terminal()),
                Map.entry("json", (result, out, style) -> JsonOut.write(out, result::writeJson)),
                Map.entry("markdown", (result, out, style) -> out.print(ResultMarkdown.of(result))),
                Map.entry(
                        "sarif",
                        (result, out, style) -> JsonOut.write(
                                out, json -> new Sarif(json, paths, summaries, DoctorCommand.version()).write(result))),
                Map.entry("junit", (result, out, style) -> new JunitXml(out, paths).write(result)),
                Map.entry("github", (result, out, style) -> new GithubAnnotations(out, paths).write(result)),
                Map.entry(
                        "gitlab",
                        (result, out, style) ->
                                JsonOut.write(out, json -> new GitlabCodeQuality(json, paths).write(result)))));
        if (Standby.isAsked()) {
            known.add(Map.entry("plugin", (result, out, style) -> JsonOut.write(out, result::writeBriefJson)));
        }
        return known;
    }

    private static List<Path> writeFiles(
            LintResult result,
            List<ActiveRule<?>> active,
            List<Output<LintResult>> outputs,
            Optional<Report> report,
            Console console) {
        List<Path> written = new ArrayList<>();
        for (Output<LintResult> output : outputs) {
            if (output.file() != null) {
                output.write(result, console);
                written.add(output.file());
            }
        }
        report.ifPresent(page -> written.add(page.write(result, active)));
        return written;
    }
}
