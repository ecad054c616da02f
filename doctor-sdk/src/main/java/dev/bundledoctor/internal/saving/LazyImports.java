package dev.bundledoctor.internal.saving;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.Sizes;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Works out what leaves a first load when imports become lazy. Only whole modules leave, because every export is still
 * in use and so nothing more is shaken out.
 */
public final class LazyImports {

    private final BuildFacts build;
    private final Importers importers;
    private final LossSizes lossSizes;
    private final Lazy<Boolean> hasChunkLoader;

    LazyImports(BuildFacts build, Importers importers, LossSizes lossSizes) {
        this.build = build;
        this.importers = importers;
        this.lossSizes = lossSizes;
        this.hasChunkLoader = new Lazy<>(() -> build.imports().stream()
                .anyMatch(edge -> edge.kind() == Dependency.Kind.DYNAMIC_IMPORT
                        && !edge.liveTargets().isEmpty()));
    }

    /** Returns the size of what leaves a load when these imports become lazy. */
    public Size sizeOf(List<Integer> imports, Supplier<Retention> load) {
        return Sizes.deferred(new Lazy<>(() -> measure(imports, load.get())));
    }

    private Size measure(List<Integer> imports, Retention load) {
        int[] nodes = imports.stream()
                .flatMap(edge -> importers.onSameLineAs(edge).stream())
                .mapToInt(edge -> ImportGraph.importNode(build, edge))
                .toArray();
        List<Integer> moved = load.modulesAmong(load.graph().lostWithout(nodes));
        Size size = lossSizes.of(new Loss(moved, Map.of(), List.of(), false), load::holdsAsset);
        return build.maker()
                .chunkLoader()
                .filter(loader -> !hasChunkLoader.get() && !moved.isEmpty())
                .map(loader -> Size.of(measure -> size.require(measure) - bytesOf(loader, measure), () -> true))
                .orElse(size);
    }

    private static int bytesOf(BuildFacts.ChunkLoader loader, Measure measure) {
        return switch (measure) {
            case SOURCE -> 0;
            case PARSED -> loader.parsedBytes();
            case GZIP, BROTLI -> loader.compressedBytes();
        };
    }
}
