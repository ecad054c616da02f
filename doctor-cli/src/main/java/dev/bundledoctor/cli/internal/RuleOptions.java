package dev.bundledoctor.cli.internal;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.config.Config;
import dev.bundledoctor.internal.config.Jsonc;
import dev.bundledoctor.internal.format.Style;
import dev.bundledoctor.internal.format.Table;
import dev.bundledoctor.internal.lint.ActiveRule;
import dev.bundledoctor.internal.lint.LintSettings;
import dev.bundledoctor.internal.lint.RuleSetting;
import dev.bundledoctor.internal.rules.LoadedRule;
import dev.bundledoctor.internal.support.Notes;
import dev.bundledoctor.rule.Rule;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
    private double timeoutSeconds = LintSettings.DEFAULT.timeLimit().toSeconds();

    @Option(names = "--timing", description = "Show each rule's time on standard error.")
    private boolean timing;

    void printTimes(Console console, Map<String, Duration> times) {
        Table table = new Table(List.of("Rule", "Time"));
        times.entrySet().stream()
                .filter(time -> timing)
                .sorted(Map.Entry.<String, Duration>comparingByValue().reversed())
                .forEach(
                        time -> table.add(List.of(time.getKey(), time.getValue().toMillis() + " ms")));
        table.print(console.err(), new Style(false));
    }

    Duration timeLimit() {
        if (timeoutSeconds <= 0 || Double.isNaN(timeoutSeconds)) {
            throw new DoctorException("--rule-timeout must be above 0.");
        }
        return Duration.ofMillis(Math.round(timeoutSeconds * 1000));
    }

    List<LoadedRule> load(Console console, Config config, Notes notes) {
        return sources.load(console, config, timeLimit(), notes);
    }

    List<ActiveRule<?>> configure(List<LoadedRule> loaded, Config config, Notes notes) {
        List<Map.Entry<String, RuleSetting>> settings =
                new ArrayList<>(config.rules().entrySet());
        for (String override : overrides) {
            String[] parts = override.split("=", 2);
            if (parts.length < 2) {
                throw new DoctorException("--rule takes NAME=SETTING, such as --rule " + override + "=error.");
            }
            boolean isJson = parts[1].matches("(?s)\\s*[\\[{\"].*");
            Object setting = isJson ? Jsonc.parse(parts[1], "--rule " + parts[0]) : parts[1];
            settings.add(Map.entry(parts[0], RuleSetting.parse(parts[0], setting)));
        }
        List<Rule<?>> rules = loaded.stream().<Rule<?>>map(LoadedRule::rule).toList();
        return ActiveRule.configure(rules, settings, config.level(), notes);
    }
}
