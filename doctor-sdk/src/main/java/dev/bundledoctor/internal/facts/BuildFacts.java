package dev.bundledoctor.internal.facts;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.Bundler;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One compiler's build.
 *
 * @param context the folder that module paths are relative to, on the machine that built; null if the stats omit it
 * @param outputPath the folder of the emitted files, relative to the context where that is known
 * @param missing for each absent or partial list, how to supply it
 * @param skipsBarrels whether the bundler itself looks past barrel files, both in its imports and in filling chunks
 * @param recorded what stands in for the files, if this is a snapshot
 */
public record BuildFacts(
        @Nullable String name,
        Bundler bundler,
        @Nullable String context,
        @Nullable String outputPath,
        @Nullable Duration time,
        List<AssetFacts> assets,
        List<ChunkFacts> chunks,
        List<EntryFacts> entries,
        List<ModuleFacts> modules,
        List<ImportFacts> imports,
        List<BuildError> errors,
        Map<Build.Part, String> missing,
        PluginFacts plugin,
        boolean skipsBarrels,
        @Nullable Recorded recorded) {

    public static BuildFacts empty(Bundler bundler) {
        return new BuildFacts(
                null,
                bundler,
                null,
                null,
                null,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                Map.of(),
                PluginFacts.NONE,
                true,
                null);
    }

    public BuildFacts withImports(List<ImportFacts> others) {
        return new BuildFacts(
                name,
                bundler,
                context,
                outputPath,
                time,
                assets,
                chunks,
                entries,
                modules,
                others,
                errors,
                missing,
                plugin,
                skipsBarrels,
                recorded);
    }

    /** Returns one module's imports, which stand together. */
    public List<ImportFacts> importsOf(int module) {
        return imports.subList(firstImportFrom(module), firstImportFrom(module + 1));
    }

    public int firstImportFrom(int module) {
        int low = 0;
        int high = imports.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (imports.get(middle).from() < module) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public boolean isEmpty() {
        return assets.isEmpty() && chunks.isEmpty() && modules.isEmpty();
    }

    public boolean hasFailed() {
        return errors.stream().anyMatch(error -> !error.isWarning());
    }
}
