package dev.bundledoctor.cli.internal.command;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.engine.FixJob;
import dev.bundledoctor.internal.engine.RestoreJob;
import dev.bundledoctor.internal.engine.Session;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fix", description = "Makes the findings' edits in your files.")
final class FixCommand extends Subcommand {
    @Parameters(paramLabel = "STATS", arity = "0..*", description = InputOptions.STATS)
    private List<String> stats = List.of();

    @Mixin
    private InputOptions input = new InputOptions();

    @Mixin
    private RuleOptions rules = new RuleOptions();

    @Option(names = "--dry-run", description = "Print a patch for git apply, and change nothing.")
    private boolean isDryRun;

    @Option(names = "--unsafe", description = "Also make the edits that may change what the code does.")
    private boolean takesUnsafe;

    @Option(
            names = "--prove",
            paramLabel = "COMMAND",
            description = "Build with this, keep the edits that win bytes, and take back the others.")
    private @Nullable String proof;

    @Option(
            names = "--visit",
            description = "With --prove: visit the pages too, and take back the edits that change one.")
    private boolean visits;

    @Mixin
    private VisitOptions visit = new VisitOptions();

    @Option(
            names = "--restore",
            description = "Take back the edits of a run that was killed, and leave all later work.")
    private boolean restores;

    @Override
    int run(Session session) {
        if (restores) {
            if (isDryRun || visits || takesUnsafe || proof != null || !stats.isEmpty()) {
                throw new DoctorException("--restore reads no build and makes no edit. Give it no more than --root.");
            }
            new RestoreJob(input.reading()).run(session);
            return 0;
        }
        new FixJob(
                        stats,
                        input.reading(),
                        rules.choice(),
                        isDryRun,
                        takesUnsafe,
                        Optional.ofNullable(proof),
                        visit.visitingIf(visits))
                .run(session);
        return 0;
    }
}
