package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.ModuleGraph;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.internal.model.export.BuildJson;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.saving.LazyImports;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

record ModuleGraphModel(Views views) implements ModuleGraph {
    @Override
    public List<BundleModule> modules() {
        return views.allModules();
    }

    @Override
    public List<Dependency> dependencies() {
        return views.allImports();
    }

    @Override
    public Saving savingWithout(Collection<BundleModule> modules, Collection<Dependency> imports) {
        return new SavingModel(
                views, views.stages.savings().removals().of(views.indexesOf(modules), views.indexesOf(imports)));
    }

    @Override
    public Saving savingIfLazy(Collection<Dependency> imports) {
        return savingIfLazy(imports, List.of());
    }

    @Override
    public Saving savingIfLazy(Collection<Dependency> imports, Collection<BundleModule> stillNeeded) {
        return new LazySavingModel(views, new LazyImports.Cut(views.indexesOf(imports), views.indexesOf(stillNeeded)));
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Export.of(views.build, BuildJson::moduleGraph);
    }

    @Override
    public org.graphstream.graph.Graph toGraphStream() {
        return GraphStreams.of(this, views.stages.savings().loads().whole().graph());
    }
}
