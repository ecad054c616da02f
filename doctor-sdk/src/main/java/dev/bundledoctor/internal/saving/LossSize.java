package dev.bundledoctor.internal.saving;

import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.attribution.AssetSizes;
import dev.bundledoctor.internal.attribution.BuildSizes;
import dev.bundledoctor.internal.attribution.Shares;
import dev.bundledoctor.internal.emitted.compress.Cuts;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.tools.support.Attempt;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Measures a loss within some of the assets. */
final class LossSize {
    /**
     * Chosen for speed. A file is not compressed again for a smaller saving, because a build has thousands of those.
     * Such a saving is what its code took in the compressed file, and is marked as an estimate.
     */
    private static final int LEAST_RECOMPRESSED_BYTES = 3500;

    /** Chosen for speed. A loss of this many modules involves large files, which are worth attributing on all cores. */
    private static final int LEAST_SHARED_MODULES = 1000;

    /**
     * Chosen by judgement. If one part in this many of a file belongs to no known module, the file does not go with its
     * last module.
     */
    private static final int UNATTRIBUTED_MATTERS_FROM_ONE_IN = 10;

    private final BuildFacts build;
    private final BuildSizes sizes;
    private final List<AssetSavings> savings;
    private final Loss loss;
    private final IntPredicate within;
    private final Lazy<NavigableMap<Integer, Part>> parts = new Lazy<>(this::sortByAsset);
    private final Map<Measure, Attempt<Figure>> figures = new ConcurrentHashMap<>(2);

    private record Part(Set<Integer> modules, List<Loss.Fragment> fragments) {}

    /** A size in bytes, and how many of those bytes are estimated and not measured. */
    private record Figure(long bytes, long apportioned) {}

    LossSize(BuildFacts build, BuildSizes sizes, List<AssetSavings> savings, Loss loss, IntPredicate within) {
        this.build = build;
        this.sizes = sizes;
        this.savings = savings;
        this.loss = loss;
        this.within = within;
    }

    Size asSize() {
        return Size.byMeasure(
                measure -> measure == Measure.SOURCE
                        ? sourceBytes()
                        : figure(measure).bytes(),
                measure -> isEstimate(Measure.PARSED) || isEstimate(measure));
    }

    private Figure figure(Measure measure) {
        return figures.computeIfAbsent(measure, unused -> new Attempt<>(() -> measure(measure)))
                .get();
    }

    private boolean isEstimate(Measure measure) {
        return BuildSizes.isEstimate(
                figure(measure).apportioned(), figure(measure).bytes());
    }

    private long sourceBytes() {
        long bytes = 0;
        for (int module : loss.modules()) {
            bytes += build.modules().get(module).sourceSize();
        }
        return bytes;
    }

    private NavigableMap<Integer, Part> sortByAsset() {
        NavigableMap<Integer, Part> byAsset = new TreeMap<>();
        IntFunction<Part> partOf =
                asset -> byAsset.computeIfAbsent(asset, unused -> new Part(new TreeSet<>(), new ArrayList<>()));
        for (int module : loss.modules()) {
            sizes.requireAssets(module);
            sizes.placement()
                    .assetsOfModule(module)
                    .forEach(asset -> partOf.apply(asset).modules().add(module));
        }
        loss.copies().forEach((asset, modules) -> partOf.apply(asset).modules().addAll(modules));
        for (Loss.Fragment fragment : loss.fragments()) {
            if (!partOf.apply(fragment.asset()).modules().contains(fragment.module())) {
                partOf.apply(fragment.asset()).fragments().add(fragment);
            }
        }
        for (int asset = 0; loss.endsCommonJs() && asset < build.assets().size(); asset++) {
            if (within.test(asset) && !savings.get(asset).interopHelpers().isEmpty()) {
                byAsset.putIfAbsent(asset, new Part(Set.of(), List.of()));
            }
        }
        byAsset.keySet().removeIf(asset -> !within.test(asset));
        return byAsset;
    }

    private Figure measure(Measure measure) {
        if (loss.modules().size() >= LEAST_SHARED_MODULES) {
            sizes.prepare(measure, parts.get()::containsKey);
        }
        long bytes = 0;
        long apportioned = 0;
        for (Map.Entry<Integer, Part> part : parts.get().entrySet()) {
            Figure figure = measure(part.getKey(), part.getValue(), measure);
            bytes += figure.bytes();
            apportioned += figure.apportioned();
        }
        return new Figure(bytes, apportioned);
    }

    private Figure measure(int index, Part part, Measure measure) {
        AssetSizes asset = sizes.asset(index);
        Shares parsed = asset.shares(Measure.PARSED);
        if (goesWhole(parsed, part)) {
            return new Figure(asset.total(measure), 0);
        }
        Shares shares = asset.shares(measure);
        long whole = part.modules().stream().mapToLong(shares::bytesOf).sum();
        long placed = 0;
        long unplaced = 0;
        for (Loss.Fragment fragment : part.fragments()) {
            double share = fragment.cuts()
                    .map(cuts -> Math.min(1, cuts.length() / (double) Math.max(1, parsed.bytesOf(fragment.module()))))
                    .orElse(fragment.share());
            long bytes = Math.round(share * shares.bytesOf(fragment.module()));
            placed += fragment.cuts().isPresent() ? bytes : 0;
            unplaced += fragment.cuts().isPresent() ? 0 : bytes;
        }
        List<Cuts.Cut> helpers = Cuts.of(Stream.concat(
                        savings.get(index).glueBetween(part.modules()).stream(),
                        loss.endsCommonJs() ? savings.get(index).interopHelpers().stream() : Stream.empty()))
                .all();
        if (measure == Measure.PARSED) {
            return new Figure(
                    whole + placed + unplaced + new Cuts(helpers).length(),
                    unplaced
                            + part.modules().stream()
                                    .mapToLong(module -> sizes.doubt(module, one -> one == index))
                                    .sum());
        }
        List<Cuts.Cut> cuts = Stream.concat(
                        helpers.stream(),
                        part.fragments().stream()
                                .flatMap(fragment -> fragment.cuts().stream())
                                .flatMap(some -> some.all().stream()))
                .toList();
        OptionalLong measured = whole + placed < LEAST_RECOMPRESSED_BYTES && helpers.isEmpty()
                ? OptionalLong.empty()
                : savings.get(index).without(part.modules(), cuts, measure);
        long bytes = measured.orElse(whole + placed);
        boolean isSure = measured.isPresent() && !savings.get(index).isWithinNoise(bytes, measure);
        return new Figure(bytes + unplaced, unplaced + (isSure ? 0 : bytes));
    }

    /** Tells whether the whole file goes, wrapper included. It does if no module is left and it has no runtime. */
    private static boolean goesWhole(Shares parsed, Part part) {
        return !part.modules().isEmpty()
                && !parsed.remainders().containsKey(Shares.RUNTIME)
                && parsed.modules().entrySet().stream()
                        .allMatch(module ->
                                module.getValue() == 0 || part.modules().contains(module.getKey()))
                && parsed.remainders().getOrDefault(Shares.UNATTRIBUTED, 0L) * UNATTRIBUTED_MATTERS_FROM_ONE_IN
                        < parsed.total();
    }
}
