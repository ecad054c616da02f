package dev.bundledoctor.cli.internal.command;

import dev.bundledoctor.internal.engine.Session;
import dev.bundledoctor.internal.engine.VisitJob;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "visit",
        description = "Opens each page in a browser, and keeps what it loaded and ran for the other commands.")
final class VisitCommand extends Subcommand {
    @Parameters(paramLabel = "STATS", arity = "0..*", description = InputOptions.STATS)
    private List<String> stats = List.of();

    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private VisitOptions visit = new VisitOptions();

    @Option(
            names = "--page",
            paramLabel = "ROUTE",
            description = "Open only the routes that fit this pattern. Repeatable.")
    private List<String> pages = new ArrayList<>();

    @Override
    int run(Session session) {
        new VisitJob(stats, input.reading(), visit.visiting(pages)).run(session);
        return 0;
    }
}
