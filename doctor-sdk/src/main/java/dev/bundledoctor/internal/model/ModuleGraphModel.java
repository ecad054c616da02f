package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.ModuleGraph;
import dev.bundledoctor.graph.Retainer;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.model.export.BuildJson;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.saving.flow.FlowGraph;
import dev.bundledoctor.internal.tools.support.Indexes;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

final class ModuleGraphModel implements ModuleGraph {

    final List<BundleModule> all;

    final Lazy<Boolean> listsBailouts;
    private final BuildModel build;
    private final Lazy<Map<String, BundleModule>> byPath = new Lazy<>(this::indexPaths);
    private final List<Dependency> imports;

    ModuleGraphModel(BuildModel build) {
        this.build = build;
        BuildFacts facts = build.facts;
        int modules = facts.modules().size();
        int edges = facts.imports().size();
        all = IntStream.range(0, modules)
                .<BundleModule>mapToObj(index -> new ModuleModel(build, index))
                .toList();
        imports = IntStream.range(0, edges)
                .<Dependency>mapToObj(index -> new DependencyModel(build, index))
                .toList();

        listsBailouts = new Lazy<>(() -> facts.modules().stream()
                .anyMatch(module -> !module.exports().bailouts().isEmpty()));
    }

    @Override
    public List<BundleModule> modules() {
        build.facts.require(Build.Part.MODULES);
        Consulted.modulesOf(build);
        return all;
    }

    @Override
    public List<Dependency> dependencies() {
        build.facts.require(Build.Part.DEPENDENCIES);
        Consulted.modulesOf(build);
        return imports;
    }

    @Override
    public Saving savingWithout(Collection<BundleModule> modules, Collection<Dependency> removedImports) {
        return new SavingModel(build, build.savings.removals().of(indexesOf(modules), indexesOf(removedImports)));
    }

    @Override
    public Saving savingIfLazy(Collection<Dependency> lazyImports) {
        return new LazySavingModel(build, indexesOf(lazyImports));
    }

    private List<Integer> indexesOf(Collection<? extends Retainer> retainers) {
        return retainers.stream().map(retainer -> own(retainer).index).toList();
    }

    private GraphNode own(Retainer retainer) {
        if (retainer instanceof GraphNode node && node.build == build) {
            return node;
        }
        throw new IllegalArgumentException(retainer + " belongs to another build.");
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Export.of(build, BuildJson::moduleGraph);
    }

    @Override
    public org.graphstream.graph.Graph toGraphStream() {
        return GraphStreams.of(this, build.loads.whole().graph());
    }

    List<Dependency> importsOf(int module) {
        return dependencies()
                .subList(build.importers.firstImportFrom(module), build.importers.firstImportFrom(module + 1));
    }

    Optional<BundleModule> atPath(String path) {
        return Optional.ofNullable(byPath.get().get(path));
    }

    private Map<String, BundleModule> indexPaths() {
        Map<String, BundleModule> index = new HashMap<>();
        IntStream.range(0, all.size())
                .forEach(module ->
                        index.putIfAbsent(build.facts.modules().get(module).path(), all.get(module)));
        return index;
    }

    List<Dependency> importersOf(int module) {
        return Indexes.pick(dependencies(), build.importers.of(module));
    }

    /** Returns the imports on a shortest path to a module. */
    List<Dependency> chain(FlowGraph graph, int module) {
        return Indexes.pick(imports, build.importers.chainTo(module, graph));
    }
}
