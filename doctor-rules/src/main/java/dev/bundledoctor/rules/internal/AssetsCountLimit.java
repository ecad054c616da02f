package dev.bundledoctor.rules.internal;

import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;

/**
 * Keeps the number of emitted files within a limit.
 *
 * <h2>What it does</h2>
 *
 * <p>Counts every file that the build emits, including source maps, and reports the build if the count is above the
 * limit.
 *
 * <h2>Why it matters</h2>
 *
 * <p>Hosts cap the number of files in a deployment, and a sudden rise often means that an import with a computed path
 * has matched a whole folder.
 *
 * <h2>Example</h2>
 *
 * <pre>{@code
 * "assets-count-limit": ["error", { "limit": 200 }]
 * }</pre>
 */
public final class AssetsCountLimit implements Rule<AssetsCountLimit.Config> {
    /**
     * The options.
     *
     * @param limit The most files that a build may emit.
     */
    public record Config(int limit) {
        public Config {
            if (limit < 0) {
                throw new IllegalArgumentException("limit cannot be negative");
            }
        }
    }

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("assets-count-limit", Category.BUNDLE, new Config(10))
                .withSeverity(Severity.IGNORE)
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        long count = context.chunkGraph().assets().stream()
                .filter(asset -> asset.inlinedInto().isEmpty())
                .count();
        int limit = context.ruleConfig().limit();
        if (count > limit) {
            context.report(ReportData.of("The build emits " + count + " assets; the limit is " + limit + ".")
                    .withIdentity("assets")
                    .withAmount(count));
        }
    }
}
