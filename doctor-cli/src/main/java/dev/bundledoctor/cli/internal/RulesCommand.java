package dev.bundledoctor.cli.internal;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.config.Config;
import dev.bundledoctor.internal.config.ConfigFile;
import dev.bundledoctor.internal.format.TerminalText;
import dev.bundledoctor.internal.lint.LintSettings;
import dev.bundledoctor.internal.rules.ConfigSchema;
import dev.bundledoctor.internal.rules.LoadedRule;
import dev.bundledoctor.internal.rules.RulePages;
import dev.bundledoctor.internal.support.Nearest;
import dev.bundledoctor.internal.support.Notes;
import java.util.List;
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
    int run(Console console, Notes notes) {
        Config settings = ConfigFile.load(config == null ? null : console.resolve(config), console.workingFolder());
        List<LoadedRule> rules = sources.load(console, settings, LintSettings.DEFAULT.timeLimit(), notes);
        if (schema) {
            console.out().print(ConfigSchema.of(rules));
        } else {
            console.out().print(TerminalText.lines(name == null ? list(rules) : RulePages.page(find(rules, name))));
        }
        return 0;
    }

    private static String list(List<LoadedRule> rules) {
        int width = rules.stream()
                .mapToInt(rule -> rule.meta().title().length())
                .max()
                .orElse(1);
        return rules.stream()
                .map(rule -> String.format(
                                "%-" + width + "s  %-5s  %-5s  %s",
                                rule.meta().title(),
                                rule.meta().code().orElse(""),
                                RulePages.defaultSetting(rule),
                                RulePages.summary(rule))
                        .stripTrailing())
                .collect(joining("\n", "", "\n\n`doctor rules NAME` explains one.\n"));
    }

    private static LoadedRule find(List<LoadedRule> rules, String wanted) {
        return rules.stream()
                .filter(rule -> rule.meta().title().equals(wanted)
                        || rule.meta().code().filter(wanted::equalsIgnoreCase).isPresent())
                .findFirst()
                .orElseThrow(() -> new DoctorException("There is no rule \"" + wanted + "\"."
                        + Nearest.hint(
                                wanted,
                                rules.stream().map(rule -> rule.meta().title()).toList())));
    }
}
