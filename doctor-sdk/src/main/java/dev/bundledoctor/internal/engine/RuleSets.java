package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.internal.check.config.Config;
import dev.bundledoctor.internal.check.config.RuleOrigin;
import dev.bundledoctor.internal.check.lint.ActiveRule;
import dev.bundledoctor.internal.check.lint.LintSettings;
import dev.bundledoctor.internal.check.lint.Linter;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.check.rules.LoadedRule;
import dev.bundledoctor.internal.tools.support.Notes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The rules that run on each app. Apps that have the same rule with the same options share it, so that its hook runs once for them all. */
final class RuleSets {
    private final Session session;
    private final RuleChoice choice;
    private final Policies policies;
    private final Map<List<RuleOrigin>, List<LoadedRule>> loaded = new LinkedHashMap<>();
    private final Map<Config, List<ActiveRule<?>>> ofOtherConfigs = new HashMap<>();
    private final List<ActiveRule<?>> distinct = new ArrayList<>();
    private final List<ActiveRule<?>> here;

    /** Sets up the rules of the working folder at once, so that a mistake in them shows before the stats are read. */
    RuleSets(Session session, RuleChoice choice, Policies policies) {
        this.session = session;
        this.choice = choice;
        this.policies = policies;
        this.here = under(policies.here());
    }

    /** Most runs have one config. They never hash or compare it, since a record's first use for that takes milliseconds. */
    @SuppressWarnings("ReferenceEquality")
    synchronized List<ActiveRule<?>> of(Build build) {
        Config config = policies.of(build.app());
        return config == policies.here() || config.equals(policies.here())
                ? here
                : ofOtherConfigs.computeIfAbsent(config, this::under);
    }

    /** Returns every rule that has been loaded so far. */
    List<LoadedRule> loaded() {
        return loaded.values().stream().flatMap(List::stream).toList();
    }

    Collection<ActiveRule<?>> active() {
        return Collections.unmodifiableList(distinct);
    }

    Linter linter(List<Subject> subjects, LintSettings settings, Notes notes) {
        return new Linter(subjects, subject -> of(subject.build()), settings, notes)
                .sharingWithOthers((rule, subject) -> policies.alsoServesOthers(
                        rule, policies.of(subject.build().app()), subjects));
    }

    private List<ActiveRule<?>> under(Config config) {
        return choice
                .configure(
                        session,
                        loaded.computeIfAbsent(config.ruleSources(), sources -> choice.load(session, config)),
                        config)
                .stream()
                .<ActiveRule<?>>map(this::shared)
                .toList();
    }

    private ActiveRule<?> shared(ActiveRule<?> rule) {
        for (ActiveRule<?> earlier : distinct) {
            if (earlier.rule().equals(rule.rule())
                    && earlier.severity() == rule.severity()
                    && earlier.isConfigured() == rule.isConfigured()
                    && earlier.config().equals(rule.config())) {
                return earlier;
            }
        }
        distinct.add(rule);
        return rule;
    }
}
