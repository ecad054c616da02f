package com.example.rules;

import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.Detail;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;

/** Keeps the number of emitted files within the team's limit. */
public final class FewAssets implements Rule<FewAssets.Config> {
    /**
     * The options.
     *
     * @param limit The most files that a build may emit.
     */
    public record Config(int limit) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("few-assets", Category.BUNDLE, new Config(10));
    }

    @Override
    public void check(RuleContext<Config> context) {
        int count = context.chunkGraph().assets().size();
        int limit = context.ruleConfig().limit();
        if (count > limit) {
            context.report(ReportData.of("The build emits %d assets; the limit is %d.".formatted(count, limit))
                    .withDetail(Detail.link("Our budgets", "https://example.com/budgets")));
        }
    }
}
