package dev.bundledoctor.internal.model;

import static java.util.stream.Collectors.groupingBy;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.PackageGraph;
import dev.bundledoctor.internal.model.export.BuildJson;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.source.packages.Ownership;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

final class PackageGraphModel implements PackageGraph {

    private final BuildModel build;
    private final Lazy<List<BundlePackage>> all = new Lazy<>(this::listAll);
    private final Lazy<List<BundlePackage>> shipped = new Lazy<>(
            () -> all().stream().filter(one -> !one.modules().isEmpty()).toList());

    PackageGraphModel(BuildModel build) {
        this.build = build;
    }

    @Override
    public List<BundlePackage> packages() {
        build.facts.require(Build.Part.MODULES);
        Consulted.modulesOf(build);
        return shipped.get();
    }

    @Override
    public List<List<BundlePackage>> duplicates() {
        return packages().stream()
                .collect(groupingBy(BundlePackage::name, TreeMap::new, Collectors.toUnmodifiableList()))
                .values()
                .stream()
                .filter(copies -> copies.size() > 1)
                .toList();
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Export.of(build, BuildJson::packageGraph);
    }

    @Override
    public org.graphstream.graph.Graph toGraphStream() {
        return GraphStreams.of(this);
    }

    Optional<BundlePackage> ownerOf(int module) {
        int owner = build.sources.ownership().ownerOf(module);
        return owner == Ownership.NO_PACKAGE ? Optional.empty() : Optional.of(all().get(owner));
    }

    List<BundlePackage> all() {
        return all.get();
    }

    private List<BundlePackage> listAll() {
        return IntStream.range(0, build.sources.ownership().packages().size())
                .<BundlePackage>mapToObj(index -> new PackageModel(build, index))
                .toList();
    }
}
