package dev.bundledoctor.internal.saving.flow;

import dev.bundledoctor.internal.tools.support.IntList;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** A tree's nodes in depth-first order. Each subtree is a range of that order, so its set needs no copy. */
final class Subtrees {
    private final int[] order;
    private final int[] places;
    private final int[] sizes;

    /** {@code topDown} has each node of the tree after its parent. */
    Subtrees(int[] parents, IntList topDown) {
        order = new int[topDown.size()];
        places = new int[parents.length];
        sizes = new int[parents.length];
        for (int at = topDown.size() - 1; at > 0; at--) {
            int node = topDown.get(at);
            sizes[parents[node]] += ++sizes[node];
        }
        sizes[FlowGraph.ROOT]++;
        Arrays.fill(places, -1);
        places[FlowGraph.ROOT] = 0;
        int[] given = new int[parents.length];
        for (int at = 1; at < topDown.size(); at++) {
            int node = topDown.get(at);
            places[node] = places[parents[node]] + 1 + given[parents[node]];
            given[parents[node]] += sizes[node];
            order[places[node]] = node;
        }
    }

    /** Returns the subtree of a node, with the node itself. The set is empty if the node is not in the tree. */
    NodeSet from(int top) {
        int start = places[top];
        int end = start + sizes[top];
        return new NodeSet() {
            @Override
            public boolean contains(int node) {
                return places[node] >= start && places[node] < end;
            }

            @Override
            public void forEach(IntConsumer visit) {
                for (int place = start; place < end; place++) {
                    visit.accept(order[place]);
                }
            }
        };
    }
}
