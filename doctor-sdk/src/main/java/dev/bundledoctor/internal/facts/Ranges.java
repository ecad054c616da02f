package dev.bundledoctor.internal.facts;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Stretches of a file's bytes, sorted and apart from each other. */
public final class Ranges {
    /** Each stretch's start, and then the offset after its end. */
    private final int[] bounds;

    private Ranges(int[] bounds) {
        this.bounds = bounds;
    }

    public static Ranges of(BitSet bytes) {
        IntStream.Builder bounds = IntStream.builder();
        for (int start = bytes.nextSetBit(0); start >= 0; start = bytes.nextSetBit(bytes.nextClearBit(start))) {
            bounds.add(start).add(bytes.nextClearBit(start));
        }
        return new Ranges(bounds.build().toArray());
    }

    /** Reads what {@link #steps()} wrote. */
    public static Ranges ofSteps(List<Integer> steps) {
        int[] bounds = steps.stream()
                .limit(steps.size() / 2 * 2L)
                .mapToInt(Integer::intValue)
                .toArray();
        Arrays.parallelPrefix(bounds, Integer::sum);
        return new Ranges(bounds);
    }

    /** Returns the distance of each bound from the one before it, which is shorter to write than the bound. */
    public List<Integer> steps() {
        return IntStream.range(0, bounds.length)
                .mapToObj(at -> bounds[at] - (at == 0 ? 0 : bounds[at - 1]))
                .toList();
    }

    public long bytes() {
        return bytesIn(0, Integer.MAX_VALUE);
    }

    /** Returns how many bytes between two offsets lie in a stretch. */
    public long bytesIn(int start, int end) {
        int found = Arrays.binarySearch(bounds, start);
        long bytes = 0;
        for (int at = (found >= 0 ? found : -found - 1) / 2 * 2; at < bounds.length && bounds[at] < end; at += 2) {
            bytes += Math.max(0, Math.min(end, bounds[at + 1]) - Math.max(start, bounds[at]));
        }
        return bytes;
    }
}
