package dev.bundledoctor.internal.saving;

import dev.bundledoctor.graph.Accuracy;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.attribution.DeclarationPlaces;
import dev.bundledoctor.internal.emitted.Emitted;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.saving.flow.NodeSet;
import dev.bundledoctor.internal.source.Sources;
import dev.bundledoctor.internal.source.packages.Ownership;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.Sizes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out what removing modules, imports or a package saves. Each of them is given by its index. */
public final class Removals {
    /**
     * Chosen for speed. A saving takes time for each of its modules, so working out every saving in a chain of n
     * imports takes n² steps. A node that lies deeper than this in the dominator tree gets the tree's rough figure,
     * which counts whole modules only.
     */
    private static final int MOST_DEPTH = 40;

    /**
     * Chosen for speed. A library's module that keeps fewer bytes gets only the rough figure. There are thousands of
     * such modules, and the user cannot decide to remove any of them.
     */
    private static final int LEAST_LIBRARY_BYTES = 5000;

    /** Chosen for memory. Rules and views ask about the same few savings, but the report asks about all of them once. */
    private static final int MOST_KEPT = 1000;

    private final BuildFacts build;
    private final Ownership ownership;
    private final Loads loads;
    private final Importers importers;
    private final PackageLinks links;
    private final Departures departures;
    private final Function<int[], Removal.Outcome> outcomes;
    private final Lazy<List<Integer>> commonJsNodes = new Lazy<>(this::listCommonJs);
    private final Lazy<List<Integer>> lazyImportNodes = new Lazy<>(this::listLazyImports);
    private final Lazy<List<Size>> wholeModulesByPackage = new Lazy<>(this::weighPackages);
    private final Map<Integer, Removal> byPackage = new ConcurrentHashMap<>();

    /** The cached removals by their nodes, with the least recently used first. */
    private final Map<List<Integer>, Removal> recent = new LinkedHashMap<>(16, 0.75f, true);

    Removals(
            Emitted emitted,
            Sources sources,
            Loads loads,
            Importers importers,
            PackageLinks links,
            Departures departures) {
        this.build = emitted.build();
        this.ownership = sources.ownership();
        this.loads = loads;
        this.importers = importers;
        this.links = links;
        this.departures = departures;
        DeclarationPlaces places = new DeclarationPlaces(emitted, sources.texts());
        this.outcomes = nodes -> {
            Shaking shaking = new Shaking(emitted, sources, importers, places, nodes);
            SpareCopies copies = new SpareCopies(build, emitted.placement(), importers, shaking.lost());
            return new Removal.Outcome(
                    shaking,
                    copies.find(),
                    endsCommonJs(shaking.lost()),
                    build.maker().chunkLoader().filter(loader -> endsLazyLoading(shaking.lost())));
        };
    }

    public Removal of(List<Integer> modules, List<Integer> imports) {
        return ofNodes(Stream.concat(modules.stream().map(ImportGraph::moduleNode), importNodes(imports).stream())
                .toList());
    }

    /** A package that only passes on another's exports ships nothing, so its removal is that of its imports. */
    public Removal ofPackage(int owner) {
        return byPackage.computeIfAbsent(
                owner,
                unused -> ownership.shippedOf(owner).isEmpty()
                        ? of(List.of(), links.importsInto(owner))
                        : of(ownership.packages().get(owner).modules(), List.of()));
    }

    /** Returns the size of the whole modules that a package keeps in the build. It reads no source. */
    public Size roughSizeOfPackage(int owner) {
        return ownership.shippedOf(owner).isEmpty()
                ? Sizes.deferred(() -> ofPackage(owner).sizeWithin(loads::whole))
                : Sizes.deferred(() -> asLowerBound(wholeModulesByPackage.get().get(owner)));
    }

    /** Returns the size of the whole modules that a node of the {@link ImportGraph} keeps. It reads no source. */
    public Size roughSizeOf(int node) {
        return Sizes.deferred(() -> unshaken(node, loads.whole()));
    }

