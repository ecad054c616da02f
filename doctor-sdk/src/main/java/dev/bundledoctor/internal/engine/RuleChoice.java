package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.check.config.Config;
import dev.bundledoctor.internal.check.config.RuleOrigin;
import dev.bundledoctor.internal.check.lint.ActiveRule;
import dev.bundledoctor.internal.check.lint.LintSettings;
import dev.bundledoctor.internal.check.lint.RuleSetting;
import dev.bundledoctor.internal.check.options.Written;
import dev.bundledoctor.internal.check.rules.LoadedRule;
import dev.bundledoctor.internal.check.rules.RuleLoader;
import dev.bundledoctor.internal.check.script.ScriptRules;
import dev.bundledoctor.internal.check.script.Surroundings;
import dev.bundledoctor.internal.check.script.UnloadedRule;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.Severity;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The rules of a job, beside those that the config names.
 *
 * @param installed the rules that need no loading
 * @param sources the files, folders and packages of custom rules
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
        List<RuleOrigin> named = Stream.concat(
                        config.ruleSources().stream(),
                        sources.stream()
                                .map(words -> new RuleOrigin(words, console.workingFolder(), console.resolve(words))))
                .toList();
        Surroundings around =
                new Surroundings(console.workingFolder(), console.environment(), console::tell, timeLimit);
        return new RuleLoader(around, new Lazy<>(() -> session.closeAtEnd(new ScriptRules(around))), session.notes)
                .load(installed, named);
    }

    List<ActiveRule<?>> configure(Session session, List<LoadedRule> loaded, Config config) {
        List<Map.Entry<String, RuleSetting>> settings =
                new ArrayList<>(config.rules().entrySet());
        overrides.forEach(
                override -> settings.add(override.read.apply(session.console().workingFolder())));
        List<Rule<?>> rules = loaded.stream().<Rule<?>>map(LoadedRule::rule).toList();
        if (rules.stream().anyMatch(UnloadedRule.class::isInstance)) {
            // The unknown names are probably those of the script that failed, whose fault is the one to show.
            Set<String> names = loaded.stream()
                    .flatMap(rule -> Stream.concat(Stream.of(rule.meta().title()), rule.meta().code().stream()))
                    .collect(Collectors.toSet());
            settings.removeIf(setting -> !names.contains(setting.getKey()));
        }
        return ActiveRule.configure(rules, settings, config.level(), session.notes);
    }
}
