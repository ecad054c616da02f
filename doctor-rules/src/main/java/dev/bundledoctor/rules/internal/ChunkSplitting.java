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
 * Finds chunks that are cut badly.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports a chunk in which much third-party code sits beside your own; a chunk that is too large, unless one module
 * alone makes it so; and an entry that starts with a swarm of tiny scripts. It suggests the {@code splitChunks}
 * setting, where there is one. esbuild has no such setting, so there only oversized chunks
 * are reported.
 *
 * <p>Cutting a chunk up keeps its modules from being merged, so the build as a whole grows somewhat. As it wins no bytes, the rule is off by default.
 *
 * <h2>Why it matters</h2>
 *
 * <p>Each change to your code makes users download the libraries beside it again, a huge chunk cannot load in
 * parallel, and each tiny one costs a request and compresses badly.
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
     * @param maxVendorSize The most third-party code that may share a chunk with yours.
     * @param maxChunkSize The most script that a chunk may hold.
     * @param tinyChunkSize The size below which a chunk is tiny.
     * @param maxTinyChunks The most tiny chunks that an entry may start with.
     * @param ignore Chunks or entries to leave out, by name.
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
