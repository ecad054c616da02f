package dev.bundledoctor.cli.internal.command;

import dev.bundledoctor.cli.internal.rules.BuiltInRules;
import dev.bundledoctor.internal.engine.RuleChoice;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that names custom rules. */
final class RuleSources {
    @Option(
            names = "--rules",
            paramLabel = "PATH",
            description = "A rule's .ts, .js or .java file, a jar, a folder of them, or an npm package. Repeatable.")
    private List<String> paths = new ArrayList<>();

    RuleChoice choice() {
        return choice(List.of(), RuleChoice.NONE.timeLimit());
    }

    RuleChoice choice(List<RuleChoice.Setting> overrides, Duration timeLimit) {
        return new RuleChoice(BuiltInRules.ALL, paths, overrides, timeLimit);
    }
}
