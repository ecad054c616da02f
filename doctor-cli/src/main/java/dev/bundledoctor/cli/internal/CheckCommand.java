package dev.bundledoctor.cli.internal;

import dev.bundledoctor.internal.files.OutputFiles;
import dev.bundledoctor.internal.format.FindingsText;
import dev.bundledoctor.internal.format.OutputFormat;
import dev.bundledoctor.internal.lint.LintResult;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        description = "The gate: the findings and exit code of analyze, with only the work that the rules ask for.")
final class CheckCommand extends GateCommand {
    @Option(names = "--html", paramLabel = "FILE", description = "Write the HTML report too.")
    private @Nullable String html;

    @Override
    OutputFormat<LintResult> terminal() {
        return (result, out, style) -> new FindingsText(out, style).write(result);
    }

    @Override
    Optional<Report> claimReport(Console console, OutputFiles files) {
        return Optional.ofNullable(html).map(name -> Report.claim(name, false, console, files));
    }
}
