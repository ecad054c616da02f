package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Build;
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
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

final class PackageModel extends View implements BundlePackage {
    private final List<Integer> shipped;

    PackageModel(Views views, int index) {
        super(views, index);
        this.shipped = stages.sources().ownership().shippedOf(index);
    }

    @Override
    public String name() {
        return facts().name();
    }

    @Override
    public Optional<String> version() {
        return Optional.ofNullable(facts().version());
    }

    @Override
    public String path() {
        return stages.sources().project().shown(facts().folder());
    }

    @Override
    public Optional<String> license() {
        return Optional.ofNullable(facts().license());
    }

    @Override
    public Optional<Map<String, Object>> manifest() {
        return stages.sources().project().manifest(facts().folder());
    }

    @Override
    public boolean hasFile(String pathInPackage) {
        return stages.sources()
                .project()
                .bytes(SlashPaths.join(facts().folder(), pathInPackage))
                .isPresent();
    }

    @Override
    public boolean isWorkspace() {
        return facts().isWorkspace();
    }

    @Override
    public List<BundleModule> modules() {
        return views.modules(shipped);
    }

    @Override
    public List<BundlePackage> dependencies() {
        views.requireToList(Build.Part.DEPENDENCIES);
        return stages.savings().packageLinks().packagesKeptBy(index).stream()
                .map(views::bundlePackage)
                .filter(other -> !other.modules().isEmpty())
                .sorted(Comparator.comparing(BundlePackage::name).thenComparing(BundlePackage::path))
                .toList();
    }

    @Override
    public List<Dependency> importers() {
        return Indexes.pick(views.allImports(), stages.savings().packageLinks().importsInto(index));
    }

    @Override
    public List<Dependency> importChain() {
        return nearestModule(stages.savings().loads().whole().graph()).importChain();
    }

    @Override
    public Optional<List<Dependency>> importChain(Entry entry) {
        return nearestModule(stages.savings().loads().reachOf(views.indexOf(entry)))
                .importChain(entry);
    }

    @Override
    public Optional<List<Dependency>> importChainOn(Page page) {
        return nearestModule(views.loadOf(page).graph()).importChainOn(page);
    }

    @Override
    public List<Dependency> causes() {
        return Indexes.pick(
                views.allImports(),
                stages.savings()
                        .importers()
                        .causesBehind(stages.savings().packageLinks().importsInto(index), facts().modules()));
    }

    @Override
    public List<Chunk> chunks() {
        return views.chunks(facts().modules().stream()
                .flatMap(module -> stages.facts().modules().get(module).chunks().stream())
                .distinct()
                .sorted()
                .toList());
    }

    @Override
    public Size size() {
        return stages.sizes().sizeOf(() -> shipped, asset -> true);
    }

    @Override
    public Size retainedSize() {
        return Sizes.deferred(() -> removal().size());
    }

    @Override
    public Size roughRetainedSize() {
        return stages.savings().removals().roughSizeOfPackage(index);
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
        return Export.of(views.build, json -> json.bundlePackage(this));
    }

    @Override
    public String toString() {
        return label();
    }

    private SavingModel removal() {
        return new SavingModel(views, stages.savings().removals().ofPackage(index));
    }

    private BundleModule nearestModule(FlowGraph graph) {
        return views.module(Importers.nearest(facts().modules(), graph));
    }

    private PackageFacts facts() {
        return stages.sources().ownership().packages().get(index);
    }
}
