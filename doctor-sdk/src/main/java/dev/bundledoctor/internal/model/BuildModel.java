package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Activity;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Bundler;
import dev.bundledoctor.graph.ChunkGraph;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.LoaderTime;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.ModuleGraph;
import dev.bundledoctor.graph.PackageGraph;
import dev.bundledoctor.internal.attribution.AssetSizes;
import dev.bundledoctor.internal.attribution.BuildSizes;
import dev.bundledoctor.internal.attribution.DownloadSizes;
import dev.bundledoctor.internal.check.diff.Comparison;
import dev.bundledoctor.internal.emitted.AssetPrints;
import dev.bundledoctor.internal.emitted.Emitted;
import dev.bundledoctor.internal.emitted.MappedTexts;
import dev.bundledoctor.internal.emitted.Placement;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.Fingerprint;
import dev.bundledoctor.internal.facts.PackageFacts;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.model.export.Measurable;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.saving.Importers;
import dev.bundledoctor.internal.saving.Loads;
import dev.bundledoctor.internal.saving.PackageLinks;
import dev.bundledoctor.internal.saving.Savings;
import dev.bundledoctor.internal.source.Sources;
import dev.bundledoctor.internal.source.texts.ModuleTexts;
import dev.bundledoctor.internal.tools.compress.Gzip;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.js.Document;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A build, and the tables that its views share. */
public final class BuildModel implements Build, Measurable {
    final BuildFacts facts;
    final ProjectFiles project;
    final Emitted emitted;
    final AssetPrints prints;
    final Placement placement;
    final BuildSizes sizes;
    final Savings savings;
    final Loads loads;
    final Importers importers;
    final PackageLinks packageLinks;
    final DownloadSizes downloads;
    final ChunkGraphModel chunks;
    final ModuleGraphModel modules;
    final PackageGraphModel packages;
    final Sources sources;
    final ModuleTexts texts;

    private final Lazy<Map<String, BundleModule>> byShownPath;
    private final Map<Build, BuildDiff> diffs = new ConcurrentHashMap<>();

    public BuildModel(BuildFacts facts, ProjectFiles project, Gzip gzip, Notes notes) {
        this.facts = facts;
        this.project = project;
        this.emitted = new Emitted(facts, project, notes);
        this.placement = emitted.placement();
        this.sources = Sources.of(facts, project, new MappedTexts(emitted, project));
        this.texts = sources.texts();
        this.prints = new AssetPrints(emitted, sources);
        this.sizes = new BuildSizes(emitted, gzip);
        this.savings = Savings.of(emitted, sources, sizes, gzip);
        this.loads = savings.loads();
        this.importers = savings.importers();
        this.packageLinks = savings.packageLinks();
        this.downloads = new DownloadSizes(facts, sizes);
        this.chunks = new ChunkGraphModel(this);
        this.modules = new ModuleGraphModel(this);
        this.packages = new PackageGraphModel(this);
        this.byShownPath = new Lazy<>(() -> modules.all.stream()
                .collect(Collectors.toMap(BundleModule::path, module -> module, (first, twin) -> first)));
    }

    @Override
    public void prepare(Measure measure) {
        if (measure != Measure.SOURCE) {
            sizes.prepare(measure, asset -> true);
        }
    }

    public Sources sources() {
        return sources;
    }

    public BuildFacts facts() {
        return facts;
    }

    public List<PackageFacts> packageFacts() {
        return sources.ownership().packages();
    }

    /** Returns the name in the project's {@code package.json}. */
    public Optional<String> projectName() {
        return sources.ownership().projectName();
    }

    public AssetSizes sizesOf(int asset) {
        return sizes.asset(asset);
    }

    /** Returns the fingerprint of a script or style sheet whose file is at hand. */
    public Optional<Fingerprint> fingerprintOf(int asset) {
        return prints.fingerprintIfKnown(asset);
    }

    /** Returns a module by its index in the facts, even from a partial list. */
    public BundleModule module(int index) {
        return modules.all.get(index);
    }

    /** Returns an import by its index in the facts, even from a partial list. */
    public Dependency dependency(int index) {
        return new DependencyModel(this, index);
    }

    /** Returns the source of the module with this path, as it is shown. */
    public Optional<Document> sourceAt(String path) {
        return Optional.ofNullable(byShownPath.get().get(path)).flatMap(BundleModule::source);
    }

    /** Turns a path in the facts into one relative to the root. */
    public String shown(String path) {
        return project.shown(path);
    }

    @Override
    public Optional<String> name() {
        return Optional.ofNullable(facts.maker().name());
    }

    @Override
    public Target target() {
        return facts.maker().target();
    }

    @Override
    public Bundler bundler() {
        return facts.maker().bundler();
    }

    @Override
    public Optional<String> framework() {
        return Optional.ofNullable(facts.site().framework());
    }

    @Override
    public Optional<Path> root() {
        return project.root();
    }

    @Override
    public Optional<Map<String, Object>> manifest() {
        return sources.ownership().projectManifest();
    }

    @Override
    public Optional<Duration> time() {
        return Optional.ofNullable(facts.outcome().time());
    }

    @Override
    public List<BuildError> errors() {
        return facts.errors().stream()
                .map(error -> new BuildError(
                        error.isWarning(),
                        error.message(),
                        error.location().map(place -> new Location(project.shown(place.path()), place.range()))))
                .toList();
    }

    @Override
    public Optional<Map<String, Object>> config() {
        return Optional.ofNullable(facts.plugin().config());
    }

    @Override
    public List<LoaderTime> loaderTimes() {
        return LoaderTimes.of(this);
    }

    @Override
    public List<Activity> timeline() {
        if (facts.plugin().timeline().isEmpty()) {
            throw new MissingDataException(
                    "The build was not timed. Give our plugin for webpack, Rspack or Vite the option `timings: true`.");
        }
        return facts.plugin().timeline();
    }

    @Override
    public BuildDiff diffFrom(Build base) {
        return diffs.computeIfAbsent(base, unused -> new Comparison(base, this, new ModelInsight()));
    }

    @Override
    public ChunkGraph chunkGraph() {
        return chunks;
    }

    @Override
    public ModuleGraph moduleGraph() {
        return modules;
    }

    @Override
    public PackageGraph packageGraph() {
        return packages;
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Export.of(this, json -> json.writeMembers(errors()));
    }

    @Override
    public Optional<String> missing(Part part) {
        return Optional.ofNullable(facts.missing().get(part));
    }
}
