package dev.bundledoctor.internal.saving.flow;

import java.util.List;

/**
 * A part of a tree: the subtrees of the heads, minus the subtrees of the cuts. A cut may lie under a head, and a head
 * under a cut.
 */
public record Branches(List<Integer> heads, List<Integer> cuts) {
    public static Branches under(int head) {
        return new Branches(List.of(head), List.of());
    }

    /** Returns the total weight of these branches, given the tree's {@link Tree#sums}. */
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
