package dev.bundledoctor.cli.internal.command;

import dev.bundledoctor.internal.engine.ConfigChoice;
import dev.bundledoctor.internal.engine.RuleCatalog;
import dev.bundledoctor.internal.engine.Session;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "rules", description = "Lists the rules, or explains one.")
final class RulesCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", arity = "0..1", description = "A rule's name or code.")
    private @Nullable String name;

    @Option(names = "--config", paramLabel = "FILE", description = "Default: doctor.config.json, if there is one.")
    private @Nullable String config;

    @Mixin
    private RuleSources sources = new RuleSources();

    @Option(names = "--schema", description = "Print the config's JSON Schema, custom rules included.")
    private boolean schema;

    @Override
    int run(Session session) {
        RuleCatalog catalog = RuleCatalog.load(session, ConfigChoice.namedOrDefault(config), sources.choice());
        session.console().out().print(schema ? catalog.schema() : name == null ? catalog.list() : catalog.page(name));
        return 0;
    }
}
