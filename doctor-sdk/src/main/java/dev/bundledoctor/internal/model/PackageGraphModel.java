package dev.bundledoctor.internal.model;

import static java.util.stream.Collectors.groupingBy;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.PackageGraph;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.facts.PackageFacts;
import dev.bundledoctor.internal.model.export.BuildJson;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

final class PackageGraphModel implements PackageGraph {
    private record Table(List<BundlePackage> shipped, List<Optional<BundlePackage>> owners) {}

    private final BuildModel build;
    private final Lazy<Table> table;

    PackageGraphModel(BuildModel build) {
        this.build = build;
        this.table = new Lazy<>(() -> tabulate(build.sources.ownership().packages()));
    }

    @Override
    public List<BundlePackage> packages() {
        build.facts.require(Build.Part.MODULES);
        Consulted.modulesOf(build);
        return table.get().shipped();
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
        return table.get().owners().get(module);
    }

    private Table tabulate(List<PackageFacts> all) {
        List<BundlePackage> shipped = new ArrayList<>();
        List<ModuleFacts> modules = build.facts.modules();
        List<Optional<BundlePackage>> owners = new ArrayList<>(Collections.nCopies(modules.size(), Optional.empty()));
        Lazy<List<Size>> retained = new Lazy<>(() -> build.modules
                .retention()
                .retainedByEach(all.stream().map(PackageModel::nodesOf).toList()));
        for (int index : IntStream.range(0, all.size()).toArray()) {
            PackageFacts facts = all.get(index);
            BundlePackage model = new PackageModel(
                    build, facts, BuildModel.deferred(() -> retained.get().get(index)));
            Optional<BundlePackage> owner = Optional.of(model);
            facts.modules().forEach(module -> owners.set(module, owner));
            if (!model.modules().isEmpty()) {
                shipped.add(model);
            }
        }
        return new Table(List.copyOf(shipped), owners);
    }
}
