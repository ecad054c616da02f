package dev.bundledoctor.cli.internal.command;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.engine.RuleChoice;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose and set rules. */
final class RuleOptions {
    @Mixin
    private RuleSources sources = new RuleSources();

    @Option(
            names = "--rule",
            paramLabel = "NAME=SETTING",
            description = "Overrides a rule's setting: off, on, warn, error, or its JSON. Repeatable.")
    private List<String> overrides = new ArrayList<>();

    @Option(
            names = "--rule-timeout",
            paramLabel = "SECONDS",
            description = "The time that a rule gets for each build. Default: 120.")
    private double timeoutSeconds = RuleChoice.NONE.timeLimit().toSeconds();

    @Option(names = "--timing", description = "Show each rule's time on standard error.")
    private boolean timing;

    boolean showsTimes() {
        return timing;
    }

    RuleChoice choice() {
        if (timeoutSeconds <= 0 || Double.isNaN(timeoutSeconds)) {
            throw new DoctorException("--rule-timeout must be above 0.");
        }
        return sources.choice(
                overrides.stream().map(RuleChoice.Setting::of).toList(),
                Duration.ofMillis(Math.round(timeoutSeconds * 1000)));
    }
}
