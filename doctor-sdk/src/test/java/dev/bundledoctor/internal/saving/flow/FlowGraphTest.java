package dev.bundledoctor.internal.saving.flow;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.tools.support.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FlowGraphTest {
    private static BitSet reached(int nodes, IntList from, IntList to, Set<Integer> removed) {
        BitSet reached = new BitSet();
        reached.set(FlowGraph.ROOT);
        for (int round = 0; round < nodes; round++) {
            for (int edge = 0; edge < from.size(); edge++) {
                if (reached.get(from.get(edge)) && !removed.contains(to.get(edge))) {
                    reached.set(to.get(edge));
                }
            }
        }
        return reached;
    }

    @Property(seed = "2", tries = 400)
    void retainedSizeEqualsBruteForceRemoval(@ForAll long seed) {
        Random random = new Random(seed);
        int nodes = 2 + random.nextInt(40);
        IntList from = new IntList();
        IntList to = new IntList();
        for (int edge = random.nextInt(nodes * 3); edge >= 0; edge--) {
            from.add(edge == 0 ? FlowGraph.ROOT : random.nextInt(nodes));
            to.add(1 + random.nextInt(nodes - 1));
        }
        long[] weights = random.longs(nodes, 1, 1_000_000).toArray();
        FlowGraph graph = new FlowGraph(nodes, from, to);
        long[] retained = graph.dominators().sums(node -> weights[node]);
        for (int node = 1; node < nodes; node++) {
            BitSet lost = reached(nodes, from, to, Set.of());
            lost.andNot(reached(nodes, from, to, Set.of(node)));
            assertThat(bitsOf(graph.lostWithout(new int[] {node}), nodes)).isEqualTo(lost);
            assertThat(retained[node])
                    .isEqualTo(lost.stream().mapToLong(one -> weights[one]).sum());
        }
        int[] several = random.ints(1 + random.nextInt(5), 1, nodes).toArray();
        BitSet lost = reached(nodes, from, to, Set.of());
        lost.andNot(reached(nodes, from, to, IntStream.of(several).boxed().collect(toSet())));
        assertThat(bitsOf(graph.lostWithout(several), nodes)).isEqualTo(lost);

        List<int[]> groups = Stream.generate(
                        () -> random.ints(random.nextInt(5), 1, nodes).toArray())
                .limit(random.nextInt(140))
                .toList();
        long[] alongPaths = graph.pathTree().sums(node -> weights[node]);
        assertThat(graph.lossesOfEach(groups).stream().map(loss -> loss.get().total(alongPaths)))
                .isEqualTo(groups.stream()
                        .map(group -> bitsOf(graph.lostWithout(group), nodes).stream()
                                .mapToLong(one -> weights[one])
                                .sum())
                        .toList());
    }

    @Test
    void aVeryDeepChainNeedsNoStack() {
        int nodes = 300_000;
        IntList from = new IntList();
        IntList to = new IntList();
        for (int node = 1; node < nodes; node++) {
            from.add(node - 1);
            to.add(node);
            from.add(nodes - 1);
            to.add(node);
        }
        FlowGraph graph = new FlowGraph(nodes, from, to);
        assertThat(graph.dominators().sums(node -> 1)[1]).isEqualTo(nodes - 1);
        assertThat(graph.pathTo(nodes - 1)).hasSize(nodes - 1);
    }

    private static BitSet bitsOf(NodeSet set, int nodes) {
        BitSet visited = new BitSet();
        set.forEach(visited::set);
        assertThat(IntStream.range(0, nodes).filter(set::contains).toArray())
                .isEqualTo(visited.stream().toArray());
        return visited;
    }

    @Property(seed = "3", tries = 300)
    void aHeadIsANodeThatReachesAllThatReachesIt(@ForAll long seed) {
        Random random = new Random(seed);
        int nodes = 2 + random.nextInt(15);
        IntList from = new IntList();
        IntList to = new IntList();
        boolean[][] leads = new boolean[nodes][nodes];
        for (int edge = random.nextInt(nodes * 2); edge >= 0; edge--) {
            from.add(random.nextInt(nodes));
            to.add(random.nextInt(nodes));
            leads[from.get(from.size() - 1)][to.get(to.size() - 1)] = true;
        }
        for (int between = 0; between < nodes; between++) {
            for (boolean[] row : leads) {
                for (int end = 0; end < nodes; end++) {
                    row[end] |= row[between] && leads[between][end];
                }
            }
        }
        BitSet all = new BitSet();
        all.set(0, nodes);

        assertThat(Heads.of(nodes, from, to, all, node -> true).stream().toArray())
                .isEqualTo(IntStream.range(0, nodes)
                        .filter(node ->
                                IntStream.range(0, nodes).allMatch(other -> !leads[other][node] || leads[node][other]))
                        .toArray());
    }
}
