package dev.bundledoctor.internal.saving;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.BundleModule;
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
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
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
     * Chosen for speed. Each round follows the lost exports one module further. Stopping early makes a saving
     * a lower bound.
     */
    private static final int MOST_ROUNDS = 6;
    /**
     * Chosen for speed. Behind more barrel files than this, every export counts as needed, which makes a saving
     * a lower bound.
     */
    private static final int MOST_BARRELS = 4;

    private final BuildFacts build;
    private final Sources sources;
    private final Importers importers;
    private final Placement placement;
    private final DeclarationPlaces places;
    private final FlowGraph graph;
    private final IntList removed = new IntList();
    /** The names that the imports of the shaken modules still take. */
    private final Map<Integer, Set<String>> narrowed = new TreeMap<>();

    private final Map<Integer, ShakenModule> shaken = new TreeMap<>();
    /** The modules that lost an importer in the last round but were not shaken, each with the imports that it lost. */
    private final Map<Integer, List<Integer>> unshaken = new TreeMap<>();

    private final Map<Integer, List<Loss.Fragment>> lostParts = new TreeMap<>();

    private final boolean isCutShort;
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
        int round = 0;
        for (; round < MOST_ROUNDS && shakeOnce(); round++) {
            lost = graph.lostWithout(removed());
        }
        this.isCutShort = round == MOST_ROUNDS;
    }

    /** Returns the nodes that were removed, and the imports that nothing uses without them. */
    int[] removed() {
        return removed.toArray();
    }

    NodeSet lost() {
        return lost;
    }

    List<Loss.Fragment> fragments() {
        return fragmentsOf(module -> lostParts.getOrDefault(module, List.of()));
    }

    /** Returns those of the {@link #fragments()} that may stay, because the minifier is seen to leave unused code. */
    List<Loss.Fragment> fragmentsThatMayStay() {
        return shaken.values().stream().anyMatch(ShakenModule::shipsUnusedCode) ? fragments() : List.of();
    }

    /** Tells whether it stopped at the limit on rounds, with more still to follow. */
    boolean isCutShort() {
        return isCutShort;
    }

    /** Returns the parts of shaken modules that were taken to stay, but that some bundlers or minifiers drop. */
    List<Loss.Fragment> doubtfulFragments() {
        return Stream.concat(
                        fragmentsOf(module -> requireNonNull(shaken.get(module)).perhapsLost()).stream(),
                        fragmentsOf(module -> requireNonNull(shaken.get(module)).perhapsSqueezed()).stream())
                .toList();
    }

    /** Returns the nodes that stay, but that may go or lose parts. {@link #isInDoubt} tells which of them really may. */
    IntStream suspects() {
        IntStream imports = shaken.entrySet().stream()
                .flatMapToInt(module -> importers
                        .importsFrom(module.getKey())
                        .filter(edge -> module.getValue()
                                .perhapsDrops(build.imports().get(edge).request())))
                .map(edge -> ImportGraph.importNode(build, edge));
        return IntStream.concat(imports, unshaken.keySet().stream().mapToInt(ImportGraph::moduleNode))
                .filter(node -> !lost.contains(node));
    }

    /** Tells whether one of the {@link #suspects()} may lose code. To find that out may mean reading its importers. */
    boolean isInDoubt(int suspect) {
        int module = ImportGraph.moduleAt(build, suspect);
        if (module < 0) {
            return true;
        }
        ModuleFacts facts = build.modules().get(module);
        // Whatever a barrel calls a module's only export, it stays as long as any import takes it.
        List<String> provided = requireNonNullElse(facts.exports().provided(), List.of());
        boolean hasOneExport = provided.size() == 1 && facts.format() != BundleModule.Format.COMMONJS;
        Set<String> kept = new HashSet<>();
        Iterator<Integer> staying = importers.of(module).stream()
                .filter(edge -> stillKeeps(edge, module))
                .iterator();
        // A helper may have thousands of importers on either side, so each side is read only as far as the answer
        // needs.
        for (int lostEdge : unshaken.getOrDefault(module, List.of())) {
            Set<String> atRisk = sources.imports().namesKept(lostEdge);
            while (!kept.containsAll(atRisk)) {
                if (!staying.hasNext()) {
                    return true;
                }
                if (keepsAll(staying.next(), facts, atRisk, kept) || (hasOneExport && kept.containsAll(provided))) {
                    return false;
                }
            }
        }
        return false;
    }

    /** Tells whether an import that stays keeps all of a module. If not, it adds the names that it is sure to keep. */
    private boolean keepsAll(int edge, ModuleFacts module, Set<String> atRisk, Set<String> kept) {
        Dependency.Kind kind = build.imports().get(edge).kind();
        // A bundler follows `import * as kit` to the members that are used, but not `import()` or `require()`.
        if (kind != Dependency.Kind.IMPORT && kind != Dependency.Kind.REEXPORT) {
            return true;
        }
        boolean isCommonJs = module.format() == BundleModule.Format.COMMONJS;
        // No list of names makes up for a whole namespace, so the importer need not be read.
        if (atRisk.contains(Declarations.ALL) && !isCommonJs) {
            return false;
        }
        Set<String> names = narrowed.getOrDefault(edge, sources.imports().namesKept(edge));
        if (kind == Dependency.Kind.IMPORT && !names.contains(Declarations.ALL)) {
            kept.addAll(names);
        }
        return isCommonJs && (names.contains(Declarations.ALL) || names.contains("default"));
    }

    private List<Loss.Fragment> fragmentsOf(IntFunction<List<Loss.Fragment>> which) {
        return shaken.keySet().stream()
                .filter(module -> !lost.contains(ImportGraph.moduleNode(module)))
                .flatMap(module -> which.apply(module).stream())
                .toList();
    }

    private boolean shakeOnce() {
        Map<Integer, Set<String>> before = Map.copyOf(narrowed);
        SortedMap<Integer, List<Integer>> weakened = new TreeMap<>();
        IntConsumer weaken = edge -> {
            for (int target : build.imports().get(edge).liveTargets()) {
                if (!lost.contains(ImportGraph.moduleNode(target))) {
                    weakened.computeIfAbsent(target, unused -> new ArrayList<>())
                            .add(edge);
                }
            }
        };
        ImportGraph.forEachImport(build, lost, weaken);
        narrowed.keySet().forEach(weaken::accept);
        unshaken.clear();
        weakened.forEach((module, edges) -> {
            Optional<Declarations> declared =
                    isWorthReading(module) ? sources.imports().declarationsOf(module) : Optional.empty();
            boolean isSettled = declared.isPresent() && shake(module, declared.get(), edges);
            if (!isSettled && hasExportsToLose(module)) {
                unshaken.put(module, edges);
            }
        });
        return !narrowed.equals(before);
    }

    /** An entry keeps all of its exports, and a style sheet has none. */
    private boolean hasExportsToLose(int module) {
        return graph.distance(ImportGraph.moduleNode(module)) != 1
                && placement.assetsOfModule(module).stream()
                        .noneMatch(asset -> build.assets().get(asset).type() == AssetType.CSS);
    }

    /** Shakes one module. Returns false if it cannot, because it is not known which exports the other importers take. */
    private boolean shake(int module, Declarations declared, List<Integer> weakened) {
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
        if (needed.contains(Declarations.ALL)) {
            // A module with one export, such as a component, has nothing that a remaining importer could leave unused.
            return declared.exports().size() == 1 && declared.stars().isEmpty();
        }
        if (needed.containsAll(atRisk)) {
            return true;
        }
        long exportsLost =
                atRisk.stream().filter(name -> !needed.contains(name)).count();
        atRisk.addAll(needed);
        Map<Integer, Optional<List<List<Cuts.Cut>>>> placesByAsset = new TreeMap<>();
        placement.assetsOfModule(module).forEach(asset -> placesByAsset.put(asset, places.of(asset, module, declared)));
        ShakenModule result = new ShakenModule(
                module, declared, placesByAsset, atRisk, needed, build.maker().traits());
        shaken.put(module, result);
        List<Integer> users =
                weakened.stream().map(edge -> build.imports().get(edge).from()).toList();
        boolean losesNamespace = atRisk.contains(Declarations.ALL);
        lostParts.put(
                module,
                result.lost(asset -> losesNamespace
                        ? places.namespaceOf(asset, module, declared)
                        : places.gettersOf(asset, module, users, exportsLost)));
        importers
                .importsFrom(module)
                .forEach(edge ->
                        result.narrowed(build.imports().get(edge).request()).ifPresent(names -> narrow(edge, names)));
        return true;
    }

    private void narrow(int edge, Set<String> names) {
        if (!names.equals(narrowed.put(edge, names)) && names.isEmpty() && isPure(edge)) {
            removed.add(ImportGraph.importNode(build, edge));
        }
    }

    private boolean stillKeeps(int edge, int module) {
        int node = ImportGraph.importNode(build, edge);
        return graph.reaches(node)
                && !lost.contains(node)
                && build.imports().get(edge).liveTargets().contains(module);
    }

    private boolean isWorthReading(int module) {
        ModuleFacts facts = build.modules().get(module);
        return facts.chunks().isEmpty()
                || facts.sourceSize() >= LEAST_SOURCE_BYTES
                || sources.ownership().isOwnCode(module);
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
            if (stillKeeps(edge, module)) {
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
                        .flatMap(barrel -> barrel.needs(needed(facts.from(), barrel, ImportDetails.ALL, barrels - 1))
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

    private boolean isPure(int edge) {
        return sources.project()
                .isDeclaredPure(
                        build.modules().get(build.imports().get(edge).to()).path());
    }
}
