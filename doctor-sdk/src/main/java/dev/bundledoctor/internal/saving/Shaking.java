package dev.bundledoctor.internal.saving;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.attribution.DeclarationPlaces;
import dev.bundledoctor.internal.emitted.Emitted;
import dev.bundledoctor.internal.emitted.Placement;
import dev.bundledoctor.internal.emitted.compress.Cuts;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.saving.flow.FlowGraph;
import dev.bundledoctor.internal.saving.flow.NodeSet;
import dev.bundledoctor.internal.source.Sources;
import dev.bundledoctor.internal.source.imports.ImportDetails;
import dev.bundledoctor.internal.source.skim.Declarations;
import dev.bundledoctor.internal.tools.support.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shakes the tree again after a removal. A module that stays loses the exports that only the removed code took, and then
 * the imports that only those exports used, and so on.
 */
final class Shaking {
    /** Chosen for speed. A library's module that is smaller has too little to lose to be worth reading. */
    private static final int LEAST_SOURCE_BYTES = 2000;

    /**
     * Chosen for speed. Each round follows the lost exports one module further. Stopping early only makes a saving
     * smaller.
     */
    private static final int MOST_ROUNDS = 6;
    /**
     * Chosen for speed. Behind more barrel files than this, every export counts as needed, which only makes a saving
     * smaller.
     */
    private static final int MOST_BARRELS = 4;
    /**
     * Chosen by judgement. A minifier may map a few bytes to a declaration that it has dropped, so a declaration counts
     * as shipped only if more bytes than this map to it.
     */
    private static final int STRAY_BYTES = 20;

    private final BuildFacts build;
    private final Sources sources;
    private final Importers importers;
    private final Placement placement;
    private final DeclarationPlaces places;
    private final FlowGraph graph;
    private final IntList removed = new IntList();
    /** The names that the imports of the shaken modules still take. */
    private final Map<Integer, Set<String>> narrowed = new TreeMap<>();

    private final Map<Integer, List<Loss.Fragment>> fragments = new TreeMap<>();
    private NodeSet lost;

    Shaking(Emitted emitted, Sources sources, Importers importers, DeclarationPlaces places, int[] nodes) {
        this.build = emitted.build();
        this.placement = emitted.placement();
        this.sources = sources;
        this.importers = importers;
        this.places = places;
        this.graph = importers.graph();
        for (int node : nodes) {
            removed.add(node);
        }
        this.lost = graph.lostWithout(nodes);
        for (int round = 0; round < MOST_ROUNDS && shakeOnce(); round++) {
            lost = graph.lostWithout(removed());
        }
    }

    /** Returns the nodes that were removed, and the imports that nothing uses without them. */
    int[] removed() {
        return removed.toArray();
    }

    NodeSet lost() {
        return lost;
    }

    List<Loss.Fragment> fragments() {
        return fragments.isEmpty()
                ? List.of()
                : fragments.entrySet().stream()
                        .filter(module -> !lost.contains(ImportGraph.moduleNode(module.getKey())))
                        .flatMap(module -> module.getValue().stream())
                        .toList();
    }

    private boolean shakeOnce() {
        Map<Integer, Set<String>> before = Map.copyOf(narrowed);
        SortedMap<Integer, List<Integer>> weakened = new TreeMap<>();
        IntConsumer weaken = edge -> {
            for (int target : build.imports().get(edge).liveTargets()) {
                if (!lost.contains(ImportGraph.moduleNode(target)) && isWorthReading(target)) {
                    weakened.computeIfAbsent(target, unused -> new ArrayList<>())
                            .add(edge);
                }
            }
        };
        ImportGraph.forEachImport(build, lost, weaken);
        narrowed.keySet().forEach(weaken::accept);
        weakened.forEach((module, edges) ->
                sources.imports().declarationsOf(module).ifPresent(declared -> shake(module, declared, edges)));
        return !narrowed.equals(before);
    }

    private boolean isWorthReading(int module) {
        ModuleFacts facts = build.modules().get(module);
        return facts.chunks().isEmpty()
                || facts.sourceSize() >= LEAST_SOURCE_BYTES
                || sources.ownership().isOwnCode(module);
    }

