package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rules.internal.advice.Remedy;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds chunks that are too large or too small, or that mix your code with much library code.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports three problems:
 *
 * <ul>
 *   <li>A chunk holds your own code together with more third-party code than {@code maxVendorSize}.
 *   <li>A chunk is larger than {@code maxChunkSize}. It is not reported if one of its modules is over that limit by
 *       itself.
 *   <li>An entry loads more than {@code maxTinyChunks} tiny scripts at the start.
 * </ul>
 *
 * <p>The finding suggests a {@code splitChunks} setting if the bundler has one. esbuild has no such setting, so for
 * esbuild only oversized chunks are reported.
 *
 * <p>Splitting a chunk keeps the bundler from merging its modules, so the build as a whole grows a little. The rule is
 * off by default because following it saves no bytes.
 *
 * <h2>Why it matters</h2>
 *
 * <p>If libraries share a chunk with your code, each change to your code makes users download those libraries again. A
 * huge chunk cannot be downloaded in parallel pieces. Each tiny chunk costs a request and compresses badly.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "chunk-splitting": ["warn", { "maxChunkSize": "1 MB" }]
 * </pre>
 */
public final class ChunkSplitting implements Rule<ChunkSplitting.Config> {
    /**
     * The options.
     *
     * @param maxVendorSize The most third-party code that may share a chunk with your own code.
     * @param maxChunkSize The most JavaScript that a chunk may hold.
     * @param tinyChunkSize A chunk below this size counts as tiny.
     * @param maxTinyChunks The most tiny chunks that an entry may load at the start.
     * @param ignore The names of chunks or entries that are not reported.
     */
    public record Config(
            ByteSize maxVendorSize,
            ByteSize maxChunkSize,
            ByteSize tinyChunkSize,
            int maxTinyChunks,
            List<Glob> ignore) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of(
                        "chunk-splitting",
                        Category.BUNDLE,
                        new Config(new ByteSize(150_000), new ByteSize(500_000), new ByteSize(5000), 10, List.of()))
                .withSeverity(Severity.IGNORE)
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        Config config = context.ruleConfig();
        Ignores ignores = new Ignores(context, config.ignore());
        boolean canSplit = !context.build().traits().contains(BundlerTrait.FIXED_CHUNKS);
        for (Chunk chunk : context.chunkGraph().chunks()) {
            for (Asset script : scripts(chunk)) {
                long bytes = script.size().require(Measure.PARSED);
                Optional<ReportData> problem =
                        canSplit && bytes > config.maxVendorSize().bytes()
                                ? mixed(context, chunk, script)
                                : Optional.empty();
                problem.or(() -> bytes > config.maxChunkSize().bytes()
                                ? oversized(context, chunk, script)
                                : Optional.empty())
                        .filter(data -> !ignores.hasName(chunk.label()))
                        .ifPresent(context::report);
            }
        }
        for (Entry entry : context.chunkGraph().entries()) {
            long tiny = entry.initialChunks().stream()
                    .flatMap(chunk -> scripts(chunk).stream())
                    .filter(script -> script.size().require(Measure.PARSED)
                            < config.tinyChunkSize().bytes())
                    .count();
            if (canSplit && tiny > config.maxTinyChunks() && !ignores.hasName(entry.name())) {
                context.report(ReportData.of(entry.name() + " starts with " + tiny + " scripts under "
                                + config.tinyChunkSize() + "; the limit is " + config.maxTinyChunks() + ".")
                        .withIdentity(entry.name(), "tiny")
                        .withAmount(tiny)
                        .withSuggestion(Remedy.JOIN_CHUNKS.wordedFor(context.build())));
            }
        }
        ignores.noteUnused();
    }

    private static List<Asset> scripts(Chunk chunk) {
        return chunk.assets().stream()
                .filter(asset -> asset.type() == AssetType.JS)
                .toList();
    }

    private static Optional<ReportData> mixed(RuleContext<Config> context, Chunk chunk, Asset script) {
        if (chunk.modules().stream().noneMatch(BundleModule::isOwnCode)) {
            return Optional.empty();
        }
        Map<String, Long> vendors = new HashMap<>();
        script.parts().stream()
                .filter(part ->
                        !part.module().isOwnCode() && part.module().owner().isPresent())
                .forEach(part -> vendors.merge(
                        Graphs.ownerName(part.module()), part.size().require(Measure.PARSED), Long::sum));
        long bytes = vendors.values().stream().mapToLong(Long::longValue).sum();
        ByteSize limit = context.ruleConfig().maxVendorSize();
        if (bytes <= limit.bytes()) {
            return Optional.empty();
        }
        List<String> largest = vendors.keySet().stream()
                .sorted(Comparator.comparing((String name) -> vendors.get(name))
                        .reversed()
                        .thenComparing(name -> name))
                .toList();
        return Optional.of(ReportData.of("The third-party code beside yours in the chunk " + chunk.label() + " is "
                        + Phrases.overLimit(bytes, limit, Measure.PARSED) + ". The largest: "
                        + Phrases.list(largest.stream()) + ".")
                .withIdentity(script.key(), "mixed")
                .withInstances(vendors.keySet())
                .withSuggestion(Remedy.SPLIT_VENDORS.wordedFor(context.build())));
    }

    private static Optional<ReportData> oversized(RuleContext<Config> context, Chunk chunk, Asset script) {
        ByteSize limit = context.ruleConfig().maxChunkSize();
        List<BundleModule> modules = chunk.modules().stream()
                .sorted(Comparator.comparingLong(module -> -module.size().require(Measure.SOURCE)))
                .toList();
        // A module's source is the most that it can emit, which spares reading the asset for all but huge ones.
        if (modules.isEmpty()
                || (modules.get(0).size().require(Measure.SOURCE) > limit.bytes()
                        && modules.get(0).size().rank() > limit.bytes())) {
            return Optional.empty();
        }
        Map<String, Long> owners = new LinkedHashMap<>();
        modules.forEach(
                module -> owners.merge(Graphs.ownerName(module), module.size().require(Measure.SOURCE), Long::sum));
        Stream<String> largest = owners.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .map(Map.Entry::getKey);
        return Optional.of(ReportData.of("The chunk " + chunk.label() + " is "
                        + Phrases.overLimit(script.size().require(Measure.PARSED), limit, Measure.PARSED)
                        + ". It holds " + Phrases.list(largest) + ".")
                .withIdentity(script.key(), "oversized")
                .withSuggestion(Remedy.SPLIT_BY_SIZE.wordedFor(context.build(), limit.bytes())));
    }
}
