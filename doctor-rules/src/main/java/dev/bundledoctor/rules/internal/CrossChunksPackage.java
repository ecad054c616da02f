package dev.bundledoctor.rules.internal;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rules.internal.advice.Remedy;
import dev.bundledoctor.rules.internal.advice.Signal;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds package code that is emitted in several chunks.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports the modules of a package that are copied into two or more chunks. Packages that are repeated in the same
 * set of chunks are combined into one finding.
 *
 * <p>The chunks of workers do not count, because a worker cannot share code with the page. The runtime of Module
 * Federation does not count either. Until you set this rule yourself, it reports nothing when a framework such as
 * Next.js decides how the chunks are split.
 *
 * <h2>Why it matters</h2>
 *
 * <p>Someone who loads both chunks downloads and parses that code twice.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "cross-chunks-package": ["warn", { "ignore": ["&#64;babel/runtime"] }]
 * </pre>
 */
public final class CrossChunksPackage implements Rule<CrossChunksPackage.Config> {
    /**
     * The options.
     *
     * @param ignore Packages that may be repeated in several chunks.
     * @param minSize Repeated code is reported only if its source is at least this large. For less code, a further
     *     request costs more than the copy does.
     */
    public record Config(List<Glob> ignore, ByteSize minSize) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("cross-chunks-package", Category.BUNDLE, new Config(List.of(), new ByteSize(500)))
                .withCode("E1002")
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        if (!Signal.mayBlameChunking(context)) {
            return;
        }
        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());
        Set<Chunk> workers = Graphs.workerChunks(context);
        Map<Set<Chunk>, List<BundleModule>> repeatedIn = new LinkedHashMap<>();
        for (BundlePackage shipped : context.packageGraph().packages()) {
            List<BundleModule> repeated = shipped.modules().stream()
                    .filter(module -> !Graphs.isFederationRuntime(module))
                    .filter(module -> module.chunks().stream()
                                    .filter(chunk -> !workers.contains(chunk))
                                    .count()
                            > 1)
                    .toList();
            if (!repeated.isEmpty() && !ignores.hasName(shipped.name())) {
                Set<Chunk> chunks = repeated.stream()
                        .flatMap(module -> module.chunks().stream())
                        .collect(toSet());
                repeatedIn.computeIfAbsent(chunks, unused -> new ArrayList<>()).addAll(repeated);
            }
        }
        repeatedIn.forEach((chunks, modules) -> {
            Size spare = Graphs.spareCopies(modules);
            if (spare.require(Measure.SOURCE) >= context.ruleConfig().minSize().bytes()) {
                List<BundlePackage> packages = modules.stream()
                        .flatMap(module -> module.owner().stream())
                        .distinct()
                        .toList();
                ReportData data = ReportData.of("The same code of "
                                + Phrases.list(packages.stream().map(BundlePackage::name)) + " is emitted in "
                                + chunks.size() + " chunks: " + Phrases.chunks(chunks) + ".")
                        .withIdentity(packages.stream().map(BundlePackage::name).toArray(String[]::new))
                        .withSavings(spare)
                        .withSuggestion(Remedy.SHARE_CHUNKS.wordedFor(context.build()));
                context.report(Graphs.blame(data, packages.get(0)));
            }
        });
        ignores.noteUnused();
    }
}
