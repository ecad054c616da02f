package dev.bundledoctor.internal.check.lint;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.internal.check.options.Binding;
import dev.bundledoctor.internal.tools.support.Nearest;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A rule as it will run.
 *
 * @param isConfigured whether the user set it, rather than left it at its default
 */
public record ActiveRule<C>(Rule<C> rule, RuleMeta<C> meta, Severity severity, C config, boolean isConfigured) {

    /**
     * Applies the settings, which name rules by title or code; later ones win.
     *
     * @param level the highest severity that runs
     */
    public static List<ActiveRule<?>> configure(
            List<Rule<?>> rules, List<Map.Entry<String, RuleSetting>> settings, Severity level, Notes notes) {
        Map<String, String> titles = new HashMap<>();
        for (Rule<?> rule : rules) {
            RuleMeta<?> meta = rule.meta();
            meta.code().ifPresent(code -> titles.putIfAbsent(code, meta.title()));
            titles.put(meta.title(), meta.title());
        }
        Map<String, RuleSetting> byTitle = new HashMap<>();
        for (Map.Entry<String, RuleSetting> setting : settings) {
            String title = titles.get(setting.getKey());
            if (title == null) {
                List<String> near = Nearest.to(setting.getKey(), titles.keySet(), 1);
                throw setting.getValue()
                        .mistake()
                        .apply("There is no rule \"" + setting.getKey() + "\"."
                                + (near.isEmpty()
                                        ? " `doctor rules` lists them."
                                        : Nearest.hint(setting.getKey(), near))
                                + " A custom rule must be named in linter.extends or with --rules.");
            }
            byTitle.merge(title, setting.getValue(), (earlier, later) -> later.over(earlier));
        }
        List<ActiveRule<?>> active = new ArrayList<>();
        Set<String> leftOut = new TreeSet<>();
        for (Rule<?> rule : rules) {
            ActiveRule<?> configured = configure(rule, byTitle);
            // The level never leaves out the rule for build errors, or a failed build could pass.
            if (configured.severity().compareTo(level) > 0
                    && !configured.meta().title().equals(Linter.CATCH_ALL)) {
                leftOut.add(configured.meta().title());
            } else if (configured.severity() != Severity.IGNORE) {
                active.add(configured);
            }
        }
        if (!leftOut.isEmpty()) {
            notes.add("The level \"" + level + "\" leaves out these rules: " + String.join(", ", leftOut) + ".");
        }
        return active;
    }

    /** Returns the loader of the rule's own code; a rule from {@code defineRule} has the SDK's class. */
    ClassLoader loader() {
        ClassLoader ofRule = rule.getClass().getClassLoader();
        return ofRule.equals(Rule.class.getClassLoader()) ? config.getClass().getClassLoader() : ofRule;
    }

    /** Tells whether the user asked for this rule, by configuring it or by loading it as a custom rule. */
    boolean isAskedFor() {
        return isConfigured || !rule.getClass().getName().startsWith("dev.bundledoctor.rules.");
    }

    boolean hasHook() {
        return Stream.of(rule.getClass().getMethods())
                .anyMatch(method -> method.getName().equals("onCheckEnd") && method.getDeclaringClass() != Rule.class);
    }

    private static <C> ActiveRule<C> configure(Rule<C> rule, Map<String, RuleSetting> settings) {
        RuleMeta<C> meta = rule.meta();
        RuleSetting setting = settings.getOrDefault(meta.title(), new RuleSetting(meta.severity(), null));
        Severity whenOn = meta.severity() == Severity.IGNORE ? Severity.WARN : meta.severity();
        return new ActiveRule<>(
                rule,
                meta,
                requireNonNullElse(setting.severity(), whenOn),
                setting.options() == null
                        ? meta.defaultConfig()
                        : Binding.options(meta.defaultConfig(), setting.options(), meta.title()),
                settings.containsKey(meta.title()));
    }
}
