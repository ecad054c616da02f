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
import dev.bundledoctor.internal.saving.Importers;
import dev.bundledoctor.internal.saving.flow.FlowGraph;
import dev.bundledoctor.internal.tools.support.Indexes;
import dev.bundledoctor.internal.tools.support.Sizes;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

final class PackageModel implements BundlePackage {
    private final BuildModel build;
    private final int index;
    private final PackageFacts facts;
    private final List<Integer> shipped;

    PackageModel(BuildModel build, int index) {
        this.build = build;
        this.index = index;
        this.facts = build.sources.ownership().packages().get(index);
        this.shipped = build.sources.ownership().shippedOf(index);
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
        return Indexes.pick(build.modules.all, shipped);
    }

    @Override
    public List<BundlePackage> dependencies() {
        build.modules.dependencies();
        return Indexes.<BundlePackage>pick(build.packages.all(), build.packageLinks.packagesKeptBy(index)).stream()
                .filter(other -> !other.modules().isEmpty())
                .sorted(Comparator.comparing(BundlePackage::name).thenComparing(BundlePackage::path))
                .toList();
    }

    @Override
    public List<Dependency> importers() {
        return Indexes.pick(build.modules.dependencies(), build.packageLinks.importsInto(index));
    }

    @Override
    public List<Dependency> importChain() {
        FlowGraph graph = build.loads.whole().graph();
        return build.modules.chain(graph, nearestModule(graph));
    }

    @Override
    public Optional<List<Dependency>> importChain(Entry entry) {
        return build.modules
                .all
                .get(nearestModule(build.loads.reachOf(EntryModel.indexOf(build, entry))))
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
        return Indexes.pick(
                build.modules.dependencies(),
                build.importers.causesBehind(build.packageLinks.importsInto(index), facts.modules()));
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
        return build.sizes.sizeOf(() -> shipped, asset -> true);
    }

    @Override
    public Size retainedSize() {
        return Sizes.deferred(() -> removal().size());
    }

    @Override
    public Size roughRetainedSize() {
        return build.savings.removals().roughSizeOfPackage(index);
    }

    @Override
    public Size retainedSize(Entry entry) {
        return removal().initialSize(entry);
    }

    @Override
    public Size savingOn(Page page) {
        return Sizes.deferred(() -> removal().sizeOn(page));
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
        return new SavingModel(build, build.savings.removals().ofPackage(index));
    }

    private int nearestModule(FlowGraph graph) {
        return Importers.nearest(facts.modules(), graph);
    }
}
