package dev.bundledoctor.internal.facts;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.Bundler;
import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.graph.MissingDataException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One compiler's build.
 *
 * @param recorded the measurements that replace the emitted files, if the build was read from a snapshot
 */
public record BuildFacts(
        Maker maker,
        Folders folders,
        Output output,
        Graph graph,
        Outcome outcome,
        PluginFacts plugin,
        @Nullable Recorded recorded) {
    /**
     * The compiler. Later stages ask for its traits, and never for the bundler's name.
     *
     * @param chunkLoader what the build's first {@code import()} adds to a first load, if that has been measured
     */
    public record Maker(
            @Nullable String name,
            Bundler bundler,
            Build.Target target,
            Set<BundlerTrait> traits,
            Optional<ChunkLoader> chunkLoader) {
        public boolean has(BundlerTrait trait) {
            return traits.contains(trait);
        }
    }

    /** The size of a bundler's code for loading chunks. */
    public record ChunkLoader(int parsedBytes, int compressedBytes) {}

    /**
     * Where the build ran.
     *
     * @param context the folder that module paths are relative to, on the machine that built; null if the stats omit it
     * @param outputPath the folder of the emitted files, relative to the context where that is known
     * @param levelsBelowRoot how far the context lies below the project's root, where a plugin found that
     */
    public record Folders(
            @Nullable String context, @Nullable String outputPath, int levelsBelowRoot) {
        public static final Folders UNKNOWN = new Folders(null, null);

        public Folders(@Nullable String context, @Nullable String outputPath) {
            this(context, outputPath, 0);
        }
    }

    /** The files, chunks, entries and pages that the build emitted. */
    public record Output(List<AssetFacts> assets, List<ChunkFacts> chunks, List<EntryFacts> entries, SiteFacts site) {
        public static final Output NONE = new Output(List.of(), List.of(), List.of());

        public Output(List<AssetFacts> assets, List<ChunkFacts> chunks, List<EntryFacts> entries) {
            this(assets, chunks, entries, SiteFacts.UNKNOWN);
        }
    }

    /**
     * The modules that the build was made of, and the imports between them.
     *
     * @param imports sorted by importer
     * @param skipsBarrels whether the bundler itself looks past barrel files, both in its imports and in filling chunks
     */
    public record Graph(List<ModuleFacts> modules, List<ImportFacts> imports, boolean skipsBarrels) {}

    /**
     * How the build went, and how much of it is on record.
     *
     * @param hidesErrors whether the build may have had errors or warnings that are not on record
     * @param missing for each absent or partial list, how to supply it
     */
    public record Outcome(
            @Nullable Duration time,
            @Nullable Instant builtAt,
            List<BuildError> errors,
            boolean hidesErrors,
            Map<Build.Part, String> missing,
            List<Doubt> doubts) {
        /** The outcome for a format that has every list of the graphs, but says nothing about how the build went. */
        public static final Outcome UNTOLD = new Outcome(null, null, List.of(), true, Map.of(), List.of());

        public Outcome(@Nullable Duration time, List<BuildError> errors, Map<Build.Part, String> missing) {
            this(time, null, errors, false, missing, List.of());
        }
    }

    /** Returns a build that has no extra facts from a plugin or a snapshot. */
    public static BuildFacts of(Maker maker, Folders folders, Output output, Graph graph, Outcome outcome) {
        return new BuildFacts(maker, folders, output, graph, outcome, PluginFacts.NONE, null);
    }

    public static BuildFacts empty(Maker maker) {
        return of(maker, Folders.UNKNOWN, Output.NONE, new Graph(List.of(), List.of(), true), Outcome.UNTOLD);
    }

    public BuildFacts withImports(List<ImportFacts> others) {
        return new BuildFacts(
                maker, folders, output, new Graph(modules(), others, graph.skipsBarrels()), outcome, plugin, recorded);
    }

    public BuildFacts withModules(List<ModuleFacts> others) {
        return new BuildFacts(
                maker, folders, output, new Graph(others, imports(), graph.skipsBarrels()), outcome, plugin, recorded);
    }

    public BuildFacts withOutput(Output other) {
        return new BuildFacts(maker, folders, other, graph, outcome, plugin, recorded);
    }

    public BuildFacts withSite(SiteFacts site) {
        return withOutput(new Output(assets(), chunks(), entries(), site));
    }

    public SiteFacts site() {
        return output.site();
    }

    public BuildFacts withDoubts(List<Doubt> more) {
        List<Doubt> doubts =
                Stream.concat(outcome.doubts().stream(), more.stream()).toList();
        return new BuildFacts(
                maker,
                folders,
                output,
                graph,
                new Outcome(outcome.time(), outcome.builtAt(), errors(), outcome.hidesErrors(), missing(), doubts),
                plugin,
                recorded);
    }

    public List<AssetFacts> assets() {
        return output.assets();
    }

    public List<ChunkFacts> chunks() {
        return output.chunks();
    }

    public List<EntryFacts> entries() {
        return output.entries();
    }

    public List<ModuleFacts> modules() {
        return graph.modules();
    }

    public List<ImportFacts> imports() {
        return graph.imports();
    }

    public List<BuildError> errors() {
        return outcome.errors();
    }

    public Map<Build.Part, String> missing() {
        return outcome.missing();
    }

    /** Returns one module's imports, which are adjacent because the list is sorted by importer. */
    public List<ImportFacts> importsOf(int module) {
        return imports().subList(firstImportFrom(module), firstImportFrom(module + 1));
    }

    public int firstImportFrom(int module) {
        int low = 0;
        int high = imports().size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (imports().get(middle).from() < module) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns the names of the files that hold some chunk's code. */
    public Set<String> chunkFiles() {
        return chunks().stream().flatMap(chunk -> chunk.files().stream()).collect(toSet());
    }

    /** Tells whether the stats give any bailout. If they give none, they were most likely written without them. */
    public boolean listsBailouts() {
        return modules().stream()
                .anyMatch(module -> !module.exports().bailouts().isEmpty());
    }

    /** Returns a new map from each path to the index of the first module with that path. */
    public Map<String, Integer> indexModulesByPath() {
        Map<String, Integer> indexes = new HashMap<>();
        IntStream.range(0, modules().size())
                .forEach(module -> indexes.putIfAbsent(modules().get(module).path(), module));
        return indexes;
    }

    public boolean isEmpty() {
        return assets().isEmpty() && chunks().isEmpty() && modules().isEmpty();
    }

    public boolean hasFailed() {
        return errors().stream().anyMatch(error -> !error.isWarning());
    }

    public boolean has(Build.Part part) {
        return !missing().containsKey(part);
    }

    /** Throws {@link MissingDataException}, with the way to supply it, if a list is absent or partial. */
    public void require(Build.Part part) {
        String reason = missing().get(part);
        if (reason != null) {
            throw new MissingDataException(reason);
        }
    }
}
