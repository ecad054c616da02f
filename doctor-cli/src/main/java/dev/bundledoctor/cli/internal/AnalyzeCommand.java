package dev.bundledoctor.cli.internal;

import dev.bundledoctor.cli.internal.files.OutputFiles;
import dev.bundledoctor.cli.internal.format.FindingsText;
import dev.bundledoctor.cli.internal.format.OutputFormat;
import dev.bundledoctor.cli.internal.format.SummaryText;
import dev.bundledoctor.internal.lint.LintResult;
import dev.bundledoctor.internal.lint.Subject;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "analyze",
        description = "Runs the rules, prints a summary and the findings, and writes the HTML report.")
final class AnalyzeCommand extends GateCommand {
    @Option(names = "--html", paramLabel = "FILE", description = "Where the report goes. Default: doctor-report.html.")
    private String html = "doctor-report.html";

    @Override
    OutputFormat<LintResult> terminal() {
        return (result, out, style) -> {
            for (Subject subject : result.subjects()) {
                new SummaryText(out, style, result.settings().measures()).write(subject);
            }
            new FindingsText(out, style).write(result);
        };
    }

    @Override
    Optional<Path> claimReport(Console console, OutputFiles files) {
        return Optional.of(files.claim(console.resolve(html)));
    }
}