    /** Returns what a load loses without a node of the {@link ImportGraph}, which is a module or an import. */
    public Size sizeOf(int node, Supplier<Retention> load) {
        return Sizes.deferred(new Lazy<>(() -> {
            Retention within = load.get();
            Size rough = unshaken(node, within);
            boolean isWorkedOut = within.graph().dominators().isWithin(node, MOST_DEPTH)
                    && (isUsersToRemove(node) || rough.rank() >= LEAST_LIBRARY_BYTES);
            return isWorkedOut ? cached(nodesThatGoWith(node)).sizeWithin(() -> within) : rough;
        }));
    }

    /**
     * Returns the size of the whole modules that a node keeps. The modules that they import may lose exports too. In a first
     * load, a chunk may also keep some of them, so that the figure can err either way.
     */
    private Size unshaken(int node, Retention load) {
        Size size = load.retained(node);
        int module = ImportGraph.moduleAt(build, node);
        if (module >= 0 && importers.firstImportFrom(module) == importers.firstImportFrom(module + 1)) {
            return size;
        }
        return load.equals(loads.whole()) ? asLowerBound(size) : size.withAccuracy(measure -> Accuracy.ESTIMATE);
    }

    private static Size asLowerBound(Size size) {
        return size.withAccuracy(measure -> size.isEstimated() ? Accuracy.ESTIMATE : Accuracy.AT_LEAST);
    }

    private boolean isUsersToRemove(int node) {
        int edge = ImportGraph.importAt(build, node);
        return ownership.isOwnCode(
                edge < 0
                        ? ImportGraph.moduleAt(build, node)
                        : build.imports().get(edge).from());
    }

    private List<Integer> nodesThatGoWith(int node) {
        int edge = ImportGraph.importAt(build, node);
        return edge < 0 ? List.of(node) : importNodes(importers.onSameLineAs(edge));
    }

    private List<Integer> importNodes(List<Integer> imports) {
        return imports.stream().map(edge -> ImportGraph.importNode(build, edge)).toList();
    }

    private synchronized Removal cached(List<Integer> nodes) {
        Removal removal = recent.computeIfAbsent(nodes, this::ofNodes);
        if (recent.size() > MOST_KEPT) {
            recent.remove(recent.keySet().iterator().next());
        }
        return removal;
    }

    private Removal ofNodes(List<Integer> nodes) {
        int[] removed = nodes.stream().mapToInt(Integer::intValue).toArray();
        return new Removal(loads, departures, removed, () -> outcomes.apply(removed));
    }

    private boolean endsCommonJs(NodeSet lost) {
        return !commonJsNodes.get().isEmpty() && commonJsNodes.get().stream().allMatch(lost::contains);
    }

    private boolean endsLazyLoading(NodeSet lost) {
        return !lazyImportNodes.get().isEmpty()
                && lazyImportNodes.get().stream().allMatch(lost::contains);
    }

    private List<Integer> listLazyImports() {
        return IntStream.range(0, build.imports().size())
                .filter(edge -> build.imports().get(edge).kind() == Dependency.Kind.DYNAMIC_IMPORT)
                .map(edge -> ImportGraph.importNode(build, edge))
                .filter(importers.graph()::reaches)
                .boxed()
                .toList();
    }

    private List<Integer> listCommonJs() {
        return IntStream.range(0, build.modules().size())
                .filter(module -> !build.modules().get(module).chunks().isEmpty()
                        && build.modules().get(module).format() == BundleModule.Format.COMMONJS)
                .mapToObj(ImportGraph::moduleNode)
                .toList();
    }

    private List<Size> weighPackages() {
        return loads.whole()
                .retainedByEach(ownership.packages().stream()
                        .map(one -> one.modules().stream()
                                .mapToInt(ImportGraph::moduleNode)
                                .toArray())
                        .toList());
    }
}
