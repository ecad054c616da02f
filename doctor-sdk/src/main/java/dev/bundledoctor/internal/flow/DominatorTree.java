package dev.bundledoctor.internal.flow;

import dev.bundledoctor.internal.support.IntList;
import java.util.function.IntToLongFunction;

/** The tree in which a node stands under the nearest node that every path to it passes. */
public final class DominatorTree {
    private final int[] dominators;
    private final IntList topDown = new IntList();

    DominatorTree(int[] dominators) {
        this.dominators = dominators;
        Adjacency children = Adjacency.ofParents(dominators);
        topDown.add(FlowGraph.ROOT);
        for (int head = 0; head < topDown.size(); head++) {
            int node = topDown.get(head);
            for (int i = 0; i < children.degree(node); i++) {
                topDown.add(children.neighbour(node, i));
            }
        }
    }

    /** Returns, for each node, its weight plus that of all the nodes under it; 0 for an unreached node. */
    public long[] sums(IntToLongFunction weight) {
        long[] sums = new long[dominators.length];
        for (int at = topDown.size() - 1; at > 0; at--) {
            int node = topDown.get(at);
            sums[node] += weight.applyAsLong(node);
            sums[dominators[node]] += sums[node];
        }
        return sums;
    }
}
