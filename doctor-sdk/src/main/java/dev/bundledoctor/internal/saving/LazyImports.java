package dev.bundledoctor.internal.saving;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.saving.flow.NodeSet;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.Sizes;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Works out what leaves a first load when imports become lazy. Only whole modules leave, because every export is still
 * in use and so nothing more is shaken out.
 */
public final class LazyImports {

    /** The imports that become lazy, and the modules behind them that a load still needs at the start. */
    public record Cut(List<Integer> imports, List<Integer> stillNeeded) {}

    private final BuildFacts build;
    private final Importers importers;
    private final Departures departures;
    private final Lazy<Boolean> hasChunkLoader;

    LazyImports(BuildFacts build, Importers importers, Departures departures) {
        this.build = build;
        this.importers = importers;
        this.departures = departures;
        this.hasChunkLoader = new Lazy<>(() -> build.imports().stream()
                .anyMatch(edge -> edge.kind() == Dependency.Kind.DYNAMIC_IMPORT
                        && !edge.liveTargets().isEmpty()));
    }

    /** Returns the size of what leaves a load when these imports become lazy. */
    public Size sizeOf(Cut cut, Supplier<Retention> load) {
        return Sizes.deferred(new Lazy<>(() -> measure(cut, load.get())));
    }

    /** Returns what the manual chunks of a load keep there when these imports become lazy. */
    public List<HeldCode> heldIn(Cut cut, Retention load) {
        return departureFrom(load, cut).held();
    }

    private Departure departureFrom(Retention load, Cut cut) {
        int[] nodes = cut.imports().stream()
                .flatMap(edge -> importers.onSameLineAs(edge).stream())
                .mapToInt(edge -> ImportGraph.importNode(build, edge))
                .toArray();
        Loss nothing = new Loss(List.of(), Map.of(), List.of(), false);
        return departures.from(
                load,
                Departure.Change.of(nodes, NodeSet.of(new BitSet()), nothing, true)
                        .keeping(cut.stillNeeded()));
    }

    private Size measure(Cut cut, Retention load) {
        Departure departure = departureFrom(load, cut);
        Size moved = departure.size();
        return build.maker()
                .chunkLoader()
                .filter(loader -> !hasChunkLoader.get() && departure.movesCode())
                .map(loader -> Size.of(measure -> moved.require(measure) - bytesOf(loader, measure), () -> true))
                .orElse(moved)
                .withAccuracy(measure -> moved.accuracy(measure).isBound()
                        ? moved.accuracy(measure)
                        : departures.regrouping().accuracyOf(moved, measure, departure::movesCode));
    }

    private static int bytesOf(BuildFacts.ChunkLoader loader, Measure measure) {
        return switch (measure) {
            case SOURCE -> 0;
            case PARSED -> loader.parsedBytes();
            case GZIP, BROTLI -> loader.compressedBytes();
        };
    }
}
