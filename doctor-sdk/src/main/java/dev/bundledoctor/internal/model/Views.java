package dev.bundledoctor.internal.model;

import static java.util.stream.Collectors.toMap;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Hold;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.model.export.Measurable;
import dev.bundledoctor.internal.saving.HeldCode;
import dev.bundledoctor.internal.saving.Retention;
import dev.bundledoctor.internal.tools.support.Indexes;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** Leads from an index in the facts to its view and back, so that the views of one build can refer to each other. */
final class Views {
    final Stages stages;
    final Measurable build;
    private final Runnable onListingModules;
    private final List<Asset> assets;
    private final List<Chunk> chunks;
    private final List<Entry> entries;
    private final List<BundleModule> modules;
    private final List<Dependency> imports;
    private final List<PageFacts> pageFacts;
    private final Lazy<List<Page>> pages;
    private final Lazy<Map<String, Page>> pagesFromFiles;
    private final Lazy<List<BundlePackage>> packages;
    private final Lazy<List<BundlePackage>> shippedPackages;
    private final Lazy<Boolean> listsBailouts;
    private final Lazy<Map<String, Integer>> modulesByPath;

    Views(Stages stages, Measurable build, Runnable onListingModules) {
        this.stages = stages;
        this.build = build;
        this.onListingModules = onListingModules;
        BuildFacts facts = stages.facts();
        this.assets = viewsOf(facts.assets(), AssetModel::new);
        this.chunks = viewsOf(facts.chunks(), ChunkModel::new);
        this.entries = viewsOf(facts.entries(), EntryModel::new);
        this.modules = viewsOf(facts.modules(), ModuleModel::new);
        this.imports = viewsOf(facts.imports(), DependencyModel::new);
        this.pageFacts = facts.site().inEveryReading();
        this.pages = new Lazy<>(() -> viewsOf(facts.site().pages(), PageModel::new));
        this.pagesFromFiles =
                new Lazy<>(() -> IntStream.range(facts.site().pages().size(), pageFacts.size())
                        .mapToObj(index -> new PageModel(this, index))
                        .collect(toMap(Page::route, page -> page)));
        this.packages = new Lazy<>(() -> viewsOf(stages.sources().ownership().packages(), PackageModel::new));
        this.shippedPackages = new Lazy<>(() ->
                packages.get().stream().filter(one -> !one.modules().isEmpty()).toList());
        this.listsBailouts = new Lazy<>(facts::listsBailouts);
        this.modulesByPath = new Lazy<>(facts::indexModulesByPath);
    }

    /** Returns every asset, and refuses if the stats list only some. The other methods named "all" do the same. */
    List<Asset> allAssets() {
        stages.facts().require(Build.Part.ASSETS);
        return assets;
    }

    List<Chunk> allChunks() {
        stages.facts().require(Build.Part.CHUNKS);
        return chunks;
    }

    List<Entry> allEntries() {
        stages.facts().require(Build.Part.ENTRIES);
        return entries;
    }

    List<Page> allPages() {
        String gap = stages.facts().site().gap();
        if (gap != null) {
            throw new MissingDataException(gap);
        }
        return pages.get();
    }

    PageFacts pageFacts(int index) {
        return pageFacts.get(index);
    }

    Optional<Page> pageFromFiles(String route) {
        return Optional.ofNullable(pagesFromFiles.get().get(route));
    }

    List<BundleModule> allModules() {
        requireToList(Build.Part.MODULES);
        return modules;
    }

    List<Dependency> allImports() {
        requireToList(Build.Part.DEPENDENCIES);
        return imports;
    }

    /**
     * Throws if the stats lack a part, and otherwise tells the watcher that modules are being listed. Call it before
     * returning any complete list of modules, imports or packages.
     */
    void requireToList(Build.Part part) {
        stages.facts().require(part);
        onListingModules.run();
    }

    BundleModule module(int index) {
        return modules.get(index);
    }

    /** Finds a module by its path in the facts. */
    Optional<BundleModule> moduleAt(String path) {
        return Optional.ofNullable(modulesByPath.get().get(path)).map(modules::get);
    }

    boolean listsBailouts() {
        return listsBailouts.get();
    }

    BundlePackage bundlePackage(int index) {
        return packages.get().get(index);
    }

    List<Asset> assets(List<Integer> indexes) {
        return Indexes.pick(assets, indexes);
    }

    List<Chunk> chunks(List<Integer> indexes) {
        return Indexes.pick(chunks, indexes);
    }

    List<BundleModule> modules(List<Integer> indexes) {
        return Indexes.pick(modules, indexes);
    }

    List<Dependency> imports(List<Integer> indexes) {
        return Indexes.pick(imports, indexes);
    }

    List<BundlePackage> shippedPackages() {
        return shippedPackages.get();
    }

    /** Returns the index of a part that a caller of the API hands back. This is the one place that looks behind the API. */
    @SuppressWarnings("ReferenceEquality") // Another build may have equal facts.
    int indexOf(Object part) {
        if (part instanceof View view && view.stages == stages) {
            return view.index;
        }
        String kind = part instanceof Entry ? "The entry " : part instanceof Page ? "The page " : "";
        throw new IllegalArgumentException(kind + part + " belongs to another build.");
    }

    List<Integer> indexesOf(Collection<?> parts) {
        return parts.stream().map(this::indexOf).toList();
    }

    Retention loadOf(Entry entry) {
        return stages.savings().loads().initialLoadOf(indexOf(entry));
    }

    Retention loadOf(Page page) {
        return stages.savings().loads().ofPage(indexOf(page));
    }

    private <T> List<T> viewsOf(List<?> facts, BiFunction<Views, Integer, T> view) {
        return IntStream.range(0, facts.size())
                .mapToObj(index -> view.apply(this, index))
                .toList();
    }

    List<Hold> holds(List<HeldCode> all) {
        return all.stream()
                .map(held -> new Hold(
                        held.kind(),
                        chunks(List.of(held.chunk())).get(0),
                        held.size(),
                        held.neededFor().map(this::module)))
                .toList();
    }
}
