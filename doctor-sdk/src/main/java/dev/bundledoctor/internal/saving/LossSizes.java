package dev.bundledoctor.internal.saving;

import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.attribution.BuildSizes;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.tools.compress.Gzip;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Turns what a removal takes out of a build's files into bytes. */
final class LossSizes {
    private static final Size NOTHING = Size.of(measure -> 0, () -> false);

    private final BuildFacts build;
    private final BuildSizes sizes;
    private final List<AssetSavings> assets;

    LossSizes(BuildFacts build, BuildSizes sizes, Gzip gzip) {
        this.build = build;
        this.sizes = sizes;
        this.assets = IntStream.range(0, build.assets().size())
                .mapToObj(asset -> new AssetSavings(
                        build.assets().get(asset), sizes.placement().unitsIn(asset), sizes.asset(asset), gzip.level()))
                .toList();
    }

    /** Returns the size of a loss within the assets that {@code within} accepts. */
    Size of(Loss loss, IntPredicate within) {
        return loss.isEmpty() ? NOTHING : new LossSize(build, sizes, assets, loss, within).asSize();
    }
}
