package dev.bundledoctor.internal.check.rules;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.internal.check.script.ScriptRule;
import dev.bundledoctor.internal.check.script.UnloadedRule;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleMeta;

/**
 * A rule, and where it is declared.
 *
 * @param holder the rule's class, or the class with the field that holds it
 * @param field that field's name, or empty
 * @param origin "built-in", or the file that it came from
 */
public record LoadedRule(Rule<?> rule, RuleMeta<?> meta, Class<?> holder, String field, String origin) {
    static final String BUILT_IN = "built-in";

    public static LoadedRule builtIn(Rule<?> rule) {
        return of(rule, BUILT_IN);
    }

    static LoadedRule of(Rule<?> rule, String origin) {
        return new LoadedRule(rule, requireNonNull(rule.meta(), "meta() returned null"), rule.getClass(), "", origin);
    }

    boolean isJava() {
        return !(rule instanceof ScriptRule || rule instanceof UnloadedRule);
    }

    /** Returns what the rule says of itself, as Markdown. */
    String description() {
        if (rule instanceof ScriptRule script) {
            return script.description();
        }
        return rule instanceof UnloadedRule unloaded
                ? unloaded.summary()
                : Javadoc.of(holder, field).body();
    }
}
