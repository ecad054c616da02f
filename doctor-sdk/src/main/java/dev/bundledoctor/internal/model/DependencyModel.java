package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.saving.ImportGraph;
import dev.bundledoctor.internal.tools.support.Indexes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

final class DependencyModel extends GraphNode implements Dependency {
    DependencyModel(BuildModel build, int index) {
        super(build, index);
    }

    @Override
    int node() {
        return ImportGraph.importNode(build.facts, index);
    }

    @Override
    public BundleModule from() {
        return build.modules.all.get(facts().from());
    }

    @Override
    public BundleModule to() {
        return build.modules.all.get(facts().to());
    }

    @Override
    public List<BundleModule> liveTargets() {
        return Indexes.pick(build.modules.all, build.importers.keptBy(index));
    }

    @Override
    public boolean isActive() {
        return build.importers.isActive(index);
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
        return new Location(from().path(), build.sources.imports().placeOf(index));
    }

    @Override
    public Optional<List<String>> importedNames() {
        return build.sources.imports().importedNames(index);
    }

    @Override
    public Optional<Boolean> usesExports() {
        return build.sources.imports().usesExports(index);
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Export.of(build, json -> json.dependency(this));
    }

    @Override
    public String toString() {
        return from() + " → " + to();
    }

    private ImportFacts facts() {
        return build.facts.imports().get(index);
    }
}
