package dev.bundledoctor.internal.saving.flow;

import dev.bundledoctor.internal.tools.support.IntList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds dominators by Lengauer and Tarjan's algorithm with path compression. Inside this class, nodes are identified by
 * their depth-first numbers.
 */
final class Dominators {
    private final int[] numberOf;
    private final int[] nodeAt;
    private final int[] parent;
    private final int[] semi;
    private final int[] ancestor;
    private final int[] label;
    private final IntList path = new IntList();
    private int count;

    private Dominators(int nodes) {
        numberOf = unset(nodes);
        ancestor = unset(nodes);
        nodeAt = new int[nodes];
        parent = new int[nodes];
        semi = IntStream.range(0, nodes).toArray();
        label = semi.clone();
    }

    /** Returns each node's immediate dominator; -1 for the root and for nodes that it does not reach. */
    static int[] immediate(Adjacency successors, Adjacency predecessors) {
        Dominators search = new Dominators(successors.nodes());
        search.number(successors);
        return search.solve(predecessors);
    }

    private void number(Adjacency successors) {
        int[] nextEdge = new int[numberOf.length];
        IntList stack = new IntList();
        stack.add(FlowGraph.ROOT);
        numberOf[FlowGraph.ROOT] = count++;
        while (!stack.isEmpty()) {
            int node = stack.get(stack.size() - 1);
            if (nextEdge[node] == successors.degree(node)) {
                stack.removeLast();
                continue;
            }
            int next = successors.neighbour(node, nextEdge[node]++);
            if (numberOf[next] < 0) {
                parent[count] = numberOf[node];
                nodeAt[count] = next;
                numberOf[next] = count++;
                stack.add(next);
            }
        }
    }

    private int[] solve(Adjacency predecessors) {
        int[] dominator = new int[count];
        int[] bucketHead = unset(count);
        int[] bucketNext = new int[count];
        for (int at = count - 1; at > 0; at--) {
            for (int i = 0; i < predecessors.degree(nodeAt[at]); i++) {
                int from = numberOf[predecessors.neighbour(nodeAt[at], i)];
                if (from >= 0) {
                    semi[at] = Math.min(semi[at], semi[lowestOnPath(from)]);
                }
            }
            bucketNext[at] = bucketHead[semi[at]];
            bucketHead[semi[at]] = at;
            ancestor[at] = parent[at];
            for (int waiting = bucketHead[parent[at]]; waiting >= 0; waiting = bucketNext[waiting]) {
                int lowest = lowestOnPath(waiting);
                dominator[waiting] = semi[lowest] < semi[waiting] ? lowest : parent[at];
            }
            bucketHead[parent[at]] = -1;
        }
        int[] byNode = unset(numberOf.length);
        for (int at = 1; at < count; at++) {
            if (dominator[at] != semi[at]) {
                dominator[at] = dominator[dominator[at]];
            }
            byNode[nodeAt[at]] = nodeAt[dominator[at]];
        }
        return byNode;
    }

    private int lowestOnPath(int start) {
        for (int at = start; ancestor[at] >= 0 && ancestor[ancestor[at]] >= 0; at = ancestor[at]) {
            path.add(at);
        }
        while (!path.isEmpty()) {
            int at = path.removeLast();
            if (semi[label[ancestor[at]]] < semi[label[at]]) {
                label[at] = label[ancestor[at]];
            }
            ancestor[at] = ancestor[ancestor[at]];
        }
        return label[start];
    }

    private static int[] unset(int length) {
        int[] values = new int[length];
        Arrays.fill(values, -1);
        return values;
    }
}
