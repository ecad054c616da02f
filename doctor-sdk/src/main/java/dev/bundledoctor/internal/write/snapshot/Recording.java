package dev.bundledoctor.internal.write.snapshot;

import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.attribution.AssetSizes;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.facts.PackageFacts;
import dev.bundledoctor.internal.facts.PluginFacts;
import dev.bundledoctor.internal.facts.Recorded;
import dev.bundledoctor.internal.facts.Transform;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.model.Stages;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.source.Sources;
import dev.bundledoctor.internal.tools.support.Parallel;
import dev.bundledoctor.internal.tools.support.Quotes;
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
        Stages stages = build.stages();
        ProjectFiles project = stages.sources().project();
        Parallel.run(IntStream.range(0, build.facts().assets().size())
                .<Runnable>mapToObj(asset -> () -> stages.prints().fingerprintIfKnown(asset))
                .toList());
        BuildFacts facts = build.facts();
        List<AssetFacts> assets = new ArrayList<>();
        List<Recorded.Sizes> sizes = new ArrayList<>();
        for (int index = 0; index < facts.assets().size(); index++) {
            AssetFacts asset = facts.assets().get(index);
            AssetSizes measured = stages.sizes().asset(index);
            long length = MissingDataException.attempt(() -> measured.total(Measure.PARSED))
                    .orElse(AssetFacts.UNKNOWN_SIZE);
            assets.add(new AssetFacts(asset.name(), asset.type(), length, AssetFacts.Evidence.NONE, asset.traits()));
            sizes.add(measured.record(
                    measures, stages.prints().fingerprintIfKnown(index).orElse(null)));
        }
        List<PackageFacts> packages = stages.sources().ownership().packages().stream()
                .map(one -> new PackageFacts(
                        project.shown(one.folder()),
                        one.name(),
                        one.version(),
                        one.license(),
                        one.isWorkspace(),
                        one.modules()))
                .toList();
        List<BuildError> errors =
                build.errors().stream().map(error -> Quotes.without(error)).toList();
        return new BuildFacts(
                facts.maker(),
                BuildFacts.Folders.UNKNOWN,
                new BuildFacts.Output(assets, facts.chunks(), facts.entries(), facts.site()),
                new BuildFacts.Graph(
                        facts.modules().stream()
                                .map(module -> module(module, project))
                                .toList(),
                        IntStream.range(0, facts.imports().size())
                                .mapToObj(index -> edge(facts.imports().get(index), index, stages.sources()))
                                .toList(),
                        facts.graph().skipsBarrels()),
                new BuildFacts.Outcome(
                        facts.outcome().time(),
                        null,
                        errors,
                        facts.outcome().hidesErrors(),
                        facts.missing(),
                        facts.outcome().doubts()),
                PluginFacts.NONE,
                new Recorded(
                        stages.sources().ownership().projectName().orElse(null),
                        facts.recorded() != null ? facts.recorded().app() : build.app(),
                        facts.recorded() != null ? facts.recorded().gzipLevel() : gzipLevel,
                        sizes,
                        packages));
    }

    private static ModuleFacts module(ModuleFacts facts, ProjectFiles project) {
        ModuleFacts.Name name = new ModuleFacts.Name(project.shown(facts), facts.variant(), facts.kind());
        return new ModuleFacts(
                name, facts.format(), facts.sourceSize(), facts.chunks(), facts.exports(), Transform.NONE);
    }

    /**
     * Returns an import as the snapshot stores it. Only the user's own imports are looked up in their sources, and the
     * others keep the place that the bundler reported.
     */
    private static ImportFacts edge(ImportFacts facts, int index, Sources sources) {
        boolean isOwn = sources.ownership().isOwnCode(facts.from());
        Range place = isOwn ? sources.imports().placeOf(index).orElse(null) : facts.range();
        List<String> names = isOwn ? sources.imports().namesAsBuilt(index).orElse(null) : null;
        return new ImportFacts(
                facts.from(),
                facts.to(),
                facts.liveTargets(),
                new ImportFacts.Statement(facts.kind(), facts.request(), place, names),
                facts.use());
    }
}
