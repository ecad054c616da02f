package dev.bundledoctor.internal.engine;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.check.rules.ConfigSchema;
import dev.bundledoctor.internal.check.rules.LoadedRule;
import dev.bundledoctor.internal.check.rules.RulePages;
import dev.bundledoctor.internal.tools.support.Nearest;
import dev.bundledoctor.internal.write.format.TerminalText;
import dev.bundledoctor.rule.Rule;
import java.util.List;

/** Describes the rules that a check would have. */
public final class RuleCatalog {
    private final List<LoadedRule> rules;

    private RuleCatalog(List<LoadedRule> rules) {
        this.rules = rules;
    }

    public static RuleCatalog load(Session session, ConfigChoice config, RuleChoice choice) {
        return new RuleCatalog(choice.load(session, new Policies(session, config).here()));
    }

    public List<Rule<?>> rules() {
        return rules.stream().<Rule<?>>map(LoadedRule::rule).toList();
    }

    public String schema() {
        return ConfigSchema.of(rules);
    }

    public String page(String nameOrCode) {
        return TerminalText.lines(RulePages.page(find(nameOrCode)));
    }

    public String list() {
        int width = rules.stream()
                .mapToInt(rule -> rule.meta().title().length())
                .max()
                .orElse(1);
        String table = rules.stream()
                .map(rule -> String.format(
                                "%-" + width + "s  %-5s  %-5s  %s",
                                rule.meta().title(),
                                rule.meta().code().orElse(""),
                                RulePages.defaultSetting(rule),
                                RulePages.summary(rule))
                        .stripTrailing())
                .collect(joining("\n", "", "\n\n`doctor rules NAME` explains one.\n"));
        return TerminalText.lines(table);
    }

    private LoadedRule find(String wanted) {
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
