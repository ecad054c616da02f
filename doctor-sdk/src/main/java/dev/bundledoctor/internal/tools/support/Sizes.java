package dev.bundledoctor.internal.tools.support;

import dev.bundledoctor.graph.Size;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    /** Adds up the sizes under each key, and returns the keys in the order of their sums. */
    public static <K> Map<K, Size> largestFirst(Map<K, List<Size>> groups) {
        Map<K, Size> sums = new LinkedHashMap<>();
        groups.entrySet().stream()
                .map(group -> Map.entry(group.getKey(), Size.sum(group.getValue())))
                .map(sum -> Map.entry(sum, sum.getValue().rank()))
                .sorted(Comparator.comparingLong(ranked -> -Math.abs(ranked.getValue())))
                .forEach(ranked ->
                        sums.put(ranked.getKey().getKey(), ranked.getKey().getValue()));
        return sums;
    }
}
