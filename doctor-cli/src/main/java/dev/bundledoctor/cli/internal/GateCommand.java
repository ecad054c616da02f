package dev.bundledoctor.cli.internal;

import dev.bundledoctor.cli.internal.files.OutputFiles;
import dev.bundledoctor.cli.internal.format.OutputFormat;
import dev.bundledoctor.cli.internal.format.TerminalText;
import dev.bundledoctor.internal.lint.ActiveRule;
import dev.bundledoctor.internal.lint.LintResult;
import dev.bundledoctor.internal.lint.LintSettings;
import dev.bundledoctor.internal.lint.Linter;
import dev.bundledoctor.internal.output.JsonOut;
import dev.bundledoctor.internal.support.Notes;
import dev.bundledoctor.report.internal.HtmlReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    @Option(names = "--format", paramLabel = "NAME[=FILE]", description = "terminal (default) or json. Repeatable.")
    private List<String> formats = new ArrayList<>();

    @Option(names = "--max-warnings", paramLabel = "N", description = "More warnings than this fail the gate.")
    private int maxWarnings = -1;

    @Option(names = "--no-source", description = "Leave source text out of every output.")
    private boolean noSource;

    /** Returns the way this command shows a result on the terminal. */
    abstract OutputFormat<LintResult> terminal();

    /** Claims the report's file, if this command writes one. */
    abstract Optional<Path> claimReport(Console console, OutputFiles files);

    @Override
    final int run(Console console, Notes notes) {
        Inputs inputs = input.open(console, notes);
        OutputFiles files = new OutputFiles(stats.stream().map(console::resolve).toList());
        List<Output<LintResult>> outputs = Output.parse(
                formats,
                List.of(
                        Map.entry("terminal", terminal()),
                        Map.entry("json", (result, out, style) -> JsonOut.write(out, result::writeJson))),
                console,
                files);
        Optional<Path> report = claimReport(console, files);
        List<ActiveRule<?>> active = rules.configure(console, inputs.config(), notes);
        LintSettings settings = new LintSettings(
                rules.timeLimit(), maxWarnings < 0 ? Integer.MAX_VALUE : maxWarnings, inputs.measures(), !noSource);
        Linter linter = new Linter(inputs.load(stats), active, settings, notes);
        LintResult checked = linter.check();
        Optional<LintResult> amended = linter.runHooks(checked, writeFiles(checked, outputs, report, console));
        amended.ifPresent(changed -> writeFiles(changed, outputs, report, console));
        LintResult result = amended.orElse(checked);
        outputs.stream().filter(output -> output.file() == null).forEach(output -> output.write(result, console));
        report.ifPresent(file -> console.err().println("Report: " + TerminalText.line(file.toString())));
        rules.printTimes(console, linter.times());
        return switch (result.verdict()) {
            case PASSED -> 0;
            case FAILED -> 1;
            case NO_VERDICT -> 2;
        };
    }

    private static List<Path> writeFiles(
            LintResult result, List<Output<LintResult>> outputs, Optional<Path> report, Console console) {
        List<Path> written = new ArrayList<>();
        for (Output<LintResult> output : outputs) {
            if (output.file() != null) {
                output.write(result, console);
                written.add(output.file());
            }
        }
        report.ifPresent(file -> OutputFiles.writeText(file, to -> HtmlReport.write(result, to)));
        report.ifPresent(written::add);
        return written;
    }
}
