package dev.bundledoctor.rules.internal;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.CacheChange;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.CheckEndContext;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rules.internal.advice.Remedy;
import dev.bundledoctor.rules.internal.support.BuildFilter;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.List;

/**
 * Limits how much unchanged code a release makes returning visitors download again.
 *
 * <h2>What it does</h2>
 *
 * <p>Compares the build's scripts and styles with those of the {@code --base} build, and adds up the files that
 * visitors must download again although no module in them has changed. This happens when a file refers to another file
 * whose hash has changed, or when the bundler has renumbered its ids or renamed its exports.
 *
 * <p>The finding names the files, says why each one changed, and suggests how to prevent that in your bundler. If you
 * accept the finding in a baseline, it is accepted only in comparisons with that same base build.
 *
 * <h2>Why it matters</h2>
 *
 * <p>One edited line can change the name of every file in a build. After each release, a regular visitor then downloads
 * as much as on a first visit.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "cache-churn-limit": ["warn", { "maxNeedless": "20 kB", "measure": "gzip" }]
 * </pre>
 */
public final class CacheChurnLimit implements Rule<CacheChurnLimit.Config> {
    private static final int FILES_SHOWN = 3;

    /**
     * The options.
     *
     * @param maxNeedless The most bytes that visitors may have to download again in files whose code did not change.
     * @param measure Which size is counted: the source code, the emitted files ({@code parsed}), or those files
     *     compressed.
     * @param builds The names of the compilers to check. If the list is empty, all that build for browsers are checked.
     */
    public record Config(ByteSize maxNeedless, Measure measure, List<Glob> builds) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of(
                        "cache-churn-limit",
                        Category.BUNDLE,
                        new Config(new ByteSize(20_000), Measure.PARSED, List.of()))
                .withSeverity(Severity.IGNORE);
    }

    @Override
    public void check(RuleContext<Config> context) {
        Config config = context.ruleConfig();
        if (!new BuildFilter(config.builds()).budgets(context)) {
            return;
        }
        CacheChange cache = context.build().diffFrom(context.requireBase()).cache();
        long bytes = cache.needlessSize().require(config.measure());
        if (bytes <= config.maxNeedless().bytes()) {
            return;
        }
        List<CacheChange.Refetch> needless = cache.refetched().stream()
                .filter(CacheChange.Refetch::isNeedless)
                .toList();
        String files = needless.stream()
                .limit(FILES_SHOWN)
                .map(file -> "\n" + file.asset().name() + ", "
                        + Phrases.amount(file.asset().size(), config.measure()) + ": " + file.reason())
                .collect(joining());
        ReportData data = ReportData.of("Returning visitors fetch " + Phrases.count(needless.size(), "file")
                        + " again whose code did not change: "
                        + Phrases.overLimit(bytes, config.maxNeedless(), config.measure()) + "." + files)
                .withIdentity("churn")
                .withAmount(bytes)
                .withInstances(
                        needless.stream().map(file -> file.asset().name()).toList());
        for (String cure : needless.stream()
                .map(file -> cureFor(file.cause(), context.build()))
                .distinct()
                .toList()) {
            data = data.withSuggestion(cure);
        }
        context.report(data);
    }

    @Override
    public void onCheckEnd(CheckEndContext<Config> context) {
        new BuildFilter(context.ruleConfig().builds()).requireAny(context.result());
    }

    private static String cureFor(CacheChange.Cause cause, Build build) {
        return (switch (cause) {
                    case HASH -> Remedy.RUNTIME_CHUNK;
                    case IDS -> Remedy.STABLE_IDS;
                    case EXPORTS -> Remedy.STABLE_EXPORTS;
                    case NAME, CODE -> Remedy.CONTENT_HASH;
                })
                .wordedFor(build);
    }
}
