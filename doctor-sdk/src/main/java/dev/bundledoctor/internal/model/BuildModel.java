package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Activity;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.BuiltApp;
import dev.bundledoctor.graph.Bundler;
import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.graph.ChunkGraph;
import dev.bundledoctor.graph.Exportable;
import dev.bundledoctor.graph.LoaderTime;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.ModuleGraph;
import dev.bundledoctor.graph.PackageGraph;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.model.export.Measurable;
import dev.bundledoctor.internal.source.reader.SourceReader;
import dev.bundledoctor.internal.tools.files.OutputFolder;
import dev.bundledoctor.internal.tools.files.PackagePath;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.SourceFile;
import java.lang.annotation.Target;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The API's view of a whole build. The later stages hold it as this class, and reach the earlier ones through it. */
public final class BuildModel implements Measurable {
    /** Compares two builds. That is the work of the check stage, so the engine passes it in. */
    public interface Comparer {
        BuildDiff compare(BuildModel base, BuildModel head);
    }

    private final Views views;
    private final Comparer comparer;
    private final Supplier<Belonging> belonging;
    private final Supplier<ModuleOwners> owners;
    private final Supplier<Optional<Stages>> traced;
    private final Map<Build, BuildDiff> diffs = new ConcurrentHashMap<>();

    /** {@code traced} gives the stages of a twin with traced imports, if the build lacks its own and they can be traced. */
    public BuildModel(
            Stages stages, Comparer comparer, Supplier<Optional<Stages>> traced, Supplier<Belonging> belonging) {
        this.traced = traced;
        this.views = new Views(stages, this, () -> {});
        this.comparer = comparer;
        this.belonging = belonging;
        this.owners = new Lazy<>(() -> new ModuleOwners(this, belonging.get()));
    }

    private BuildModel(BuildModel same, Runnable onListingModules) {
        this.traced = same.traced;
        this.views = new Views(same.stages(), this, onListingModules);
        this.comparer = same.comparer;
        this.belonging = same.belonging;
        this.owners = same.owners;
    }

    /**
     * Returns an equal build that calls back whenever a list of its modules, imports or packages is asked for, by whichever
     * way and on whichever thread. It shares all that the stages have worked out.
     */
    public BuildModel watched(Runnable onListingModules) {
        return new BuildModel(this, onListingModules);
    }

    public Stages stages() {
        return views.stages;
    }

    public BuildFacts facts() {
        return stages().facts();
    }

    /** Returns the index in the facts of one of this build's assets, modules or imports. */
    public int indexOf(Exportable part) {
        return views.indexOf(part);
    }

    @Override
    public void prepare(Measure measure) {
        if (measure != Measure.SOURCE) {
            stages().sizes().prepare(measure, asset -> true);
        }
    }

    @Override
    public ChunkGraph chunkGraph() {
        return new ChunkGraphModel(views);
    }

    @Override
    public ModuleGraph moduleGraph() {
        return new ModuleGraphModel(views);
    }

    @Override
    public PackageGraph packageGraph() {
        return new PackageGraphModel(views);
    }

    @Override
    public Optional<SourceFile> sourceFileOf(Document text) {
        return SourceReader.read(text);
    }

    @Override
    public Build withTracedImports() {
        return traced.get()
                .map(twin -> new BuildModel(twin, comparer, Optional::empty, belonging))
                .orElse(this);
    }

    @Override
    public BuildDiff diffFrom(Build base) {
        if (!(base instanceof BuildModel earlier)) {
            throw new IllegalArgumentException("Only a build that Bundle Doctor has read can be a base.");
        }
        return diffs.computeIfAbsent(base, unused -> comparer.compare(earlier, this));
    }

    @Override
    public Optional<String> name() {
        return Optional.ofNullable(facts().maker().name());
    }

    @Override
    public BuiltApp app() {
        return belonging.get().app();
    }

    @Override
    public List<String> codeOwnersOf(String path) {
        if (belonging.get().owners().get().isEmpty()) {
            return List.of();
        }
        return owners.get()
                .ofModuleAt(path)
                .orElseGet(() -> PackagePath.isInstalled(path)
                        ? List.of()
                        : belonging.get().ownersOf(path));
    }

    @Override
    public Map<String, Size> sizeByOwner() {
        return owners.get().sizesIn(this);
    }

    @Override
    public Target target() {
        return facts().maker().target();
    }

    @Override
    public Bundler bundler() {
        return facts().maker().bundler();
    }

    @Override
    public Set<BundlerTrait> traits() {
        return facts().maker().traits();
    }

    @Override
    public Optional<String> framework() {
        return Optional.ofNullable(facts().site().framework());
    }

    @Override
    public Optional<Path> output() {
        return stages().sources().project().dist().map(OutputFolder::path);
    }

    @Override
    public Optional<Path> root() {
        return stages().sources().project().root();
    }

    @Override
    public Optional<Map<String, Object>> manifest() {
        return stages().sources().ownership().projectManifest();
    }

    @Override
    public Optional<Duration> time() {
        return Optional.ofNullable(facts().outcome().time());
    }

    @Override
    public List<BuildError> errors() {
        return facts().errors().stream()
                .map(error -> new BuildError(
                        error.isWarning(),
                        error.message(),
                        error.location()
                                .map(place -> new Location(
                                        stages().sources().project().shown(place.path()), place.range()))))
                .toList();
    }

    @Override
    public Optional<Map<String, Object>> config() {
        return Optional.ofNullable(facts().plugin().config());
    }

    @Override
    public List<LoaderTime> loaderTimes() {
        return LoaderTimes.of(views);
    }

    @Override
    public List<Activity> timeline() {
        if (facts().plugin().timeline().isEmpty()) {
            throw new MissingDataException(
                    "The build was not timed. Give our plugin for webpack, Rspack or Vite the option `timings: true`.");
        }
        return facts().plugin().timeline();
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Export.of(this, json -> json.writeMembers(errors()));
    }

    @Override
    public Optional<String> missing(Part part) {
        return Optional.ofNullable(facts().missing().get(part));
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Another build may have equal facts.
    public boolean equals(@Nullable Object other) {
        return other instanceof BuildModel build && build.stages() == stages();
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(stages());
    }
}
