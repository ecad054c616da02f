package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.check.config.Config;
import dev.bundledoctor.internal.check.lint.ActiveRule;
import dev.bundledoctor.internal.check.lint.LintSettings;
import dev.bundledoctor.internal.check.lint.RuleSetting;
import dev.bundledoctor.internal.check.options.Written;
import dev.bundledoctor.internal.check.rules.LoadedRule;
import dev.bundledoctor.internal.check.rules.RuleLoader;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.Severity;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The rules of a job, beside those that the config names.
 *
 * @param installed the rules that need no loading
 * @param sources jars, sources and folders of custom rules
 * @param overrides settings that go over the config's, later ones last
 */
public record RuleChoice(List<Rule<?>> installed, List<String> sources, List<Setting> overrides, Duration timeLimit) {
    public static final RuleChoice NONE = of(List.of());

    /** A rule's setting. It is parsed only when a job runs, so that a mistake in it is reported by that job. */
    public static final class Setting {
        private final Function<Path, Map.Entry<String, RuleSetting>> read;

        private Setting(Function<Path, Map.Entry<String, RuleSetting>> read) {
            this.read = read;
        }

        public static Setting of(String rule, Severity severity, Map<String, ?> options) {
            return new Setting(folder -> Map.entry(rule, new RuleSetting(severity, Written.of(options, folder))));
        }

        /** Takes {@code NAME=SETTING}. */
        public static Setting of(String text) {
            return new Setting(folder -> {
                String[] parts = text.split("=", 2);
                if (parts.length < 2) {
                    throw new DoctorException("--rule takes NAME=SETTING, such as --rule " + text + "=error.");
                }
                boolean isJson = parts[1].matches("(?s)\\s*[\\[{\"].*");
                return Map.entry(
                        parts[0],
                        isJson
                                ? RuleSetting.parse(parts[0], Written.inText(parts[1], "--rule " + parts[0], folder))
                                : RuleSetting.parse(parts[0], parts[1]));
            });
        }
    }

    public static RuleChoice of(List<Rule<?>> installed) {
        return new RuleChoice(installed, List.of(), List.of(), LintSettings.DEFAULT.timeLimit());
    }

    public RuleChoice withInstalled(Rule<?> rule) {
        return new RuleChoice(
                Stream.concat(installed.stream(), Stream.of(rule)).toList(), sources, overrides, timeLimit);
    }

    public RuleChoice withOverride(Setting setting) {
        return new RuleChoice(
                installed,
                sources,
                Stream.concat(overrides.stream(), Stream.of(setting)).toList(),
                timeLimit);
    }

    List<LoadedRule> load(Session session, Config config) {
        Console console = session.console();
        List<Path> named = Stream.concat(
                        config.ruleSources().stream(), sources.stream().map(console::resolve))
                .toList();
        return new RuleLoader(console.workingFolder(), console.environment(), timeLimit)
                .load(installed, named, session.notes);
    }

    List<ActiveRule<?>> configure(Session session, List<LoadedRule> loaded, Config config) {
        List<Map.Entry<String, RuleSetting>> settings =
                new ArrayList<>(config.rules().entrySet());
        overrides.forEach(
                override -> settings.add(override.read.apply(session.console().workingFolder())));
        List<Rule<?>> rules = loaded.stream().<Rule<?>>map(LoadedRule::rule).toList();
        return ActiveRule.configure(rules, settings, config.level(), session.notes);
    }
}
