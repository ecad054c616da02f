package dev.bundledoctor.internal.saving;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.attribution.AssetSizes;
import dev.bundledoctor.internal.attribution.Layout;
import dev.bundledoctor.internal.attribution.Shares;
import dev.bundledoctor.internal.emitted.InteropHelpers;
import dev.bundledoctor.internal.emitted.compress.Cuts;
import dev.bundledoctor.internal.emitted.compress.Recompression;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.tools.support.Attempt;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** What cutting code out of one emitted file saves. Each answer is worked out once. */
final class AssetSavings {
    /**
     * Chosen for speed. When fewer modules go, the bundler's code between them is not counted, because those few bytes
     * are less than the error of the saving.
     */
    private static final int LEAST_MODULES_WITH_GLUE = 10;

    /** Chosen for speed. Wrappers are only looked for where they are more than one part in this many of the file. */
    private static final int GLUE_MATTERS_FROM_ONE_IN = 200;

    /** Chosen by judgement. A wrapper is tens of bytes, so a longer gap than this is code that the map has left out. */
    private static final int MOST_GLUE_BYTES = 10_000;

    /** Chosen by judgement, from an app with 250 kB of digits in its script, where the blocks moved a saving by 750 bytes. */
    private static final int MOST_NOISE_BYTES = 1000;

    /** Chosen by judgement. A file that is smaller once compressed has only a few blocks. */
    private static final int LEAST_NOISY_FILE_BYTES = 100_000;

    private final AssetSizes sizes;
    private final int gzipLevel;
    private final Attempt<List<Cuts.Cut>> interopHelpers;
    private final Lazy<Long> quickBrotli;
    private final Map<List<Object>, Long> savings = new ConcurrentHashMap<>();

    AssetSavings(AssetFacts asset, List<ChunkFacts.Unit> units, AssetSizes sizes, int gzipLevel) {
        this.sizes = sizes;
        this.gzipLevel = gzipLevel;
        this.quickBrotli = new Lazy<>(() -> Recompression.quickBrotli(sizes.downloaded()));
        this.interopHelpers = new Attempt<>(() -> hasNoModuleTable(asset, units) ? findInteropHelpers() : List.of());
    }

    /** Compresses the file again without some modules and some other stretches. That needs the modules' places. */
    OptionalLong without(Collection<Integer> gone, List<Cuts.Cut> more, Measure measure) {
        Optional<Layout> layout = sizes.layout();
        if (layout.isEmpty()) {
            return OptionalLong.empty();
        }
        Cuts cuts = Cuts.of(Stream.concat(
                gone.stream().flatMap(module -> layout.get().stretchesOf(module).stream()), more.stream()));
        List<Object> key = List.of(cuts, measure);
        Long saving = savings.get(key);
        if (saving == null) {
            saving = measure == Measure.GZIP
                    ? Recompression.gzip(sizes::downloaded, sizes.total(measure), cuts, gzipLevel, sizes.prices())
                    : Recompression.brotli(sizes.downloaded(), sizes.total(measure), quickBrotli::get, cuts);
            savings.put(key, saving);
        }
        return OptionalLong.of(Math.max(0, saving));
    }

    /**
     * Tells whether a compressed saving is too small to be sure of. In a long file that mixes code and data, gzip's size
     * depends on where its blocks happen to begin, and a rebuild moves them by a few bytes more or less than our cuts do.
     */
    boolean isWithinNoise(long saving, Measure measure) {
        return measure == Measure.GZIP
                && Tolerance.isExceeded(MOST_NOISE_BYTES, saving)
                && sizes.total(measure) >= LEAST_NOISY_FILE_BYTES
                && sizes.prices().isMixed();
    }

    /** Returns the bundler's own code between modules that go, where there is enough of it to matter. */
    List<Cuts.Cut> glueBetween(Set<Integer> gone) {
        boolean matters = gone.size() >= LEAST_MODULES_WITH_GLUE
                && sizes.shares(Measure.PARSED).remainders().getOrDefault(Shares.WRAPPERS, 0L)
                                * GLUE_MATTERS_FROM_ONE_IN
                        > sizes.total(Measure.PARSED);
        return (matters ? sizes.layout() : Optional.<Layout>empty())
                .stream()
                        .flatMap(layout -> layout.gapsBetween(gone).stream())
                        .filter(gap -> gap.length() <= MOST_GLUE_BYTES)
                        .toList();
    }

    /** Returns the bundler's CommonJS helpers in this file, which go when the build's last CommonJS module goes. */
    List<Cuts.Cut> interopHelpers() {
        return interopHelpers.get();
    }

    private List<Cuts.Cut> findInteropHelpers() {
        return sizes.layout()
                .map(layout -> InteropHelpers.among(layout.stretchesOf(Layout.NOBODY), sizes.downloaded()))
                .orElse(List.of());
    }

    /** In a script with a table of module functions, as webpack writes it, the helpers are part of the runtime and stay. */
    private static boolean hasNoModuleTable(AssetFacts asset, List<ChunkFacts.Unit> units) {
        return asset.type() == AssetType.JS
                && !units.isEmpty()
                && units.stream().allMatch(unit -> unit.id() == null);
    }
}
