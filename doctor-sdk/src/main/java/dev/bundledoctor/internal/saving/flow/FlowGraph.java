package dev.bundledoctor.internal.saving.flow;

import dev.bundledoctor.internal.tools.support.IntList;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A directed graph seen from node 0, its root. */
public final class FlowGraph {
    public static final int ROOT = 0;

    private final Adjacency successors;
    private final Adjacency predecessors;
    private final int[] parents;
    private final int[] distances;
    private final Lazy<Tree> pathTree;
    private final Lazy<Tree> dominators;

    public FlowGraph(int nodes, IntList from, IntList to) {
        successors = new Adjacency(nodes, from, to);
        predecessors = new Adjacency(nodes, to, from);
        parents = new int[nodes];
        distances = new int[nodes];
        Arrays.fill(parents, -1);
        IntList queue = new IntList();
        queue.add(ROOT);
        for (int head = 0; head < queue.size(); head++) {
            int node = queue.get(head);
            for (int i = 0; i < successors.degree(node); i++) {
                int next = successors.neighbour(node, i);
                if (!reaches(next)) {
                    parents[next] = node;
                    distances[next] = distances[node] + 1;
                    queue.add(next);
                }
            }
        }
        pathTree = new Lazy<>(() -> new Tree(parents));
        dominators = new Lazy<>(() -> new Tree(Dominators.immediate(successors, predecessors)));
    }

    public boolean reaches(int node) {
        return node == ROOT || parents[node] >= 0;
    }

    public int distance(int node) {
        return reaches(node) ? distances[node] : Integer.MAX_VALUE;
    }

    /** Returns the nodes of a shortest path, after the root and up to this one. */
    public int[] pathTo(int node) {
        int[] path = new int[distances[node]];
        for (int at = node, index = path.length - 1; index >= 0; at = parents[at], index--) {
            path[index] = at;
        }
        return path;
    }

    /** Returns the tree in which a node stands under the nearest node that every path to it passes. */
    public Tree dominators() {
        return dominators.get();
    }

    /** Returns the tree of shortest paths. */
    public Tree pathTree() {
        return pathTree.get();
    }

    /** Returns, for each group, the part of the {@link #pathTree} that is lost without it; found on first use. */
    public List<Supplier<Branches>> lossesOfEach(List<int[]> groups) {
        List<Supplier<Branches>> losses = new ArrayList<>();
        for (int first = 0; first < groups.size(); first += GroupLosses.GROUPS_PER_SEARCH) {
            List<int[]> some = groups.subList(first, Math.min(groups.size(), first + GroupLosses.GROUPS_PER_SEARCH));
            Lazy<List<Branches>> found = new Lazy<>(() -> GroupLosses.find(successors, parents, some));
            IntStream.range(0, some.size())
                    .forEach(index -> losses.add(() -> found.get().get(index)));
        }
        return losses;
    }

    /** Returns the nodes that the root no longer reaches without these. */
    public NodeSet lostWithout(int[] removed) {
        return removed.length == 1 ? dominators().subtree(removed[0]) : NodeSet.of(searchWithout(removed));
    }

    /**
     * Searches for the nodes that are lost without the removed nodes. Only a node whose shortest path passes a removed
     * node can be lost, so the search starts from that part of the path tree and not from the root.
     */
    private BitSet searchWithout(int[] removed) {
        BitSet gone = new BitSet();
        BitSet lost = new BitSet();
        IntList pending = new IntList();
        for (int node : removed) {
            gone.set(node);
            if (reaches(node)) {
                pending.add(node);
            }
        }
        flood(pending, pathTree().children(), node -> !lost.get(node), lost::set);
        for (int node = lost.nextSetBit(0); node >= 0; node = lost.nextSetBit(node + 1)) {
            for (int i = 0; i < predecessors.degree(node); i++) {
                int other = predecessors.neighbour(node, i);
                if (reaches(other) && !lost.get(other)) {
                    pending.add(node);
                    break;
                }
            }
        }
        flood(pending, successors, node -> lost.get(node) && !gone.get(node), lost::clear);
        return lost;
    }

    private static void flood(IntList pending, Adjacency edges, IntPredicate enters, IntConsumer visit) {
        while (!pending.isEmpty()) {
            int node = pending.removeLast();
            if (enters.test(node)) {
                visit.accept(node);
                for (int i = 0; i < edges.degree(node); i++) {
                    pending.add(edges.neighbour(node, i));
                }
            }
        }
    }

    /** Adds to {@code reached} all that these nodes lead to, through the nodes that {@code enters} accepts. */
    public void spread(List<Integer> starts, IntPredicate enters, BitSet reached) {
        IntList pending = new IntList();
        starts.forEach(pending::add);
        flood(pending, successors, node -> !reached.get(node) && enters.test(node), reached::set);
    }
}
