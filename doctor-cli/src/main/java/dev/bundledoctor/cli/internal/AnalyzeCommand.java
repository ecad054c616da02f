package dev.bundledoctor.cli.internal;

import dev.bundledoctor.internal.files.OutputFiles;
import dev.bundledoctor.internal.format.DiffText;
import dev.bundledoctor.internal.format.FindingsText;
import dev.bundledoctor.internal.format.OutputFormat;
import dev.bundledoctor.internal.format.SummaryText;
import dev.bundledoctor.internal.lint.LintResult;
import dev.bundledoctor.internal.lint.Subject;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "analyze",
        description = "Runs the rules, prints a summary and the findings, and writes the HTML report.")
final class AnalyzeCommand extends GateCommand {
    @Option(names = "--html", paramLabel = "FILE", description = "Where the report goes. Default: doctor-report.html.")
    private String html = "doctor-report.html";

    @Option(names = "--open", description = "Open the report in the browser.")
    private boolean open;

    @Override
    OutputFormat<LintResult> terminal() {
        return (result, out, style) -> {
            for (Subject subject : result.subjects()) {
                new SummaryText(out, style, result.settings().measures()).write(subject);
                result.diff(subject.build())
                        .ifPresent(new DiffText(out, style, result.settings().measures())::writeHeadlines);
            }
            new FindingsText(out, style).write(result);
        };
    }

    @Override
    Optional<Report> claimReport(Console console, OutputFiles files) {
        return Optional.of(Report.claim(html, open, console, files));
    }
}
