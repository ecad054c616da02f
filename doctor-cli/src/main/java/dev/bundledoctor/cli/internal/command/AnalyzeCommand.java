package dev.bundledoctor.cli.internal.command;

import dev.bundledoctor.cli.internal.report.Browser;
import dev.bundledoctor.internal.engine.Outputs;
import dev.bundledoctor.internal.engine.Report;
import dev.bundledoctor.internal.engine.Session;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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

    @Option(
            names = "--page",
            paramLabel = "ROUTE",
            description = "Rank the findings and imports in the summary for this page.")
    private @Nullable String page;

    @Override
    int run(Session session) {
        Report report = reportAt(html);
        int code = check(session, Optional.of(report), Outputs.Audience.EXPLORER, Optional.ofNullable(page));
        if (open) {
            Browser.open(report, session);
        }
        return code;
    }
}
