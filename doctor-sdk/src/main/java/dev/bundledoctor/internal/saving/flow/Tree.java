package dev.bundledoctor.internal.saving.flow;

import dev.bundledoctor.internal.tools.support.IntList;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.function.IntToLongFunction;

/** A tree over the nodes that a graph's root reaches. */
public final class Tree {
    private final int[] parents;
    private final Adjacency children;
    private final IntList topDown = new IntList();
    private final Lazy<Subtrees> subtrees;

    Tree(int[] parents) {
        this.parents = parents;
        this.children = Adjacency.ofParents(parents);
        this.subtrees = new Lazy<>(() -> new Subtrees(parents, topDown));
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
        long[] sums = new long[parents.length];
        for (int at = topDown.size() - 1; at > 0; at--) {
            int node = topDown.get(at);
            sums[node] += weight.applyAsLong(node);
            sums[parents[node]] += sums[node];
        }
        return sums;
    }

    /** Tells whether a node is in the tree, at most so many steps below the root. */
    public boolean isWithin(int node, int steps) {
        int at = node;
        for (int step = 0; step < steps && at > FlowGraph.ROOT; step++) {
            at = parents[at];
        }
        return at == FlowGraph.ROOT;
    }

    NodeSet subtree(int node) {
        return subtrees.get().from(node);
    }

    Adjacency children() {
        return children;
    }
}