    private void shake(int module, Declarations declared, List<Integer> weakened) {
        Set<String> atRisk = new HashSet<>();
        for (int edge : weakened) {
            // To learn an import's names may mean reading its file, and a helper has thousands of importers.
            if (atRisk.addAll(asExportsOf(module, edge, sources.imports().namesKept(edge), declared))
                    && declared.stars().isEmpty()
                    && atRisk.containsAll(declared.exports())) {
                break;
            }
        }
        Set<String> needed = needed(module, declared, atRisk, MOST_BARRELS);
        if (needed.contains(Declarations.ALL) || needed.containsAll(atRisk)) {
            return;
        }
        atRisk.addAll(needed);
        BitSet unexplained = unexplained(module, declared, declared.needs(atRisk, new BitSet()));
        Declarations.Needs was = declared.needs(atRisk, unexplained);
        Declarations.Needs is = declared.needs(needed, unexplained);
        fragments.put(
                module,
                placement.assetsOfModule(module).stream()
                        .map(asset -> fragment(asset, module, declared, was, is))
                        .toList());
        int first = build.firstImportFrom(module);
        for (int edge = first; edge < first + build.importsOf(module).size(); edge++) {
            String request = build.imports().get(edge).request();
            Optional<Set<String>> names = is.takenFrom(request);
            if (names.isPresent()
                    && !names.equals(was.takenFrom(request))
                    && !names.get().equals(narrowed.put(edge, names.get()))
                    && names.get().isEmpty()
                    && isPure(edge)) {
                removed.add(ImportGraph.importNode(build, edge));
            }
        }
    }

    /**
     * Returns the exports of a module that its remaining importers take. The search stops as soon as they include every
     * export that is at risk.
     */
    private Set<String> needed(int module, Declarations declared, Set<String> atRisk, int barrels) {
        if (barrels == 0 || graph.distance(ImportGraph.moduleNode(module)) == 1) {
            return ImportDetails.ALL;
        }
        Set<String> needed = new HashSet<>();
        for (int edge : importers.of(module)) {
            int node = ImportGraph.importNode(build, edge);
            if (graph.reaches(node)
                    && !lost.contains(node)
                    && build.imports().get(edge).liveTargets().contains(module)) {
                needed.addAll(asExportsOf(module, edge, stillTaken(edge, barrels), declared));
                if (needed.contains(Declarations.ALL) || needed.containsAll(atRisk)) {
                    break;
                }
            }
        }
        return needed;
    }

    /** Returns the names that an import still takes. A re-export takes only what the barrel's own importers take. */
    private Set<String> stillTaken(int edge, int barrels) {
        ImportFacts facts = build.imports().get(edge);
        boolean passesOn = facts.kind() == Dependency.Kind.REEXPORT
                || build.modules().get(facts.from()).chunks().isEmpty();
        return Optional.ofNullable(narrowed.get(edge))
                .or(() -> (passesOn ? sources.imports().declarationsOf(facts.from()) : Optional.<Declarations>empty())
                        .flatMap(barrel -> barrel.needs(
                                        needed(facts.from(), barrel, ImportDetails.ALL, barrels - 1), new BitSet())
                                .takenFrom(facts.request())))
                .orElseGet(() -> sources.imports().namesKept(edge));
    }

    /**
     * Translates the names that an import takes into the module's exports. A barrel that was skipped may have renamed
     * an export, as in {@code export { default as Button }}.
     */
    private Set<String> asExportsOf(int module, int edge, Set<String> names, Declarations declared) {
        if (build.imports().get(edge).to() == module || names.isEmpty()) {
            return names;
        }
        return Collections.disjoint(names, declared.exports())
                ? ImportDetails.ALL
                : Stream.concat(names.stream(), Stream.of("default")).collect(toSet());
    }

    /**
     * Returns the declarations that ship although no known use needs them. The bundler kept them for some unknown
     * reason, so they are assumed to stay.
     */
    private BitSet unexplained(int module, Declarations declared, Declarations.Needs known) {
        BitSet units = new BitSet();
        for (int asset : placement.assetsOfModule(module)) {
            places.of(asset, module, declared)
                    .ifPresent(cuts -> IntStream.range(0, cuts.size())
                            .filter(unit -> !known.keeps(unit) && new Cuts(cuts.get(unit)).length() > STRAY_BYTES)
                            .forEach(units::set));
        }
        return units;
    }

    private Loss.Fragment fragment(
            int asset, int module, Declarations declared, Declarations.Needs was, Declarations.Needs is) {
        IntPredicate goes = unit -> was.keeps(unit) && !is.keeps(unit);
        ToDoubleFunction<IntPredicate> length =
                which -> IntStream.range(0, declared.units().size())
                        .filter(which)
                        .map(unit -> declared.units().get(unit).end()
                                - declared.units().get(unit).start())
                        .sum();
        return new Loss.Fragment(
                asset,
                module,
                places.of(asset, module, declared)
                        .map(cuts -> Cuts.of(IntStream.range(0, cuts.size())
                                .filter(goes)
                                .mapToObj(cuts::get)
                                .flatMap(List::stream))),
                length.applyAsDouble(goes) / Math.max(1, length.applyAsDouble(was::keeps)));
    }

    private boolean isPure(int edge) {
        return sources.project()
                .isDeclaredPure(
                        build.modules().get(build.imports().get(edge).to()).path());
    }
}
