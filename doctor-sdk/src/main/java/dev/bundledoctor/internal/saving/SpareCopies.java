package dev.bundledoctor.internal.saving;

import dev.bundledoctor.internal.emitted.Placement;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.saving.flow.NodeSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Finds the modules that stay in the build but leave some of its files. A module can have a copy in several files, each
 * for its own importers, and a copy goes when those importers go.
 */
record SpareCopies(BuildFacts build, Placement placement, Importers importers, NodeSet lost) {

    /** Returns the modules by the asset that they leave. */
    Map<Integer, Set<Integer>> find() {
        Set<Integer> atRisk = new TreeSet<>();
        Deque<Integer> pending = new ArrayDeque<>();
        ImportGraph.forEachImport(
                build, lost, edge -> build.imports().get(edge).liveTargets().forEach(pending::add));
        while (!pending.isEmpty()) {
            int module = pending.pop();
            if (!lost.contains(ImportGraph.moduleNode(module))
                    && assetsOf(module).size() != 1
                    && atRisk.add(module)) {
                pending.addAll(targetsOf(module));
            }
        }
        if (atRisk.isEmpty()) {
            return Map.of();
        }
        Map<Integer, Set<Integer>> byAsset = new TreeMap<>();
        atRisk.stream()
                .flatMap(module -> assetsOf(module).stream())
                .distinct()
                .forEach(asset -> byAsset.put(asset, unneededIn(asset, atRisk)));
        return byAsset;
    }

    private Set<Integer> unneededIn(int asset, Set<Integer> atRisk) {
        Set<Integer> unneeded = atRisk.stream()
                .filter(module -> assetsOf(module).isEmpty() || assetsOf(module).contains(asset))
                .collect(Collectors.toCollection(TreeSet::new));
        Deque<Integer> pending = unneeded.stream()
                .filter(module -> isNeededFromOutside(module, asset, unneeded))
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (!pending.isEmpty()) {
            int module = pending.pop();
            if (unneeded.remove(module)) {
                pending.addAll(targetsOf(module));
            }
        }
        unneeded.removeIf(module -> assetsOf(module).isEmpty());
        return unneeded;
    }

    /**
     * Tells whether an importer that is not at risk still needs the module's copy in this asset. An importer in a file
     * that has no copy of its own may rely on this copy.
     */
    private boolean isNeededFromOutside(int module, int asset, Set<Integer> atRisk) {
        Set<Integer> copies = new HashSet<>(assetsOf(module));
        return importers.graph().distance(ImportGraph.moduleNode(module)) == 1
                || importers.of(module).stream().anyMatch(edge -> {
                    int node = ImportGraph.importNode(build, edge);
                    ImportFacts facts = build.imports().get(edge);
                    List<Integer> homes = assetsOf(facts.from());
                    boolean isElsewhere = !homes.isEmpty()
                            && !homes.contains(asset)
                            && (copies.isEmpty() || copies.containsAll(homes));
                    return importers.isActive(edge)
                            && !lost.contains(node)
                            && facts.liveTargets().contains(module)
                            && (facts.kind().isLazy() || (!atRisk.contains(facts.from()) && !isElsewhere));
                });
    }

    private List<Integer> targetsOf(int module) {
        return build.importsOf(module).stream()
                .filter(edge -> !edge.kind().isLazy())
                .flatMap(edge -> edge.liveTargets().stream())
                .toList();
    }

    /** Returns the assets with a copy of a module. A CSS module is in a script and a style sheet, but is one copy. */
    private List<Integer> assetsOf(int module) {
        List<Integer> assets = placement.assetsOfModule(module);
        return build.modules().get(module).chunks().size() == 1
                ? assets.subList(0, Math.min(1, assets.size()))
                : assets;
    }
}
