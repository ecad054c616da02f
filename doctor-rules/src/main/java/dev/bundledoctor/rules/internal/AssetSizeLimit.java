package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.CheckEndContext;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rules.internal.support.BuildFilter;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Keeps each emitted file within a budget.
 *
 * <h2>What it does</h2>
 *
 * <p>Checks the size of each file that users download. A file's limit is the most specific one that you have set: a
 * pattern in {@code files} that matches its name, or else the limit for its type in {@code types}, or else
 * {@code maxSize}. A pattern without a slash, such as {@code hero*.avif}, matches a file of that name in any folder.
 *
 * <p>A pattern in {@code totals} limits the sum of all the files that it matches. With gzip or Brotli, each file is
 * compressed on its own. These limits apply beside those of the single files.
 *
 * <p>Source maps, licence texts, hot updates and precompressed copies such as {@code main.js.gz} are not checked.
 *
 * <h2>Why it matters</h2>
 *
 * <p>One oversized picture, font or script can outweigh all the other files together.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "asset-size-limit": ["error", {
 *   "types": { "js": "250 kB", "css": "50 kB", "font": "60 kB", "image": "200 kB" },
 *   "files": { "hero*.avif": "400 kB" },
 *   "totals": { "vendor-*.js": "600 kB" }
 * }]
 * </pre>
 */
public final class AssetSizeLimit implements Rule<AssetSizeLimit.Config> {
    /**
     * The options.
     *
     * @param maxSize The limit for a file that has no limit in {@code files} or {@code types}.
     * @param types A limit for each type of file: {@code js}, {@code css}, {@code font}, {@code image}, {@code html},
     *     {@code media}, {@code wasm} or {@code other}.
     * @param files Limits for the files whose names match a pattern. If several patterns match a file, the last one
     *     applies.
     * @param totals Limits for the sum of all the files whose names match a pattern.
     * @param measure Which size is counted: the source code, the emitted files ({@code parsed}), or those files
     *     compressed.
     * @param ignore Files that are not checked.
     * @param builds The names of the compilers to check. If the list is empty, all that build for browsers are checked.
     */
    public record Config(
            Optional<ByteSize> maxSize,
            Map<AssetType, ByteSize> types,
            Map<Glob, ByteSize> files,
            Map<Glob, ByteSize> totals,
            Measure measure,
            List<Glob> ignore,
            List<Glob> builds) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of(
                        "asset-size-limit",
                        Category.BUNDLE,
                        new Config(
                                Optional.empty(), Map.of(), Map.of(), Map.of(), Measure.PARSED, List.of(), List.of()))
                .withSeverity(Severity.IGNORE);
    }

    @Override
    public void check(RuleContext<Config> context) {
        Config config = context.ruleConfig();
        if (config.maxSize().isEmpty()
                && config.types().isEmpty()
                && config.files().isEmpty()
                && config.totals().isEmpty()) {
            context.skip("It has no limit. Set maxSize, types, files or totals.");
        }
        if (!new BuildFilter(config.builds()).budgets(context)) {
            return;
        }
        Ignores ignores = new Ignores(context, config.ignore());
        Set<Glob> idle = new LinkedHashSet<>(config.files().keySet());
        for (Asset asset : context.chunkGraph().assets().stream()
                .filter(Asset::isDownloaded)
                .toList()) {
            Optional<ByteSize> limit =
                    Optional.ofNullable(config.types().get(asset.type())).or(config::maxSize);
            for (Map.Entry<Glob, ByteSize> file : config.files().entrySet()) {
                if (fits(file.getKey(), asset)) {
                    limit = Optional.of(file.getValue());
                    idle.remove(file.getKey());
                }
            }
            if (limit.isPresent() && !ignores.hasPath(nameOf(asset))) {
                check(context, asset, limit.get());
            }
        }
        config.totals().forEach((pattern, limit) -> {
            List<Asset> fitting = context.chunkGraph().assets().stream()
                    .filter(asset -> asset.isDownloaded() && fits(pattern, asset))
                    .toList();
            if (fitting.isEmpty()) {
                idle.add(pattern);
            }
            checkTotal(
                    context,
                    pattern,
                    limit,
                    fitting.stream()
                            .filter(asset -> !ignores.hasPath(nameOf(asset)))
                            .toList());
        });
        Stream.concat(config.files().keySet().stream(), config.totals().keySet().stream())
                .forEach(pattern -> context.requireFit(
                        pattern.toString(),
                        !idle.contains(pattern),
                        () -> "No asset fits " + pattern + ". Correct the pattern, or remove it."));
        ignores.noteUnused();
    }

    @Override
    public void onCheckEnd(CheckEndContext<Config> context) {
        new BuildFilter(context.ruleConfig().builds()).requireAny(context.result());
    }

    private static void check(RuleContext<Config> context, Asset asset, ByteSize limit) {
        Measure measure = context.ruleConfig().measure();
        try {
            long bytes = asset.size().require(measure);
            if (bytes > limit.bytes()) {
                context.report(ReportData.of(asset.name() + " is " + Phrases.overLimit(bytes, limit, measure) + ".")
                        .withIdentity(asset.key())
                        .withAmount(bytes));
            }
        } catch (MissingDataException missing) {
            context.skip(missing.reason());
        }
    }

    private static void checkTotal(RuleContext<Config> context, Glob pattern, ByteSize limit, List<Asset> assets) {
        Measure measure = context.ruleConfig().measure();
        try {
            long bytes = Size.sum(assets.stream().map(Asset::size).toList()).require(measure);
            if (bytes > limit.bytes()) {
                String largest = Phrases.list(assets.stream()
                        .sorted(Comparator.comparingLong(asset -> -asset.size().require(measure)))
                        .map(asset -> asset.name() + " (" + Phrases.amount(asset.size(), measure) + ")"));
                context.report(ReportData.of("The total of " + pattern + " is "
                                + Phrases.overLimit(bytes, limit, measure) + ". It holds " + largest + ".")
                        .withIdentity("total", pattern.toString())
                        .withAmount(bytes));
            }
        } catch (MissingDataException missing) {
            context.skip(missing.reason());
        }
    }

    private static boolean fits(Glob pattern, Asset asset) {
        String name = nameOf(asset);
        return pattern.matches(name) || pattern.matches(name.substring(name.lastIndexOf('/') + 1));
    }

    private static String nameOf(Asset asset) {
        return asset.name().replaceFirst("\\?.*", "");
    }
}
