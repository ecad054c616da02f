package dev.bundledoctor.internal.engine;

import dev.bundledoctor.internal.attribution.BuildSizes;
import dev.bundledoctor.internal.check.diff.Comparison;
import dev.bundledoctor.internal.emitted.AssetPrints;
import dev.bundledoctor.internal.emitted.Emitted;
import dev.bundledoctor.internal.emitted.MappedTexts;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.model.Belonging;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.model.Stages;
import dev.bundledoctor.internal.read.load.ReadBuild;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.read.visit.CoverageFiles;
import dev.bundledoctor.internal.read.visit.VisitJoin;
import dev.bundledoctor.internal.saving.Savings;
import dev.bundledoctor.internal.source.Sources;
import dev.bundledoctor.internal.source.tracing.ImportTracer;
import dev.bundledoctor.internal.tools.compress.Gzip;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.Notes;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** Joins the stages: it takes what was read of a build through the source, emitted, attribution and saving stages to its model. */
public record Pipeline(Gzip gzip, Notes notes, List<Path> coverage) {
    public Pipeline(Gzip gzip, Notes notes) {
        this(gzip, notes, List.of());
    }

    public List<BuildModel> models(List<ReadBuild> builds) {
        return builds.stream().map(this::model).toList();
    }

    public BuildModel model(ReadBuild read) {
        return model(read, Homes::unknown);
    }

    BuildModel model(ReadBuild read, Function<Stages, Belonging> belonging) {
        ProjectFiles project = read.project();
        BuildFacts told = read.declaredPages().addTo(Sources.withLiveImports(read.facts(), project), project);
        BuildFacts facts = new CoverageFiles(coverage, notes).addTo(VisitJoin.of(told, project, notes), project);
        Stages stages = stagesOf(facts, project);
        return new BuildModel(
                stages,
                Comparison::new,
                new Lazy<>(() -> ImportTracer.trace(facts, stages.sources()).map(traced -> stagesOf(traced, project))),
                new Lazy<>(() -> belonging.apply(stages)));
    }

    private Stages stagesOf(BuildFacts facts, ProjectFiles project) {
        Emitted emitted = new Emitted(facts, project, notes);
        Sources sources = Sources.of(facts, project, new MappedTexts(emitted, project));
        BuildSizes sizes = new BuildSizes(emitted, gzip);
        Savings savings = Savings.of(emitted, sources, sizes, gzip);
        return new Stages(facts, sources, emitted, new AssetPrints(emitted, sources), sizes, savings);
    }
}
