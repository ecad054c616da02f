package dev.bundledoctor.internal.size;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.EntryFacts;
import dev.bundledoctor.internal.flow.FlowGraph;
import dev.bundledoctor.internal.support.Lazy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;

/**
 * What keeps what in a build, or in one entry's initial load. Imports are nodes of the graph too, between importer and
 * targets, so that one dominator tree answers for modules and imports alike.
 */
public final class Retention {
    private final BuildFacts build;
    private final BuildSizes sizes;
    private final IntPredicate holdsModule;
    private final IntPredicate holdsAsset;
    private final FlowGraph graph;
    private final Map<Measure, Lazy<Sums>> sums = new EnumMap<>(Measure.class);
    private final Lazy<long[]> doubts;

    /** For each node: the bytes under it, and the count of modules under it whose bytes are unknown. */
    private record Sums(IntToLongFunction bytes, IntToLongFunction unknowns, Optional<MissingDataException> reason) {}

    private Retention(
            BuildFacts build, BuildSizes sizes, IntPredicate holdsModule, IntPredicate holdsAsset, FlowGraph graph) {
        this.build = build;
        this.sizes = sizes;
        this.holdsModule = holdsModule;
        this.holdsAsset = holdsAsset;
        this.graph = graph;
        for (Measure measure : Measure.values()) {
            sums.put(measure, new Lazy<>(() -> sum(measure)));
        }
        doubts = new Lazy<>(() -> graph.dominators().sums(this::doubt));
    }

    public static Retention ofBuild(BuildFacts build, BuildSizes sizes) {
        IntPredicate ships = module -> !build.modules().get(module).chunks().isEmpty();
        return new Retention(build, sizes, ships, asset -> true, ImportGraph.ofBuild(build));
    }

    public static Retention ofInitialLoad(BuildFacts build, BuildSizes sizes, EntryFacts entry) {
        BitSet modules = new BitSet();
        BitSet assets = new BitSet();
        for (int chunk : entry.initialChunks()) {
            build.chunks().get(chunk).units().forEach(unit -> unit.modules().forEach(modules::set));
            sizes.assetsOfChunk(chunk).forEach(assets::set);
        }
        return new Retention(
                build, sizes, modules::get, assets::get, ImportGraph.ofInitialLoad(build, entry, modules::get));
    }

    public FlowGraph graph() {
        return graph;
    }

    /** Returns the size of all that one node keeps. */
    public Size retained(int node) {
        return Size.of(
                measure -> {
                    Sums all = requireNonNull(sums.get(measure)).get();
                    if (all.unknowns().applyAsLong(node) > 0) {
                        throw all.reason().orElseThrow();
                    }
                    return all.bytes().applyAsLong(node);
                },
                () -> BuildSizes.isEstimate(doubts.get()[node], retained(node).require(Measure.PARSED)));
    }

    /** Returns the modules that go with these nodes. */
    public List<Integer> lostWithout(int[] nodes) {
        return graph.lostWithout(nodes).stream()
                .map(node -> ImportGraph.moduleAt(build, node))
                .filter(module -> module >= 0 && holdsModule.test(module))
                .boxed()
                .toList();
    }

    public Size sizeOf(Supplier<List<Integer>> modules) {
        return sizes.sizeOf(modules, holdsAsset);
    }

    private Sums sum(Measure measure) {
        if (measure != Measure.SOURCE) {
            sizes.prepare(measure, holdsAsset);
        }
        BitSet unknown = new BitSet();
        List<MissingDataException> reasons = new ArrayList<>();
        long[] bytes = graph.dominators().sums(node -> {
            int module = ImportGraph.moduleAt(build, node);
            try {
                return module >= 0 && holdsModule.test(module) ? sizes.moduleBytes(module, measure, holdsAsset) : 0;
            } catch (MissingDataException missing) {
                unknown.set(node);
                reasons.add(missing);
                return 0;
            }
        });
        long[] unknowns = graph.dominators().sums(node -> unknown.get(node) ? 1 : 0);
        return new Sums(
                node -> bytes[node], node -> unknowns[node], reasons.stream().findFirst());
    }

    private long doubt(int node) {
        int module = ImportGraph.moduleAt(build, node);
        try {
            return module >= 0 ? sizes.doubt(module, holdsAsset) : 0;
        } catch (MissingDataException unknown) {
            return 0;
        }
    }
}
