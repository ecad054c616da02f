package dev.bundledoctor.internal.saving.flow;

import dev.bundledoctor.internal.tools.support.IntList;
import java.util.Arrays;

/** The neighbours of each node, in two flat arrays. */
final class Adjacency {
    private final int[] firstEdge;
    private final int[] neighbours;

    /** Builds the adjacency from edges that lead from {@code from[i]} to {@code to[i]}, and keeps their order. */
    Adjacency(int nodes, IntList from, IntList to) {
        firstEdge = new int[nodes + 1];
        neighbours = new int[from.size()];
        for (int edge = 0; edge < from.size(); edge++) {
            firstEdge[from.get(edge) + 1]++;
        }
        for (int node = 0; node < nodes; node++) {
            firstEdge[node + 1] += firstEdge[node];
        }
        int[] free = Arrays.copyOf(firstEdge, nodes);
        for (int edge = 0; edge < from.size(); edge++) {
            neighbours[free[from.get(edge)]++] = to.get(edge);
        }
    }

    /** Lists each node's children, given each node's parent. A parent of -1 means that the node has none. */
    static Adjacency ofParents(int[] parents) {
        IntList from = new IntList();
        IntList to = new IntList();
        for (int node = 0; node < parents.length; node++) {
            if (parents[node] >= 0) {
                from.add(parents[node]);
                to.add(node);
            }
        }
        return new Adjacency(parents.length, from, to);
    }

    int nodes() {
        return firstEdge.length - 1;
    }

    int degree(int node) {
        return firstEdge[node + 1] - firstEdge[node];
    }

    int neighbour(int node, int index) {
        return neighbours[firstEdge[node] + index];
    }
}
