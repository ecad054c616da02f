package dev.bundledoctor.internal.saving.flow;

import dev.bundledoctor.internal.tools.support.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds what is lost with each of many groups of nodes. A dominator tree answers only for single nodes, and a search per
 * group would cross a deep graph once for each; here one search serves 64 groups, with a bit for each.
 */
final class GroupLosses {
    static final int GROUPS_PER_SEARCH = Long.SIZE;

    private GroupLosses() {}

    /** Returns, for each group, what the root no longer reaches without it, as branches of the tree of {@code parents}. */
    static List<Branches> find(Adjacency successors, int[] parents, List<int[]> groups) {
        long[] members = new long[parents.length];
        List<Branches> losses = new ArrayList<>();
        for (int[] group : groups) {
            for (int node : group) {
                members[node] |= 1L << losses.size();
            }
            losses.add(new Branches(new ArrayList<>(), new ArrayList<>()));
        }
        long[] survives = survivals(successors, members);
        for (int node = 0; node < parents.length; node++) {
            long changes = parents[node] < 0 ? 0 : survives[node] ^ survives[parents[node]];
            for (; changes != 0; changes &= changes - 1) {
                Branches loss = losses.get(Long.numberOfTrailingZeros(changes));
                boolean stays = (survives[node] & Long.lowestOneBit(changes)) != 0;
                (stays ? loss.cuts() : loss.heads()).add(node);
            }
        }
        return losses;
    }

    /** Returns, for each node, the bits of the groups that some path to it avoids. */
    private static long[] survivals(Adjacency successors, long[] members) {
        long[] survives = new long[members.length];
        boolean[] isWaiting = new boolean[members.length];
        survives[FlowGraph.ROOT] = -1;
        IntList wave = new IntList();
        wave.add(FlowGraph.ROOT);
        while (!wave.isEmpty()) {
            IntList following = new IntList();
            for (int at = 0; at < wave.size(); at++) {
                int node = wave.get(at);
                isWaiting[node] = false;
                for (int i = 0; i < successors.degree(node); i++) {
                    int next = successors.neighbour(node, i);
                    long gained = survives[node] & ~members[next] & ~survives[next];
                    survives[next] |= gained;
                    if (gained != 0 && !isWaiting[next]) {
                        isWaiting[next] = true;
                        following.add(next);
                    }
                }
            }
            wave = following;
        }
        return survives;
    }
}
