package dev.bundledoctor.internal.saving.flow;

import dev.bundledoctor.internal.tools.support.IntList;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.IntPredicate;

/** Finds the nodes from which all others of a part of a graph are reached: those that only their own cycle leads to. */
public final class Heads {
    private Heads() {}

    /** Returns the heads of the part that the starts reach, through the nodes that {@code isInPart} accepts. */
    public static BitSet of(int nodes, IntList from, IntList to, BitSet starts, IntPredicate isInPart) {
        Adjacency forward = new Adjacency(nodes, from, to);
        Adjacency backward = new Adjacency(nodes, to, from);
        BitSet part = new BitSet();
        IntList finished = new IntList();
        starts.stream().forEach(start -> search(forward, start, isInPart, part, finished));
        BitSet heads = new BitSet();
        BitSet reached = new BitSet();
        // Of the nodes that no head reaches yet, the one that the search left last is a head itself.
        for (int at = finished.size() - 1; at >= 0; at--) {
            int node = finished.get(at);
            if (!reached.get(node)) {
                search(backward, node, part::get, heads, new IntList());
                search(forward, node, part::get, reached, new IntList());
            }
        }
        return heads;
    }

    /** Searches depth first, and lists each new node once all that follows it has been seen. */
    private static void search(Adjacency edges, int start, IntPredicate enters, BitSet seen, IntList finished) {
        Deque<int[]> path = new ArrayDeque<>();
        if (!seen.get(start)) {
            seen.set(start);
            path.push(new int[] {start, 0});
        }
        while (!path.isEmpty()) {
            int[] nodeAndEdge = path.peek();
            if (nodeAndEdge[1] == edges.degree(nodeAndEdge[0])) {
                finished.add(path.pop()[0]);
                continue;
            }
            int next = edges.neighbour(nodeAndEdge[0], nodeAndEdge[1]++);
            if (enters.test(next) && !seen.get(next)) {
                seen.set(next);
                path.push(new int[] {next, 0});
            }
        }
    }
}
