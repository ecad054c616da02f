package dev.bundledoctor.internal.attribution;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.emitted.Emitted;
import dev.bundledoctor.internal.emitted.Placement;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.Recorded;
import dev.bundledoctor.internal.tools.compress.Gzip;
import dev.bundledoctor.internal.tools.support.Parallel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The sizes of a build's assets, and of its modules summed over them. */
public final class BuildSizes {
    /** Chosen by judgement. A sum is called an estimate once more than this share of its bytes is in doubt. */
    private static final double MOST_MOVED_SHARE = 0.1;

    private final BuildFacts build;
    private final @Nullable String whyNoAssets;
    private final Placement placement;
    private final DownloadSizes downloads;
    private final UnusedBytes unused;
    private final List<AssetSizes> assets = new ArrayList<>();

    public BuildSizes(Emitted emitted, Gzip gzip) {
        this.build = emitted.build();
        this.placement = emitted.placement();
        this.whyNoAssets =
                build.missing().getOrDefault(Build.Part.ASSETS, build.missing().get(Build.Part.CHUNKS));
        Recorded recorded = build.recorded();
        for (int asset = 0; asset < build.assets().size(); asset++) {
            AssetSizes sizes = new AssetSizes(emitted, asset, gzip);
            if (recorded != null) {
                sizes.restore(recorded.assets().get(asset), recorded.gzipLevel() == gzip.level());
            }
            assets.add(sizes);
        }
        this.downloads = new DownloadSizes(build, placement, assets);
        this.unused = new UnusedBytes(emitted, assets);
    }

    public UnusedBytes unused() {
        return unused;
    }

    public DownloadSizes downloads() {
        return downloads;
    }

    public Placement placement() {
        return placement;
    }

    public AssetSizes asset(int asset) {
        return assets.get(asset);
    }

    /** Returns the bytes of a module's copies in the assets that {@code within} accepts. */
    public long moduleBytes(int module, Measure measure, IntPredicate within) {
        if (measure == Measure.SOURCE) {
            return build.modules().get(module).sourceSize();
        }
        requireAssets(module);
        long bytes = 0;
        for (int asset : placement.assetsOfModule(module)) {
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
        for (int asset : placement.assetsOfModule(module)) {
            if (within.test(asset) && asset(asset).isApportioned(measure)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Returns how many of a module's bytes count as doubtful in a sum. Code that a minifier moved mostly stays within
     * the same sum, so it counts only as its own bytes. Any other estimated module makes the whole sum an estimate.
     */
    public long doubt(int module, IntPredicate within) {
        long doubt = 0;
        for (int asset : placement.assetsOfModule(module)) {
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

    /** Works out the shares of many assets on all cores. Missing data is reported later, when a share is asked for. */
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
}
