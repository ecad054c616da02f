package dev.bundledoctor.internal.model;

import static java.util.stream.Collectors.groupingBy;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.PackageGraph;
import dev.bundledoctor.internal.model.export.BuildJson;
import dev.bundledoctor.internal.model.export.Export;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

record PackageGraphModel(Views views) implements PackageGraph {
    @Override
    public List<BundlePackage> packages() {
        views.requireToList(Build.Part.MODULES);
        return views.shippedPackages();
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
        return Export.of(views.build, BuildJson::packageGraph);
    }

    @Override
    public org.graphstream.graph.Graph toGraphStream() {
        return GraphStreams.of(this);
    }
}
