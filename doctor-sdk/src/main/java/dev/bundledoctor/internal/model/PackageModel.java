package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.PackageFacts;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.saving.ImportGraph;
import dev.bundledoctor.internal.saving.flow.FlowGraph;
import dev.bundledoctor.internal.tools.support.Indexes;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

final class PackageModel implements BundlePackage {
    private final BuildModel build;
    private final PackageFacts facts;
    private final List<BundleModule> shipped;
    private final Size retained;
    private final Lazy<List<Dependency>> importers = new Lazy<>(this::findImporters);

    private final Lazy<SavingModel> removal = new Lazy<>(this::removal);

    PackageModel(BuildModel build, PackageFacts facts, Size retained) {
        this.build = build;
        this.retained = retained;
        this.facts = facts;
        this.shipped = Indexes.pick(build.modules.all, facts.modules()).stream()
                .filter(BundleModule::isShipped)
                .toList();
    }

    static int[] nodesOf(PackageFacts facts) {
        return facts.modules().stream().mapToInt(ImportGraph::moduleNode).toArray();
    }

    @Override
    public String name() {
        return facts.name();
    }

    @Override
    public Optional<String> version() {
        return Optional.ofNullable(facts.version());
    }

    @Override
    public String path() {
        return build.project.shown(facts.folder());
    }

    @Override
    public Optional<String> license() {
        return Optional.ofNullable(facts.license());
    }

    @Override
    public Optional<Map<String, Object>> manifest() {
        return build.project.manifest(facts.folder());
    }

    @Override
    public boolean isWorkspace() {
        return facts.isWorkspace();
    }

    @Override
    public List<BundleModule> modules() {
        return shipped;
    }

    @Override
    public List<BundlePackage> dependencies() {
        return facts.modules().stream()
                .flatMap(module -> build.modules.importsOf(module).stream())
                .flatMap(edge -> edge.liveTargets().stream())
                .flatMap(target -> target.kind() == BundleModule.Kind.FILE
                        ? Stream.of(target)
                        : target.dependencies().stream().flatMap(edge -> edge.liveTargets().stream()))
                .flatMap(target -> target.owner().stream())
                .filter(other -> other != this && !other.modules().isEmpty())
                .distinct()
                .sorted(Comparator.comparing(BundlePackage::name).thenComparing(BundlePackage::path))
                .toList();
    }

    @Override
    public List<Dependency> importers() {
        return importers.get();
    }

    private List<Dependency> findImporters() {

        Map<BundleModule, Boolean> ownTables = new HashMap<>();
        SortedMap<Integer, Dependency> found = new TreeMap<>();
        for (int module : facts.modules()) {
            for (Dependency edge : build.modules.importersOf(module)) {
                if (!(edge.from().kind() == BundleModule.Kind.CONTEXT
                                ? ownTables.computeIfAbsent(edge.from(), this::isOwnTable)
                                : holds(edge.from()))
                        && (((DependencyModel) edge).keeps(build.modules.all.get(module))
                                || (shipped.isEmpty() && !edge.liveTargets().isEmpty()))) {
                    found.put(((GraphNode) edge).index, edge);
                }
            }
        }
        return List.copyOf(found.values());
    }

    @Override
    public List<Dependency> importChain() {
        FlowGraph graph = build.modules.retention().graph();
        return build.modules.chain(graph, nearestModule(graph));
    }

    @Override
    public Optional<List<Dependency>> importChain(Entry entry) {
        return build.modules
                .all
                .get(nearestModule(EntryModel.of(build, entry).reach()))
                .importChain(entry);
    }

    @Override
    public Optional<List<Dependency>> importChainOn(Page page) {
        return build.modules
                .all
                .get(nearestModule(PageModel.retentionOf(build, page).graph()))
                .importChainOn(page);
    }

    @Override
    public List<Dependency> causes() {
        return Causes.behind(importers(), Indexes.pick(build.modules.all, facts.modules()));
    }

    @Override
    public List<Chunk> chunks() {
        return Indexes.pick(
                build.chunks.allChunks,
                facts.modules().stream()
                        .flatMap(module -> build.facts.modules().get(module).chunks().stream())
                        .distinct()
                        .sorted()
                        .toList());
    }

    @Override
    public Size size() {
        List<Integer> indexes =
                shipped.stream().map(module -> ((GraphNode) module).index).toList();
        return build.sizes.sizeOf(() -> indexes, asset -> true);
    }

    @Override
    public Size retainedSize() {
        return BuildModel.deferred(() -> removal.get().size());
    }

    @Override
    public Size roughRetainedSize() {
        return shipped.isEmpty() ? retainedSize() : retained;
    }

    @Override
    public Size retainedSize(Entry entry) {
        return removal.get().initialSize(entry);
    }

    @Override
    public Size savingOn(Page page) {
        return BuildModel.deferred(() -> removal.get().sizeOn(page));
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Export.of(build, json -> json.bundlePackage(this));
    }

    @Override
    public String toString() {
        return label();
    }

    private SavingModel removal() {
        return shipped.isEmpty() ? withoutImporters() : new SavingModel(build, nodesOf(facts));
    }

    /** A package that only passes another's exports on ships nothing, but its imports do. */
    private SavingModel withoutImporters() {
        return new SavingModel(
                build,
                importers().stream()
                        .mapToInt(edge -> ((DependencyModel) edge).node())
                        .toArray());
    }

    private int nearestModule(FlowGraph graph) {
        return Collections.min(
                facts.modules(), Comparator.comparingInt(module -> graph.distance(ImportGraph.moduleNode(module))));
    }

    /** A lookup table for computed paths is in no package, but one over this package's folder is no outside importer. */
    private boolean isOwnTable(BundleModule table) {
        return table.importers().stream().allMatch(edge -> holds(edge.from()));
    }

    private boolean holds(BundleModule module) {
        return module.owner().orElse(null) == this;
    }
}
