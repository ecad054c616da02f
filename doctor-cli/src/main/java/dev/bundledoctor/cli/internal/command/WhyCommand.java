package dev.bundledoctor.cli.internal.command;

import dev.bundledoctor.internal.engine.Session;
import dev.bundledoctor.internal.engine.WhyJob;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "why",
        description = "For a package or module: who imports it, from which line, and what removing it saves.")
final class WhyCommand extends Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "STATS",
            description = "A stats file or esbuild metafile; - for standard input.")
    private String stats = "";

    @Parameters(
            index = "1",
            paramLabel = "TARGET",
            description = "A package, with or without @version, or a module's path.")
    private String target = "";

    @Mixin
    private InputOptions input = new InputOptions();

    @Option(names = "--format", paramLabel = "NAME[=FILE]", description = "terminal (default) or json. Repeatable.")
    private List<String> formats = new ArrayList<>();

    @Override
    int run(Session session) {
        new WhyJob(stats, target, input.reading(), formats).run(session);
        return 0;
    }
}
