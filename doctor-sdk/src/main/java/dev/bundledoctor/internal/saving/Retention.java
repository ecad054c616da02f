package dev.bundledoctor.internal.saving;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.attribution.BuildSizes;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.EntryFacts;
import dev.bundledoctor.internal.saving.flow.Branches;
import dev.bundledoctor.internal.saving.flow.FlowGraph;
import dev.bundledoctor.internal.saving.flow.NodeSet;
import dev.bundledoctor.internal.tools.support.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Tells which modules each module or import keeps in a build, on a page, or in one entry's initial load. Imports are
 * nodes of the graph too, between importer and targets, so that one dominator tree answers for modules and imports.
 */
public final class Retention {
    private final BuildFacts build;
    private final IntPredicate holdsModule;
    private final IntPredicate holdsAsset;
    private final FlowGraph graph;
    private final TreeSizes dominated;
    private final TreeSizes alongPaths;

    private Retention(
            BuildFacts build, BuildSizes sizes, IntPredicate holdsModule, IntPredicate holdsAsset, FlowGraph graph) {
        this.build = build;
        this.holdsModule = holdsModule;
        this.holdsAsset = holdsAsset;
        this.graph = graph;
        this.dominated = new TreeSizes(build, sizes, holdsModule, holdsAsset, graph::dominators);
        this.alongPaths = new TreeSizes(build, sizes, holdsModule, holdsAsset, graph::pathTree);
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
            sizes.placement().assetsOfChunk(chunk).forEach(assets::set);
        }
        return new Retention(
                build, sizes, modules::get, assets::get, ImportGraph.ofInitialLoad(build, entry, modules::get));
    }

    public static Retention ofPage(BuildFacts build, BuildSizes sizes, List<Integer> files) {
        BitSet modules = new BitSet();
        BitSet assets = new BitSet();
        for (int asset : files) {
            assets.set(asset);
            sizes.placement().modulesIn(asset).forEach(modules::set);
        }
        Stream<EntryFacts> started = build.entries().stream()
                .filter(entry -> entry.initialChunks().stream()
                        .flatMap(chunk -> sizes.placement().assetsOfChunk(chunk).stream())
                        .allMatch(asset ->
                                assets.get(asset) || build.assets().get(asset).type() != AssetType.JS));
        return new Retention(
                build, sizes, modules::get, assets::get, ImportGraph.ofPage(build, started.toList(), modules));
    }

    public FlowGraph graph() {
        return graph;
    }

    public boolean holdsModule(int module) {
        return holdsModule.test(module);
    }

    /** Returns the modules of this load that are among the nodes of these sets, sorted and without repeats. */
    public List<Integer> modulesAmong(NodeSet... sets) {
        IntList held = new IntList();
        for (NodeSet nodes : sets) {
            nodes.forEach(node -> {
                int module = ImportGraph.moduleAt(build, node);
                if (module >= 0 && holdsModule(module)) {
                    held.add(module);
                }
            });
        }
        int[] sorted = held.toArray();
        Arrays.sort(sorted);
        List<Integer> modules = new ArrayList<>(sorted.length);
        for (int at = 0; at < sorted.length; at++) {
            if (at == 0 || sorted[at] != sorted[at - 1]) {
                modules.add(sorted[at]);
            }
        }
        return modules;
    }

    public boolean holdsAsset(int asset) {
        return holdsAsset.test(asset);
    }

    /** Returns the size of the whole modules that one node keeps. */
    public Size retained(int node) {
        return dominated.of(() -> Branches.under(node));
    }

    /** Returns the size of the whole modules that each group of nodes keeps. */
    public List<Size> retainedByEach(List<int[]> groups) {
        return graph.lossesOfEach(groups).stream().map(alongPaths::of).toList();
    }
}
