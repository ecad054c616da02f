package dev.bundledoctor.internal.read.bundlers;

import static dev.bundledoctor.graph.BundlerTrait.DROPS_CLASSES_WITH_STATICS;
import static dev.bundledoctor.graph.BundlerTrait.EXACT_SOURCE_SIZES;
import static dev.bundledoctor.graph.BundlerTrait.FIXED_CHUNKS;
import static dev.bundledoctor.graph.BundlerTrait.GROUPS_BY_IMPORTERS;
import static dev.bundledoctor.graph.BundlerTrait.KEEPS_COMPILED_CLASSES;
import static dev.bundledoctor.graph.BundlerTrait.LAZY_COMMONJS_IS_DEFAULT;
import static dev.bundledoctor.graph.BundlerTrait.LOADS_WHOLE_BARRELS;
import static dev.bundledoctor.graph.BundlerTrait.NAMES_CHUNKS_BY_SETTINGS;
import static dev.bundledoctor.graph.BundlerTrait.REPEATS_LAZY_STYLES;
import static dev.bundledoctor.graph.BundlerTrait.SHAKEN_SOURCE_SIZES;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Bundler;
import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.internal.facts.BuildFacts;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** States each bundler's traits. This is the one place that knows them by the bundler's name. */
public final class Makers {
    /**
     * The size of each bundler's code for loading chunks, measured on a small app. {@code LazySavingTest} measures the
     * sizes again, by a rebuild with each bundler.
     */
    private static final Map<String, BuildFacts.ChunkLoader> CHUNK_LOADERS = Map.of(
            "webpack", new BuildFacts.ChunkLoader(2250, 1200),
            "rspack", new BuildFacts.ChunkLoader(2500, 1240),
            "vite", new BuildFacts.ChunkLoader(1780, 890));

    private Makers() {}

    /** Returns a compiler that has no name and builds for the browser. */
    public static BuildFacts.Maker unnamed(Bundler bundler) {
        return of(null, bundler, Build.Target.BROWSER);
    }

    public static BuildFacts.Maker of(@Nullable String name, Bundler bundler, Build.Target target) {
        return new BuildFacts.Maker(
                name, bundler, target, traitsOf(bundler), Optional.ofNullable(CHUNK_LOADERS.get(bundler.name())));
    }

    private static Set<BundlerTrait> traitsOf(Bundler bundler) {
        String version = bundler.version().orElse("");
        return switch (bundler.name()) {
            case "esbuild" ->
                Set.of(
                        LOADS_WHOLE_BARRELS,
                        FIXED_CHUNKS,
                        REPEATS_LAZY_STYLES,
                        GROUPS_BY_IMPORTERS,
                        LAZY_COMMONJS_IS_DEFAULT);
            case "vite", "rollup" -> Set.of(SHAKEN_SOURCE_SIZES, GROUPS_BY_IMPORTERS);
            case "turbopack" -> Set.of(DROPS_CLASSES_WITH_STATICS);
            // webpack 4 counts a source's characters, and not its bytes.
            case "webpack" ->
                version.startsWith("5.")
                        ? Set.of(NAMES_CHUNKS_BY_SETTINGS, KEEPS_COMPILED_CLASSES, EXACT_SOURCE_SIZES)
                        : Set.of(NAMES_CHUNKS_BY_SETTINGS, KEEPS_COMPILED_CLASSES);
            case "rspack" -> traitsOfRspack(version);
            default -> Set.of();
        };
    }

    /**
     * Returns Rspack's traits. The version is empty for a build that is known by its files alone, whose source sizes
     * then come from source maps.
     */
    private static Set<BundlerTrait> traitsOfRspack(String version) {
        if (version.isEmpty()) {
            return Set.of(DROPS_CLASSES_WITH_STATICS);
        }
        return version.startsWith("1.")
                ? Set.of(NAMES_CHUNKS_BY_SETTINGS, EXACT_SOURCE_SIZES)
                : Set.of(NAMES_CHUNKS_BY_SETTINGS, EXACT_SOURCE_SIZES, DROPS_CLASSES_WITH_STATICS);
    }
}
