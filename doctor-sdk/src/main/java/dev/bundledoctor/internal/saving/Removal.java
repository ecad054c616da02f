package dev.bundledoctor.internal.saving;

import dev.bundledoctor.graph.Accuracy;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.Sizes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What goes from a build when some of its modules and imports are removed. It is worked out on first use. */
public final class Removal {
    private final Loads loads;
    private final Departures departures;
    private final int[] removed;
    private final Lazy<Outcome> outcome;
    private final Map<Retention, Size> sizes = new ConcurrentHashMap<>(2);

    /**
     * What the removal sets off.
     *
     * @param copies by asset, the modules that stay in the build but leave that file
     * @param spareLoader the bundler's code for loading chunks, if the last {@code import()} goes and it may go too
     */
    record Outcome(
            Shaking shaking,
            Map<Integer, Set<Integer>> copies,
            boolean endsCommonJs,
            Optional<BuildFacts.ChunkLoader> spareLoader) {}

    Removal(Loads loads, Departures departures, int[] removed, Supplier<Outcome> outcome) {
        this.loads = loads;
        this.departures = departures;
        this.removed = removed;
        this.outcome = new Lazy<>(outcome);
    }

    /** Returns the shipped modules that leave the build. */
    public List<Integer> modules() {
        return loads.whole().modulesAmong(outcome.get().shaking().lost());
    }

    /** Returns the modules that no import reaches any more. Unlike {@link #modules()}, this reads no source. */
    public List<Integer> unreachedModules() {
        return loads.whole().modulesAmong(loads.whole().graph().lostWithout(removed));
    }

    /** Returns what leaves one load, such as a page. */
    public Size sizeWithin(Supplier<Retention> load) {
        return Sizes.deferred(() -> sizes.computeIfAbsent(load.get(), this::measure));
    }

    /** Returns what the manual chunks of a first load keep there, although only other loads still need it. */
    public List<HeldCode> heldIn(Retention load) {
        return departureFrom(load).held();
    }

    private Size measure(Retention load) {
        if (load.equals(loads.whole())) {
            Size size = departures.lossSizes().of(lossOf(modules()), load::holdsAsset);
            return marked(
                    size,
                    load,
                    () -> departures
                            .regrouping()
                            .follows(outcome.get().shaking().lost()));
        }
        Departure departure = departureFrom(load);
        return marked(departure.size(), load, departure::movesCode);
    }

    /** A first load also loses the modules that only other loads still import. */
    private Departure departureFrom(Retention load) {
        Shaking shaking = outcome.get().shaking();
        return departures.from(load, Departure.Change.of(shaking.removed(), shaking.lost(), lossOf(List.of()), false));
    }

    private Loss lossOf(List<Integer> modules) {
        Outcome known = outcome.get();
        return new Loss(modules, known.copies(), known.shaking().fragments(), known.endsCommonJs());
    }

    private Size marked(Size size, Retention load, BooleanSupplier regroups) {
        // An estimate may be too high as well, so it cannot be called a lower bound.
        Lazy<Boolean> isLowerBound = new Lazy<>(() -> !size.isEstimated()
                && (ChosenPolyfills.mayShrink(departures.build(), load, this::modules)
                        || mayLoseMore(load, size.rank())));
        Lazy<Boolean> isUpperBound = new Lazy<>(() -> !size.isEstimated()
                && Tolerance.isExceeded(bytesOf(outcome.get().shaking().fragmentsThatMayStay(), load), size.rank()));
        return size.withAccuracy(measure -> {
            Accuracy stated =
                    isUpperBound.get() ? size.accuracy(measure).and(Accuracy.AT_MOST) : size.accuracy(measure);
            if (isLowerBound.get()) {
                return stated == Accuracy.AT_MOST ? Accuracy.ESTIMATE : Accuracy.AT_LEAST;
            }
            if (stated.isBound()) {
                return stated;
            }
            return loaderMatters(size, measure)
                    ? Accuracy.ESTIMATE
                    : departures.regrouping().accuracyOf(size, measure, regroups);
        });
    }

    /** The loader compresses less well than most code, so it can matter in gzip where it does not in parsed bytes. */
    private boolean loaderMatters(Size size, Measure measure) {
        return (measure == Measure.GZIP || measure == Measure.BROTLI)
                && outcome.get()
                        .spareLoader()
                        .filter(loader -> Tolerance.isExceeded(loader.compressedBytes(), size.require(measure)))
                        .isPresent();
    }

    private long bytesOf(List<Loss.Fragment> fragments, Retention load) {
        return departures
                .lossSizes()
                .of(new Loss(List.of(), Map.of(), fragments, false), load::holdsAsset)
                .rank();
    }

    /** Tells whether the code that could not be shaken again is enough to matter beside the saving. */
    private boolean mayLoseMore(Retention load, long saving) {
        Shaking shaking = outcome.get().shaking();
        long inDoubt = bytesOf(shaking.doubtfulFragments(), load)
                + outcome.get()
                        .spareLoader()
                        .map(BuildFacts.ChunkLoader::parsedBytes)
                        .orElse(0);
        int[] suspects = shaking.suspects().filter(load.graph()::reaches).toArray();
        long unchecked = IntStream.of(suspects)
                .mapToLong(node -> load.retained(node).rank())
                .sum();
        // To check a suspect may mean reading its importers, so that stops as soon as the answer is known.
        for (int node : suspects) {
            if (Tolerance.isExceeded(inDoubt, saving) || !Tolerance.isExceeded(inDoubt + unchecked, saving)) {
                break;
            }
            long atStake = load.retained(node).rank();
            unchecked -= atStake;
            inDoubt += atStake > 0 && shaking.isInDoubt(node) ? atStake : 0;
        }
        return shaking.isCutShort() || Tolerance.isExceeded(inDoubt, saving);
    }
}
