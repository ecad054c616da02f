package dev.bundledoctor.internal.saving.flow;

import java.util.List;

/** A part of a tree: all that is under the heads, less all that is under the cuts. Either may stand under the other. */
public record Branches(List<Integer> heads, List<Integer> cuts) {
    public static Branches under(int head) {
        return new Branches(List.of(head), List.of());
    }

    /** Returns its weight, from the tree's {@link Tree#sums}. */
    public long total(long[] sums) {
        long total = 0;
        for (int head : heads) {
            total += sums[head];
        }
        for (int cut : cuts) {
            total -= sums[cut];
        }
        return total;
    }
}
