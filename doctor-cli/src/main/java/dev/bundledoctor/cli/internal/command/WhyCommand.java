package dev.bundledoctor.cli.internal.command;

import dev.bundledoctor.internal.engine.Session;
import dev.bundledoctor.internal.engine.WhyJob;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "why",
        description =
                "For a package or module: who imports it, from which line, which pages pay for it, and what removing it saves.")
final class WhyCommand extends Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "[STATS...] TARGET",
            hideParamSyntax = true,
            description = {
                "STATS: " + InputOptions.STATS,
                "TARGET: A package, with or without @version, a module's path, a folder or a pattern."
            })
    private List<String> words = List.of();

    @Option(names = "--page", paramLabel = "ROUTE", description = "Answer for this page alone.")
    private @Nullable String page;

    @Mixin
    private InputOptions input = new InputOptions();

    @Option(names = "--format", paramLabel = "NAME[=FILE]", description = "terminal (default) or json. Repeatable.")
    private List<String> formats = new ArrayList<>();

    @Override
    int run(Session session) {
        new WhyJob(words.subList(0, words.size() - 1), words.get(words.size() - 1), page, input.reading(), formats)
                .run(session);
        return 0;
    }
}
