package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rules.internal.support.Allowance;
import dev.bundledoctor.rules.internal.support.Phrases;
import dev.bundledoctor.rules.internal.support.TimeSpan;
import java.util.List;
import java.util.Optional;

/**
 * Limits how much slower the build may get than the base build.
 *
 * <h2>What it does</h2>
 *
 * <p>Compares the time that the bundler reports for this build with the time of the {@code --base} build. The limit is
 * either a time, such as {@code 10 s}, or a percentage of the base build's time. The finding names the import that
 * added the most code, because that is the likeliest cause.
 *
 * <p>Build times vary between runs and between machines, so leave some room in the limit.
 *
 * <h2>Why it matters</h2>
 *
 * <p>One import can add thousands of modules to every build.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "build-time-growth-limit": ["warn", { "maxGrowth": "30%" }]
 * </pre>
 */
public final class BuildTimeGrowthLimit implements Rule<BuildTimeGrowthLimit.Config> {

    /**
     * The options.
     *
     * @param maxGrowth The most that the build time may grow, as a time or a percentage.
     */
    public record Config(Optional<Allowance> maxGrowth) {
        public Config {
            maxGrowth.ifPresent(limit -> limit.over(0, BuildTimeGrowthLimit::millis));
        }
    }

    private static long millis(String text) {
        return TimeSpan.parse(text).millis();
    }

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("build-time-growth-limit", Category.COMPILE, new Config(Optional.empty()))
                .withSeverity(Severity.IGNORE);
    }

    @Override
    public void check(RuleContext<Config> context) {
        Allowance limit = context.ruleConfig()
                .maxGrowth()
                .orElseThrow(() -> new MissingDataException("It has no limit. Set maxGrowth."));
        TimeSpan before = TimeSpan.of(context.requireBase());
        long growth = TimeSpan.of(context.build()).millis() - before.millis();
        if (growth > limit.over(before.millis(), BuildTimeGrowthLimit::millis)) {
            Optional<BuildDiff.Growth> largest = MissingDataException.attempt(
                            context.build().diffFrom(context.requireBase())::growth)
                    .flatMap(all -> all.stream().findFirst());
            ReportData data = ReportData.of("The build takes " + new TimeSpan(growth)
                            + Allowance.share(growth, before.millis()) + " longer than the base's " + before
                            + "; the limit is " + limit + "."
                            + largest.map(cause -> " The largest addition: " + cause.describe() + ", "
                                            + Phrases.count(cause.modules().size(), "module") + ".")
                                    .orElse(""))
                    .withIdentity("time")
                    .withAmount(growth)
                    .withInstances(List.of("a base of " + before.millis() + " ms"));
            context.report(
                    largest.flatMap(BuildDiff.Growth::cause).map(data::at).orElse(data));
        }
    }
}
