package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.facts.PackageFacts;
import dev.bundledoctor.internal.facts.PluginFacts;
import dev.bundledoctor.internal.facts.Recorded;
import dev.bundledoctor.internal.facts.Transform;
import dev.bundledoctor.js.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Freezes a build: its facts with paths relative to the root, and all that it would otherwise read from files. */
public final class Recording {
    private Recording() {}

    public static BuildFacts of(BuildModel build, Set<Measure> measures, int gzipLevel) {
        measures.forEach(build::prepare);
        BuildFacts facts = build.facts;
        List<AssetFacts> assets = new ArrayList<>();
        List<Recorded.Sizes> sizes = new ArrayList<>();
        for (int index = 0; index < facts.assets().size(); index++) {
            AssetFacts asset = facts.assets().get(index);
            long length = build.chunks
                    .allAssets
                    .get(index)
                    .size()
                    .bytes(Measure.PARSED)
                    .orElse(AssetFacts.UNKNOWN_SIZE);
            assets.add(new AssetFacts(asset.name(), asset.type(), length, null, null, asset.traits()));
            sizes.add(build.sizes.asset(index).record(measures));
        }
        List<PackageFacts> packages = build.packageFacts.get().stream()
                .map(one -> new PackageFacts(
                        build.project.shown(one.folder()),
                        one.name(),
                        one.version(),
                        one.license(),
                        one.isWorkspace(),
                        one.modules()))
                .toList();
        return new BuildFacts(
                facts.name(),
                facts.bundler(),
                null,
                null,
                facts.time(),
                assets,
                facts.chunks(),
                facts.entries(),
                IntStream.range(0, facts.modules().size())
                        .mapToObj(index -> module(build, index))
                        .toList(),
                IntStream.range(0, facts.imports().size())
                        .mapToObj(index -> edge(build, index))
                        .toList(),
                build.errors().stream()
                        .map(error -> new BuildError(error.isWarning(), error.summary(), error.location()))
                        .toList(),
                facts.missing(),
                PluginFacts.NONE,
                facts.skipsBarrels(),
                new Recorded(facts.recorded() != null ? facts.recorded().gzipLevel() : gzipLevel, sizes, packages));
    }

    private static ModuleFacts module(BuildModel build, int index) {
        ModuleFacts facts = build.facts.modules().get(index);
        return new ModuleFacts(
                build.modules.all.get(index).path(),
                facts.variant(),
                facts.kind(),
                facts.format(),
                facts.sourceSize(),
                facts.chunks(),
                facts.usedExports(),
                facts.providedExports(),
                facts.bailouts(),
                Transform.NONE);
    }

    /** Only the user's own imports are looked up in their sources; the others keep the bundler's place where that is true. */
    private static ImportFacts edge(BuildModel build, int index) {
        ImportFacts facts = build.facts.imports().get(index);
        Dependency edge = new DependencyModel(build, index);
        Range range = (edge.from().isOwnCode() ? edge.location() : edge.reportedLocation())
                .range()
                .orElse(null);
        return new ImportFacts(
                facts.from(), facts.to(), facts.liveTargets(), facts.kind(), facts.request(), range, facts.use());
    }
}
