package dev.bundledoctor.internal.saving;

import dev.bundledoctor.graph.Accuracy;
import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.saving.flow.NodeSet;
import dev.bundledoctor.internal.tools.support.IntList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Tells when a bundler may merge or split chunks after a change. That hardly changes the parsed bytes, but the same code
 * compresses better in one file than in two.
 */
record Regrouping(BuildFacts build, Importers importers) {
    /** Chosen by judgement, from the rebuilds of the frameworks' apps, where regrouping changed up to this many gzip bytes. */
    private static final int MOST_COMPRESSED_BYTES = 2000;

    /** Tells whether a module stays, in a chunk that it shares, but loses its last importer in some other chunk. */
    boolean follows(NodeSet lost) {
        IntList edges = new IntList();
        ImportGraph.forEachImport(build, lost, edges::add);
        return IntStream.of(edges.toArray())
                .mapToObj(build.imports()::get)
                .anyMatch(edge -> edge.liveTargets().stream()
                        .anyMatch(target -> losesChunk(target, chunksOf(edge.from()), lost)));
    }

    /** Returns the accuracy of a saving by one measure, where {@code regroups} tells whether the chunks may change. */
    Accuracy accuracyOf(Size saving, Measure measure, BooleanSupplier regroups) {
        boolean mayMiss = (measure == Measure.GZIP || measure == Measure.BROTLI)
                && build.maker().has(BundlerTrait.GROUPS_BY_IMPORTERS)
                && Tolerance.isExceeded(MOST_COMPRESSED_BYTES, saving.require(measure))
                && !saving.isEstimated(measure)
                && regroups.getAsBoolean();
        return mayMiss ? Accuracy.ESTIMATE : Accuracy.CLOSE;
    }

    private boolean losesChunk(int module, List<Integer> importing, NodeSet lost) {
        return !lost.contains(ImportGraph.moduleNode(module))
                && !importing.isEmpty()
                && chunksOf(module).stream()
                        .map(build.chunks()::get)
                        .anyMatch(chunk -> chunk.manual() != ChunkFacts.Manual.CERTAIN
                                && (!chunk.initial() || build.entries().size() > 1))
                && Collections.disjoint(chunksOf(module), importing)
                && importers.of(module).stream()
                        .noneMatch(edge -> !lost.contains(ImportGraph.importNode(build, edge))
                                && importers.keeps(edge, module)
                                && chunksOf(build.imports().get(edge).from()).equals(importing));
    }

    private List<Integer> chunksOf(int module) {
        return build.modules().get(module).chunks();
    }
}
