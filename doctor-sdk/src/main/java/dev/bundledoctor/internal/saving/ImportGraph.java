package dev.bundledoctor.internal.saving;

import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.EntryFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.saving.flow.FlowGraph;
import dev.bundledoctor.internal.saving.flow.Heads;
import dev.bundledoctor.internal.saving.flow.NodeSet;
import dev.bundledoctor.internal.tools.support.IntList;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lays out a build's live imports as a flow graph: the root, then a node per module, then a node per import. */
public final class ImportGraph {
    private final BuildFacts build;
    private final IntList from = new IntList();
    private final IntList to = new IntList();

    private ImportGraph(BuildFacts build, Function<ImportFacts, List<Integer>> targetsOf, IntPredicate enters) {
        this.build = build;
        for (int index = 0; index < build.imports().size(); index++) {
            ImportFacts edge = build.imports().get(index);
            List<Integer> targets = targetsOf.apply(edge);
            if (!targets.isEmpty()) {
                link(moduleNode(edge.from()), importNode(build, index));
                for (int target : targets) {
                    if (enters.test(target)) {
                        link(importNode(build, index), moduleNode(target));
                    }
                }
            }
        }
    }

    public static int moduleNode(int module) {
        return 1 + module;
    }

    public static int importNode(BuildFacts build, int index) {
        return 1 + build.modules().size() + index;
    }

    /** Returns the module that a node stands for, or -1. */
    public static int moduleAt(BuildFacts build, int node) {
        return node <= build.modules().size() ? node - 1 : -1;
    }

    /** Returns the import that a node stands for, or a negative number. */
    public static int importAt(BuildFacts build, int node) {
        return node - 1 - build.modules().size();
    }

    /** Visits the imports that some of these nodes stand for. */
    public static void forEachImport(BuildFacts build, NodeSet nodes, IntConsumer visit) {
        nodes.forEach(node -> {
            int edge = importAt(build, node);
            if (edge >= 0) {
                visit.accept(edge);
            }
        });
    }

    /**
     * Returns the graph of the whole build. Shipped code that no entry reaches was put there by the bundler or a
     * plugin, and is linked directly to the root.
     */
    static FlowGraph ofBuild(BuildFacts build) {
        ImportGraph edges = new ImportGraph(build, ImportFacts::liveTargets, module -> true);
        build.entries().forEach(edges::startFrom);
        BitSet imported = new BitSet();
        build.imports().forEach(edge -> edge.liveTargets().forEach(imported::set));
        return edges.withStrays(module -> !build.modules().get(module).chunks().isEmpty(), imported);
    }

    /**
     * Returns the graph of a page, which has the modules of its entries and of its route. An {@code import()} is
     * followed only if no static import explains why its target is on the page. A module that no import explains was
     * put there by the framework, and is linked directly to the root.
     */
    static FlowGraph ofPage(BuildFacts build, List<EntryFacts> entries, BitSet onPage) {
        IntPredicate enters = module ->
                onPage.get(module) || build.modules().get(module).chunks().isEmpty();
        BitSet imported = new BitSet();
        Deque<Integer> pending = onPage.stream().boxed().collect(Collectors.toCollection(ArrayDeque::new));
        while (!pending.isEmpty()) {
            for (ImportFacts edge : build.importsOf(pending.pop())) {
                for (int target : staticTargets(build, edge)) {
                    if (enters.test(target) && !imported.get(target)) {
                        imported.set(target);
                        pending.push(target);
                    }
                }
            }
        }
        ImportGraph edges = new ImportGraph(
                build,
                edge -> !enters.test(edge.from())
                        ? List.of()
                        : edge.kind() == Dependency.Kind.DYNAMIC_IMPORT
                                        && onPage.get(edge.to())
                                        && !imported.get(edge.to())
                                ? edge.liveTargets()
                                : staticTargets(build, edge),
                enters);
        entries.forEach(edges::startFrom);
        BitSet lazy = new BitSet();
        build.imports().stream()
                .filter(edge -> edge.kind().isLazy() && onPage.get(edge.from()))
                .forEach(edge -> lazy.set(edge.to()));
        lazy.or(imported);
        return edges.withStrays(onPage::get, lazy);
    }

    /**
     * Links the root to the modules that the load holds but the graph does not reach. Those that nothing imports are
     * linked first. The rest lie in or behind a cycle, such as a page and a component that imports from it. Any module
     * of that cycle may be the one that was asked for, so all are linked, but not what they import.
     */
    private FlowGraph withStrays(IntPredicate isHeld, BitSet imported) {
        FlowGraph reached = graph();
        BitSet strays = straysOf(reached, isHeld);
        FlowGraph graph = linked(strays.stream().filter(node -> !imported.get(moduleAt(build, node))), reached);
        BitSet rest = straysOf(graph, isHeld);
        if (rest.isEmpty()) {
            return graph;
        }
        BitSet heads = Heads.of(nodeCount(), from, to, rest, node -> !graph.reaches(node));
        return linked(rest.stream().filter(heads::get), graph);
    }

    private BitSet straysOf(FlowGraph graph, IntPredicate isHeld) {
        BitSet strays = new BitSet();
        for (int module = 0; module < build.modules().size(); module++) {
            if (isHeld.test(module) && !graph.reaches(moduleNode(module))) {
                strays.set(moduleNode(module));
            }
        }
        return strays;
    }

    /** Links the root to some nodes. With none, the graph stays as it was. */
    private FlowGraph linked(IntStream nodes, FlowGraph before) {
        int links = from.size();
        nodes.forEach(node -> link(FlowGraph.ROOT, node));
        return from.size() > links ? graph() : before;
    }

    public static FlowGraph ofEntry(BuildFacts build, EntryFacts entry) {
        ImportGraph edges = new ImportGraph(build, ImportFacts::liveTargets, module -> true);
        edges.startFrom(entry);
        return edges.graph();
    }

    /**
     * Returns the graph of an entry's initial load. It follows only static imports, to modules of the initial chunks
     * and through modules that ship nothing.
     */
    static FlowGraph ofInitialLoad(BuildFacts build, EntryFacts entry, IntPredicate isInitial) {
        ImportGraph edges = new ImportGraph(
                build,
                edge -> staticTargets(build, edge),
                module -> isInitial.test(module)
                        || build.modules().get(module).chunks().isEmpty());
        edges.startFrom(entry);
        return edges.graph();
    }

    /**
     * Returns the modules that an import loads at once. If the bundler loads whole barrel files, the target is the
     * barrel itself and not the modules behind it.
     */
    private static List<Integer> staticTargets(BuildFacts build, ImportFacts edge) {
        if (edge.kind().isLazy() || edge.liveTargets().isEmpty()) {
            return List.of();
        }
        return build.maker().has(BundlerTrait.LOADS_WHOLE_BARRELS) ? List.of(edge.to()) : edge.liveTargets();
    }

    private void startFrom(EntryFacts entry) {
        entry.modules().forEach(module -> link(FlowGraph.ROOT, moduleNode(module)));
    }

    private void link(int source, int target) {
        from.add(source);
        to.add(target);
    }

    private FlowGraph graph() {
        return new FlowGraph(nodeCount(), from, to);
    }

    private int nodeCount() {
        return importNode(build, build.imports().size());
    }
}
