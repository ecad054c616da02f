package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rules.internal.advice.Remedy;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Finds lazily loaded files with no hash in their name.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports the scripts and styles of lazily loaded chunks that have no hash in their file name or query string. All
 * such files are combined into one finding.
 *
 * <p>The rule does not check a build that is not minified, or a compiler whose name or target has a word such as
 * {@code server} or {@code node} in it. A service worker is not reported, because its address has to stay the same.
 *
 * <h2>Why it matters</h2>
 *
 * <p>Without a hash, the old and the new version of a file have the same address. After a deployment, a page that is
 * still open may ask for the old file and get the new one, or a new page may get the old file from a cache. Either way,
 * the chunk can fail to load.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * output: { chunkFilename: '[name].[contenthash].js' }
 * </pre>
 */
public final class UnhashedAsset implements Rule<UnhashedAsset.Config> {
    private static final Pattern SERVER = Pattern.compile("(?<![a-z])(server|node|ssr|electron)(?![a-z])");

    /**
     * The options.
     *
     * @param ignore Files that are not reported. Each entry is a pattern or a part of a file's name.
     */
    public record Config(List<Glob> ignore) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("unhashed-asset", Category.BUNDLE, new Config(List.of()))
                .forBrowsersOnly();
    }

    /** No chunk loads one, and its address has to stay the same. */
    private static boolean mayBeServiceWorker(Chunk chunk, Build build) {
        return MissingDataException.attempt(chunk::parents)
                .map(List::isEmpty)
                .orElseGet(() -> !build.has(Build.Part.DEPENDENCIES));
    }

    @Override
    public void check(RuleContext<Config> context) {
        String audience = context.build().name().orElse("") + " "
                + context.configs().map(configs -> configs.get("target")).orElse("");
        if (SERVER.matcher(audience).find()) {
            return;
        }
        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());
        List<Asset> unhashed = context.chunkGraph().chunks().stream()
                .filter(chunk -> !chunk.isInitial() && !mayBeServiceWorker(chunk, context.build()))
                .flatMap(chunk -> chunk.assets().stream())
                .filter(asset -> asset.isDownloaded()
                        && asset.inlinedInto().isEmpty()
                        && !asset.hasHash()
                        && !ignores.hasPath(asset.name()))
                .distinct()
                .toList();
        if (!unhashed.isEmpty()
                && context.chunkGraph().assets().stream()
                        .anyMatch(asset -> asset.type() == AssetType.JS && asset.isMinified())) {
            context.report(ReportData.of("Lazily loaded files have no hash in their name: "
                            + Phrases.list(unhashed.stream().map(Asset::name).sorted()) + ".")
                    .withIdentity("unhashed")
                    .withInstances(unhashed.stream().map(Asset::key).toList())
                    .withSuggestion(Remedy.HASH_NAMES.wordedFor(context.build())));
        }
        ignores.noteUnused();
    }
}
