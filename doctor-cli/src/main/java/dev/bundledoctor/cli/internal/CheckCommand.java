package dev.bundledoctor.cli.internal;

import dev.bundledoctor.cli.internal.files.OutputFiles;
import dev.bundledoctor.cli.internal.format.FindingsText;
import dev.bundledoctor.cli.internal.format.OutputFormat;
import dev.bundledoctor.internal.lint.LintResult;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;

@Command(
        name = "check",
        description = "The gate: the findings and exit code of analyze, with only the work that the rules ask for.")
final class CheckCommand extends GateCommand {
    @Override
    OutputFormat<LintResult> terminal() {
        return (result, out, style) -> new FindingsText(out, style).write(result);
    }

    @Override
    Optional<Path> claimReport(Console console, OutputFiles files) {
        return Optional.empty();
    }
}
