package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.saving.ImportGraph;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

final class DependencyModel extends GraphNode implements Dependency {
    DependencyModel(Views views, int index) {
        super(views, index);
    }

    @Override
    int node() {
        return ImportGraph.importNode(stages.facts(), index);
    }

    @Override
    public BundleModule from() {
        return views.module(facts().from());
    }

    @Override
    public BundleModule to() {
        return views.module(facts().to());
    }

    @Override
    public List<BundleModule> liveTargets() {
        return views.modules(stages.savings().importers().keptBy(index));
    }

    @Override
    public boolean isActive() {
        return stages.savings().importers().isActive(index);
    }

    @Override
    public Kind kind() {
        return facts().kind();
    }

    @Override
    public String request() {
        return facts().request();
    }

    @Override
    public Location reportedLocation() {
        return new Location(from().path(), Optional.ofNullable(facts().range()));
    }

    @Override
    public Location location() {
        return new Location(from().path(), stages.sources().imports().placeOf(index));
    }

    @Override
    public Optional<List<String>> importedNames() {
        return stages.sources().imports().importedNames(index);
    }

    @Override
    public Optional<Boolean> usesExports() {
        return stages.sources().imports().usesExports(index);
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Export.of(views.build, json -> json.dependency(this));
    }

    @Override
    public String toString() {
        return from() + " → " + to();
    }

    private ImportFacts facts() {
        return stages.facts().imports().get(index);
    }
}
