package dev.bundledoctor.internal.attribution;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.emitted.EmittedFiles;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.tools.compress.Gzip;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.Parallel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The sizes of a build's assets, and of its modules summed over them. */
public final class BuildSizes {
    private static final double MOST_MOVED_SHARE = 0.1;

    private final BuildFacts build;
    private final @Nullable String whyNoAssets;
    private final List<AssetSizes> assets = new ArrayList<>();
    private final List<List<Integer>> assetsOfChunk = new ArrayList<>();
    private final Lazy<List<List<Integer>>> assetsOfModule = new Lazy<>(this::placeModules);

    public BuildSizes(BuildFacts build, EmittedFiles files, Gzip gzip) {
        this.build = build;
        this.whyNoAssets =
                build.missing().getOrDefault(Build.Part.ASSETS, build.missing().get(Build.Part.CHUNKS));
        Map<String, Integer> indexes = new HashMap<>();
        List<List<ChunkFacts.Unit>> units = new ArrayList<>();
        for (AssetFacts asset : build.assets()) {
            indexes.put(asset.name(), units.size());
            units.add(new ArrayList<>());
        }
        for (ChunkFacts chunk : build.chunks()) {
            List<Integer> own = chunk.files().stream()
                    .filter(indexes::containsKey)
                    .map(indexes::get)
                    .toList();
            assetsOfChunk.add(own);
            for (int asset : own) {
                AssetType type = build.assets().get(asset).type();
                boolean holdsCode = type == AssetType.JS
                        || type == AssetType.CSS
                        || build.assets().get(asset).evidence().moduleBytes() != null;
                chunk.units().stream()
                        .filter(unit -> holdsCode && unit.isStyle() == (type == AssetType.CSS))
                        .filter(unit -> type != AssetType.WASM
                                || unit.modules().stream()
                                        .anyMatch(module -> build.modules()
                                                .get(module)
                                                .path()
                                                .endsWith(".wasm")))
                        .forEach(units.get(asset)::add);
            }
        }
        for (int asset = 0; asset < units.size(); asset++) {
            assets.add(new AssetSizes(build, build.assets().get(asset), units.get(asset), files, gzip));
            if (build.recorded() != null) {
                assets.get(asset)
                        .restore(
                                build.recorded().assets().get(asset),
                                build.recorded().gzipLevel() == gzip.level());
            }
        }
    }

    public AssetSizes asset(int asset) {
        return assets.get(asset);
    }

    public List<Integer> assetsOfChunk(int chunk) {
        return assetsOfChunk.get(chunk);
    }

    public List<Integer> assetsOfModule(int module) {
        return assetsOfModule.get().get(module);
    }

    /** Returns the bytes of a module's copies in the assets that {@code within} accepts. */
    public long moduleBytes(int module, Measure measure, IntPredicate within) {
        if (measure == Measure.SOURCE) {
            return build.modules().get(module).sourceSize();
        }
        requireAssets(module);
        long bytes = 0;
        for (int asset : assetsOfModule(module)) {
            if (within.test(asset)) {
                bytes += asset(asset).shares(measure).bytesOf(module);
            }
        }
        return bytes;
    }

    /** Returns the size of some modules' copies in the assets that {@code within} accepts. */
    public Size sizeOf(Supplier<List<Integer>> modules, IntPredicate within) {
        ToLongFunction<Measure> bytes = measure -> {
            long sum = 0;
            for (int module : modules.get()) {
                sum += moduleBytes(module, measure, within);
            }
            return sum;
        };
        return Size.byMeasure(bytes, measure -> {
            long doubt = 0;
            for (int module : modules.get()) {
                if (measure != Measure.PARSED && isApportioned(module, measure, within)) {
                    return true;
                }
                doubt += doubt(module, within);
            }
            return doubt > 0 && isEstimate(doubt, bytes.applyAsLong(Measure.PARSED));
        });
    }

    private boolean isApportioned(int module, Measure measure, IntPredicate within) {
        for (int asset : assetsOfModule(module)) {
            if (within.test(asset) && asset(asset).isApportioned(measure)) {
                return true;
            }
        }
        return false;
    }

    /** Returns a module's weight towards making a sum an estimate. Moved code mostly stays within a sum, so it weighs only its bytes. */
    public long doubt(int module, IntPredicate within) {
        long doubt = 0;
        for (int asset : assetsOfModule(module)) {
            Shares shares = within.test(asset) ? asset(asset).shares(Measure.PARSED) : null;
            if (shares != null && shares.isEstimated(module)) {
                doubt += shares.isMoved(module) ? shares.bytesOf(module) : Integer.MAX_VALUE;
            }
        }
        return doubt;
    }

    public static boolean isEstimate(long doubt, long parsed) {
        return doubt > parsed * MOST_MOVED_SHARE;
    }

    /** Works out the shares of many assets on all cores. What fails is thrown later, to whoever needs it. */
    public void prepare(Measure measure, IntPredicate within) {
        List<Runnable> jobs = new ArrayList<>();
        List<Runnable> joins = new ArrayList<>();
        IntStream.range(0, assets.size())
                .filter(asset ->
                        within.test(asset) && build.assets().get(asset).type().isDownloaded())
                .boxed()
                .sorted(Comparator.comparingLong(
                        asset -> -build.assets().get(asset).size()))
                .forEach(asset -> {
                    jobs.add(() ->
                            MissingDataException.attempt(() -> asset(asset).shares(Measure.PARSED)));
                    jobs.add(() ->
                            MissingDataException.attempt(() -> asset(asset).total(measure)));
                    joins.add(() ->
                            MissingDataException.attempt(() -> asset(asset).shares(measure)));
                });
        jobs.addAll(joins);
        Parallel.run(jobs);
    }

    public void requireAssets(int module) {
        if (whyNoAssets != null && !build.modules().get(module).chunks().isEmpty()) {
            throw new MissingDataException(whyNoAssets);
        }
    }

    private List<List<Integer>> placeModules() {
        List<List<Integer>> placed = new ArrayList<>();
        build.modules().forEach(module -> placed.add(new ArrayList<>(1)));
        for (int asset = 0; asset < assets.size(); asset++) {
            for (int module : asset(asset).modules()) {
                placed.get(module).add(asset);
            }
        }
        return placed;
    }
}
