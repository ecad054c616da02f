package dev.bundledoctor.cli.internal.command;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.engine.ConfigChoice;
import dev.bundledoctor.internal.engine.HistoryJob;
import dev.bundledoctor.internal.engine.Reading;
import dev.bundledoctor.internal.engine.Replay;
import dev.bundledoctor.internal.engine.Session;
import dev.bundledoctor.report.internal.HistoryPage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "history", description = "Shows each page's size by commit, and the largest steps with their cause.")
final class HistoryCommand extends Subcommand {
    private static final int DEFAULT_STEPS = 10;

    @Parameters(index = "0", paramLabel = "FOLDER", description = "The folder of snapshots.")
    private String folder = "";

    @Parameters(
            index = "1..*",
            arity = "0..*",
            paramLabel = "STATS",
            description = "With --replay: what each snapshot is made of. Default: the build that is found.")
    private List<String> stats = List.of();

    @Option(
            names = "--replay",
            paramLabel = "RANGE",
            description = "First build the commits of a git range that the folder lacks, such as HEAD~10..HEAD.")
    private @Nullable String range;

    @Option(
            names = "--build",
            paramLabel = "CMD",
            description = "With --replay: the command that installs and builds one commit.")
    private @Nullable String build;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "With --replay: one config for all commits. Default: each commit's own.")
    private @Nullable String config;

    @Option(names = "--page", paramLabel = "ROUTE", description = "Show only these pages. A glob; repeatable.")
    private List<String> pages = new ArrayList<>();

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "How many of the largest steps to trace to their imports. Default: 10.")
    private int steps = DEFAULT_STEPS;

    @Option(names = "--format", paramLabel = "NAME[=FILE]", description = "terminal (default) or json. Repeatable.")
    private List<String> formats = new ArrayList<>();

    @Option(names = "--html", paramLabel = "FILE", description = "Draw the history on one page.")
    private @Nullable String html;

    @Override
    int run(Session session) {
        if (steps < 0) {
            throw new DoctorException("--steps must be 0 or more.");
        }
        new HistoryJob(
                        folder,
                        replay(),
                        pages,
                        steps,
                        formats,
                        Optional.ofNullable(html).map(file -> new HistoryJob.Chart(file, HistoryPage::write)))
                .run(session);
        return 0;
    }

    private Optional<Replay> replay() {
        if (range != null && build != null) {
            return Optional.of(
                    new Replay(range, build, stats, Reading.PLAIN.withConfig(ConfigChoice.namedOrDefault(config))));
        }
        if (range != null) {
            throw new DoctorException(
                    "--replay needs the command that builds a commit, as in --build \"npm ci && npm run build\".");
        }
        if (build != null || config != null || !stats.isEmpty()) {
            throw new DoctorException(
                    "--build, --config and STATS are for --replay. Without it, give one folder of snapshots.");
        }
        return Optional.empty();
    }
}
