package dev.bundledoctor.internal.saving;

import dev.bundledoctor.graph.Accuracy;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.graph.Hold;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.emitted.Placement;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.saving.flow.NodeSet;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What leaves one first load when some nodes are cut from it. A module that the load no longer needs, but that stays in
 * the build, leaves only if the bundler may move it to another file.
 */
final class Departure {
    private static final Set<Hold.Kind> CERTAIN = Set.of(Hold.Kind.MANUAL_CHUNK);
    private static final Set<Hold.Kind> LIKELY = Set.of(Hold.Kind.MANUAL_CHUNK, Hold.Kind.LIKELY_MANUAL_CHUNK);

    private final BuildFacts build;
    private final Placement placement;
    private final ManualChunks manual;
    private final LossSizes lossSizes;
    private final Retention load;
    private final Change change;
    private final List<Integer> unneeded;
    private final Lazy<Outcome> expected = new Lazy<>(() -> outcome(CERTAIN));
    private final Lazy<Outcome> worst = new Lazy<>(this::worstOutcome);

    /**
     * A removal, or imports that become lazy.
     *
     * @param cut the nodes that the load no longer follows
     * @param gone the nodes that leave the whole build
     * @param besides what the build loses besides whole modules
     * @param kept the nodes that the load needs whatever is cut
     */
    record Change(BitSet cut, NodeSet gone, Loss besides, boolean isLazy, List<Integer> kept) {
        static Change of(int[] cut, NodeSet gone, Loss besides, boolean isLazy) {
            BitSet nodes = new BitSet();
            IntStream.of(cut).forEach(nodes::set);
            return new Change(nodes, gone, besides, isLazy, List.of());
        }

        Change keeping(List<Integer> modules) {
            return new Change(
                    cut,
                    gone,
                    besides,
                    isLazy,
                    modules.stream().map(ImportGraph::moduleNode).toList());
        }
    }

    /** The modules that leave, and by manual chunk a module for which the load still needs it. */
    private record Outcome(List<Integer> modules, Map<Integer, Integer> neededFor) {}

    Departure(
            BuildFacts build,
            Placement placement,
            ManualChunks manual,
            LossSizes lossSizes,
            Retention load,
            Change change) {
        this.build = build;
        this.placement = placement;
        this.manual = manual;
        this.lossSizes = lossSizes;
        this.load = load;
        this.change = change;
        BitSet kept = new BitSet();
        load.graph().spread(change.kept(), this::stays, kept);
        this.unneeded =
                load
                        .modulesAmong(
                                change.gone(),
                                load.graph().lostWithout(change.cut().stream().toArray()))
                        .stream()
                        .filter(module -> !kept.get(ImportGraph.moduleNode(module)))
                        .toList();
    }

    /** Returns the size of what leaves. It is a bound if a chunk may be manual, or may let modules go, and that would change it. */
    Size size() {
        Size size = sizeOf(expected.get());
        Lazy<Accuracy> accuracy = new Lazy<>(() -> boundBy(worst.get(), size).and(boundBy(bestOutcome(), size)));
        return size.withAccuracy(measure -> accuracy.get());
    }

    /** Tells whether some module moves from this load to a file that loads later or elsewhere. */
    boolean movesCode() {
        return expected.get().modules().stream().anyMatch(module -> !isGone(module));
    }

    /** Returns what each manual chunk keeps of the code that the load no longer needs. */
    List<HeldCode> held() {
        Set<Integer> leaving = Set.copyOf(worst.get().modules());
        List<HeldCode> held = new ArrayList<>();
        manual.kinds().forEach((chunk, kind) -> {
            List<Integer> modules = !manual.isIn(load, chunk)
                    ? List.of()
                    : unneeded.stream()
                            .filter(module -> !isGone(module)
                                    && build.modules().get(module).chunks().contains(chunk))
                            .filter(module -> kind == Hold.Kind.SINGLE_STYLE_SHEET || !leaving.contains(module))
                            .toList();
            if (!modules.isEmpty()) {
                Size size = lossSizes.of(
                        new Loss(modules, Map.of(), List.of(), false), placement.assetsOfChunk(chunk)::contains);
                held.add(new HeldCode(
                        kind,
                        chunk,
                        size,
                        Optional.ofNullable(worst.get().neededFor().get(chunk))));
            }
        });
        return held;
    }

