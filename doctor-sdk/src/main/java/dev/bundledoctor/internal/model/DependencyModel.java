package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.saving.ImportGraph;
import dev.bundledoctor.internal.source.imports.ImportLocator;
import dev.bundledoctor.internal.source.imports.ImportedNames;
import dev.bundledoctor.internal.tools.support.Indexes;
import dev.bundledoctor.js.Range;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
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
    List<Integer> nodesThatGo() {
        return !isOwnCode()
                        || request().isEmpty()
                        || build.modules.twinsOf(from()).size() == 1
                ? List.of(node())
                : build.modules.twinsOf(from()).stream()
                        .flatMap(twin -> twin.equals(from())
                                ? Stream.of(this)
                                : twin.dependencies().stream()
                                        .map(DependencyModel.class::cast)
                                        .filter(this::isSameLine))
                        .map(DependencyModel::node)
                        .toList();
    }

    private boolean isSameLine(DependencyModel other) {
        return other.request().equals(request())
                && other.kind() == kind()
                && Objects.equals(other.facts().range(), facts().range());
    }

    @Override
    boolean isOwnCode() {
        return from().isOwnCode();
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
        return isActive() ? Indexes.pick(build.modules.all, facts().liveTargets()) : List.of();
    }

    @Override
    public boolean isActive() {
        return build.modules.retention().graph().reaches(node());
    }

    boolean keeps(BundleModule module) {
        return isActive() && Collections.binarySearch(facts().liveTargets(), ((GraphNode) module).index) >= 0;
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
        Optional<Range> reported = reportedLocation().range();
        if (reported.isPresent() && !from().isOwnCode()) {
            return reportedLocation();
        }
        return new Location(
                from().path(),
                from().source()
                        .flatMap(source -> ImportLocator.find(source, request(), kind(), reported))
                        .or(() -> reported));
    }

    @Override
    public Optional<List<String>> importedNames() {
        return from().source()
                .flatMap(source -> ImportedNames.of(source, request(), kind()))
                .or(() -> Optional.ofNullable(facts().statement().names()))
                .or(() -> facts().use() == ImportFacts.Use.WHOLE_MODULE ? Optional.of(List.of("*")) : Optional.empty());
    }

    @Override
    public Optional<Boolean> usesExports() {
        return switch (facts().use()) {
            case SIDE_EFFECTS -> Optional.of(false);
            case EXPORTS -> Optional.of(true);
            case WHOLE_MODULE, UNKNOWN ->
                kind().isLazy() ? Optional.of(true) : importedNames().map(names -> !names.isEmpty());
        };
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
