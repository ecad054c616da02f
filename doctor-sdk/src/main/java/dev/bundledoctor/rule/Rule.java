package dev.bundledoctor.rule;

import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/**
 * A check on a build. A rule keeps no state: it is called once for each build of a run, perhaps on several threads at once.
 *
 * @param <C> the record of its options
 */
public interface Rule<C> {
    /**
     * The body of a rule.
     *
     * @param <C> the record of its options
     */
    @FunctionalInterface
    interface Check<C> {
        /** Looks at one build, and reports what is wrong with it. */
        void check(RuleContext<C> context) throws Exception;
    }

    /**
     * What a rule does after all checks.
     *
     * @param <C> the record of its options
     */
    @FunctionalInterface
    interface Hook<C> {
        /** Looks at the finished run. */
        void onCheckEnd(CheckEndContext<C> context) throws Exception;
    }

    /** Returns a rule without a class of its own. A static field that holds it is found in a jar or a source file. */
    static <C> Rule<C> defineRule(RuleMeta<C> meta, Check<C> check) {
        return defineRule(meta, check, context -> {});
    }

    /** Returns a rule whose check ends when the stage that it returns does. */
    static <C> Rule<C> defineAsyncRule(RuleMeta<C> meta, Function<RuleContext<C>, CompletionStage<?>> check) {
        return defineRule(meta, context -> context.waitFor(check.apply(context)));
    }

    /** Returns a rule with a hook. */
    static <C> Rule<C> defineRule(RuleMeta<C> meta, Check<C> check, Hook<C> hook) {
        return new Rule<>() {
            @Override
            public void onCheckEnd(CheckEndContext<C> context) throws Exception {
                hook.onCheckEnd(context);
            }

            @Override
            public RuleMeta<C> meta() {
                return meta;
            }

            @Override
            public void check(RuleContext<C> context) throws Exception {
                check.check(context);
            }
        };
    }

    /** Returns the rule's name, default severity and default options. */
    RuleMeta<C> meta();

    /** Looks at one build, and reports what is wrong with it. */
    void check(RuleContext<C> context) throws Exception;

    /** Runs once, after every rule has checked every build and the output files are written. */
    default void onCheckEnd(CheckEndContext<C> context) throws Exception {}
}