    /** The search through the whole load is spared unless some code would have to move out of such a chunk. */
    private Outcome worstOutcome() {
        boolean isInDoubt = unneeded.stream()
                .filter(module -> !isGone(module))
                .flatMap(module -> build.modules().get(module).chunks().stream())
                .anyMatch(chunk -> manual.kinds().get(chunk) == Hold.Kind.LIKELY_MANUAL_CHUNK);
        return isInDoubt ? outcome(LIKELY) : expected.get();
    }

    private Outcome bestOutcome() {
        return manual.in(load, CERTAIN)
                .flatMap(chunked ->
                        chunked.leastFetch(change.kept(), this::stays).map(after -> outcomeOf(chunked, after)))
                .orElseGet(expected);
    }

    private Accuracy boundBy(Outcome possible, Size size) {
        long other =
                possible.equals(expected.get()) ? size.rank() : sizeOf(possible).rank();
        if (!Tolerance.isExceeded(Math.abs(other - size.rank()), size.rank())) {
            return Accuracy.CLOSE;
        }
        return other < size.rank() ? Accuracy.AT_MOST : Accuracy.AT_LEAST;
    }

    private boolean stays(int node) {
        return !change.cut().get(node) && !change.gone().contains(node);
    }

    private Outcome outcome(Set<Hold.Kind> kinds) {
        return manual.in(load, kinds)
                .map(chunked -> outcomeOf(chunked, chunked.fetch(change.kept(), this::stays)))
                .orElseGet(() -> new Outcome(unneeded, Map.of()));
    }

    private Outcome outcomeOf(ChunkedLoad chunked, ChunkedLoad.Fetch after) {
        List<Integer> modules = Stream.concat(
                        unneeded.stream().filter(module -> !after.has(module)), chunked.missingFrom(after).stream())
                .distinct()
                .sorted()
                .toList();
        return new Outcome(modules, after.neededFor());
    }

    /** A CSS module whose styles stay in a sheet still takes its class names out of the script. */
    private Size sizeOf(Outcome outcome) {
        List<Integer> whole = new ArrayList<>();
        Map<Integer, Set<Integer>> copies = new TreeMap<>();
        change.besides().copies().forEach((asset, modules) -> copies.put(asset, new TreeSet<>(modules)));
        for (int module : outcome.modules()) {
            if (isGone(module) || !keepsItsStyles(module)) {
                whole.add(module);
            } else {
                placement.assetsOfModule(module).stream()
                        .filter(asset -> !isSheet(asset))
                        .forEach(asset -> copies.computeIfAbsent(asset, unused -> new TreeSet<>())
                                .add(module));
            }
        }
        return lossSizes.of(
                new Loss(
                        whole,
                        copies,
                        change.besides().fragments(),
                        change.besides().endsCommonJs()),
                load::holdsAsset);
    }

    private boolean keepsItsStyles(int module) {
        List<Integer> chunks = build.modules().get(module).chunks();
        boolean isRepeated = build.maker().has(BundlerTrait.REPEATS_LAZY_STYLES)
                && placement.assetsOfModule(module).stream().anyMatch(this::isSheet)
                && (change.isLazy()
                        || chunks.stream()
                                .anyMatch(chunk -> !build.chunks().get(chunk).initial()));
        return isRepeated
                || chunks.stream().anyMatch(chunk -> manual.kinds().get(chunk) == Hold.Kind.SINGLE_STYLE_SHEET);
    }

    private boolean isSheet(int asset) {
        return build.assets().get(asset).type() == AssetType.CSS;
    }

    private boolean isGone(int module) {
        return change.gone().contains(ImportGraph.moduleNode(module));
    }
}
