package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rules.internal.support.TimeSpan;
import java.util.Optional;

/**
 * Keeps the build's time within a limit.
 *
 * <h2>What it does</h2>
 *
 * <p>Compares the build time that the bundler reports with the limit. esbuild does not report a time, so the rule is
 * skipped for esbuild builds.
 *
 * <h2>Why it matters</h2>
 *
 * <p>A build grows slower a little at a time, and everyone waits for it.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "build-time-limit": ["warn", { "maxTime": "90 s" }]
 * </pre>
 */
public final class BuildTimeLimit implements Rule<BuildTimeLimit.Config> {
    /**
     * The options.
     *
     * @param maxTime The longest that a build may take.
     */
    public record Config(Optional<TimeSpan> maxTime) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("build-time-limit", Category.COMPILE, new Config(Optional.empty()))
                .withSeverity(Severity.IGNORE);
    }

    @Override
    public void check(RuleContext<Config> context) {
        TimeSpan limit = context.ruleConfig()
                .maxTime()
                .orElseThrow(() -> new MissingDataException("It has no limit. Set maxTime."));
        TimeSpan time = TimeSpan.of(context.build());
        if (time.millis() > limit.millis()) {
            context.report(ReportData.of("The build took " + time + "; the limit is " + limit + ".")
                    .withIdentity("time")
                    .withAmount(time.millis()));
        }
    }
}
