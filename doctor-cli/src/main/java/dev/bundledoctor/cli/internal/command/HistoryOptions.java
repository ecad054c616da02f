package dev.bundledoctor.cli.internal.command;

import dev.bundledoctor.internal.engine.History;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that bring in the past: an earlier build, and known findings. */
final class HistoryOptions {
    @Option(
            names = "--base",
            paramLabel = "FILE",
            description = "An earlier build's snapshot or stats, for the rules that compare.")
    private @Nullable String base;

    @Option(
            names = "--allow-missing-base",
            description = "If the --base file does not exist yet, skip those rules without failing.")
    private boolean allowMissingBase;

    @Option(names = "--baseline", paramLabel = "FILE", description = "Known findings, which do not fail the gate.")
    private @Nullable String baseline;

    @Option(names = "--update-baseline", description = "Write the present findings to the --baseline file.")
    private boolean updateBaseline;

    History history() {
        return new History(base, allowMissingBase, baseline, updateBaseline);
    }
}
