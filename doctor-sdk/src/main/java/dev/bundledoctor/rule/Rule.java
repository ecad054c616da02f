package dev.bundledoctor.rule;

/**
 * A check on a build. A rule keeps no state: it is called once for each build of a run.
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

    /** Returns a rule without a class of its own. */
    static <C> Rule<C> defineRule(RuleMeta<C> meta, Check<C> check) {
        return new Rule<>() {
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
}
