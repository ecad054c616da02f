package dev.bundledoctor.internal.check.script;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;

/** Stands for the rules of a script that failed to load. It crashes, so the run has no verdict while the other rules finish. */
public record UnloadedRule(String origin, String failure) implements Rule<RuleMeta.NoConfig> {
    @Override
    public RuleMeta<RuleMeta.NoConfig> meta() {
        return RuleMeta.of(
                origin.replaceAll("[^\\w@/.:-]", "-")
                        .replaceFirst("^[^\\w@]+", "")
                        .replaceFirst("^$", "script"),
                Category.COMPILE);
    }

    @Override
    public void check(RuleContext<RuleMeta.NoConfig> context) {
        throw new DoctorException(summary());
    }

    public String summary() {
        return "It cannot be loaded. " + failure;
    }
}
