package dev.bundledoctor.internal.model;

import static java.util.stream.Collectors.groupingBy;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.PackageGraph;
import dev.bundledoctor.internal.facts.PackageFacts;
import dev.bundledoctor.internal.support.Lazy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

final class PackageGraphModel implements PackageGraph {
    private record Table(List<BundlePackage> shipped, Map<Integer, BundlePackage> byModule) {}

    private final BuildModel build;
    private final Lazy<Table> table;

    PackageGraphModel(BuildModel build, Supplier<List<PackageFacts>> facts) {
        this.build = build;
        this.table = new Lazy<>(() -> tabulate(facts.get()));
    }

    @Override
    public List<BundlePackage> packages() {
        build.require(Build.Part.MODULES);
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
    public org.graphstream.graph.Graph toGraphStream() {
        return GraphStreams.of(this);
    }

    Optional<BundlePackage> ownerOf(int module) {
        return Optional.ofNullable(table.get().byModule().get(module));
    }

    private Table tabulate(List<PackageFacts> all) {
        List<BundlePackage> shipped = new ArrayList<>();
        Map<Integer, BundlePackage> byModule = new HashMap<>();
        for (PackageFacts facts : all) {
            BundlePackage model = new PackageModel(build, facts);
            facts.modules().forEach(module -> byModule.put(module, model));
            if (!model.modules().isEmpty()) {
                shipped.add(model);
            }
        }
        return new Table(List.copyOf(shipped), byModule);
    }
}
