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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

final class ModuleGraphModel implements ModuleGraph {
    private static final int MOST_KEPT_SAVINGS = 1000;

    final List<BundleModule> all;

    final Lazy<List<Integer>> shippedCommonJs = new Lazy<>(this::listCommonJs);
    final Lazy<Boolean> listsBailouts;
    final Lazy<Boolean> loadsLazily;
    private final BuildModel build;
    private final Lazy<Map<String, BundleModule>> byPath = new Lazy<>(this::indexPaths);
    private final List<Dependency> imports;

    /** The least recently used comes first. */
    private final Map<List<Integer>, SavingModel> savings = new LinkedHashMap<>(16, 0.75f, true);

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
        loadsLazily = new Lazy<>(() -> facts.imports().stream()
                .anyMatch(edge -> edge.kind() == Dependency.Kind.DYNAMIC_IMPORT
                        && !edge.liveTargets().isEmpty()));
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
        return new SavingModel(
                build,
                Stream.<Retainer>concat(modules.stream(), removedImports.stream())
                        .map(this::own)
                        .mapToInt(GraphNode::node)
                        .toArray());
    }

    @Override
    public Saving savingIfLazy(Collection<Dependency> lazyImports) {
        return new LazySaving(
                build,
                lazyImports.stream()
                        .flatMap(edge -> own(edge).nodesThatGo().stream())
                        .toList());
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

    /** Many rules and views ask about the same few. The report asks about all, which would fill the heap. */
    synchronized SavingModel savingOf(List<Integer> nodes) {
        SavingModel saving = savings.computeIfAbsent(
                nodes,
                unused -> new SavingModel(
                        build, nodes.stream().mapToInt(Integer::intValue).toArray()));
        if (savings.size() > MOST_KEPT_SAVINGS) {
            savings.remove(savings.keySet().iterator().next());
        }
        return saving;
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

    private List<Integer> listCommonJs() {
        return IntStream.range(0, all.size())
                .filter(module -> all.get(module).isShipped()
                        && build.facts.modules().get(module).format() == BundleModule.Format.COMMONJS)
                .boxed()
                .toList();
    }

    /** Returns the modules that one of the user's files became, as when Next.js builds it for both routers. */
    List<BundleModule> twinsOf(int module) {
        return Indexes.pick(all, build.sources.ownership().twinsOf(module));
    }
}
