package dev.bundledoctor.internal.tools.support;

import dev.bundledoctor.graph.Size;
import java.util.function.Supplier;

/** Makes sizes that are worked out when they are asked for. */
public final class Sizes {
    private Sizes() {}

    /** Returns a size that is unknown where its data is missing, instead of throwing at once. */
    public static Size deferred(Supplier<Size> size) {
        return Size.byMeasure(
                        measure -> size.get().require(measure),
                        measure -> size.get().isEstimated(measure))
                .withAccuracy(measure -> size.get().accuracy(measure));
    }
}
