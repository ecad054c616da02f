package dev.bundledoctor.internal.saving;

import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.saving.flow.NodeSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A first load in which some chunks come whole: to need one of their modules is to fetch them all, with their imports. */
final class ChunkedLoad {
    private final BuildFacts build;
    private final Retention load;
    private final List<Integer> wholeChunks;
    private final List<Integer> starts;
    private final BitSet fetchedNow;

    /**
     * What the load fetches.
     *
     * @param nodes of the {@link ImportGraph}
     * @param neededFor by chunk, a module for which the load fetches it
     */
    record Fetch(BitSet nodes, Map<Integer, Integer> neededFor) {
        boolean has(int module) {
            return nodes.get(ImportGraph.moduleNode(module));
        }
    }

    ChunkedLoad(BuildFacts build, Retention load, List<Integer> wholeChunks) {
        this.build = build;
        this.load = load;
        this.wholeChunks = wholeChunks;
        // A page's graph starts from every module that no import explains, but a whole chunk explains its own modules.
        Set<Integer> passengers =
                wholeChunks.stream().flatMap(this::modulesOf).collect(Collectors.toCollection(HashSet::new));
        build.entries().forEach(entry -> entry.modules().forEach(passengers::remove));
        List<Integer> roots = IntStream.range(0, build.modules().size())
                .filter(module -> !passengers.contains(module))
                .map(ImportGraph::moduleNode)
                .filter(node -> load.graph().distance(node) == 1)
                .boxed()
                .toList();
        Set<Integer> explained =
                fetch(roots, node -> true, new BitSet()).neededFor().keySet();
        // A chunk that nothing imports is there for another reason, such as being the page's route.
        Stream<Integer> unexplained =
                wholeChunks.stream().filter(chunk -> !explained.contains(chunk)).flatMap(this::modulesOf);
        this.starts = Stream.concat(roots.stream(), unexplained.map(ImportGraph::moduleNode))
                .toList();
        this.fetchedNow = fetch(List.of(), node -> true).nodes();
    }

    /** Returns what the load still fetches when it needs some more nodes, and follows only those that {@code stays} accepts. */
    Fetch fetch(List<Integer> kept, IntPredicate stays) {
        return fetch(startsWith(kept), stays, new BitSet());
    }

    /**
     * Returns the least that the load may still fetch. A bundler adds to a manual chunk what its modules import, and
     * nothing tells those from the ones that the setting names. So a module may leave the chunk when its importers there go.
     */
    Optional<Fetch> leastFetch(List<Integer> kept, IntPredicate stays) {
        BitSet released = new BitSet();
        wholeChunks.forEach(chunk -> released.or(releasedFrom(chunk, stays)));
        return released.isEmpty() ? Optional.empty() : Optional.of(fetch(startsWith(kept), stays, released));
    }

    private List<Integer> startsWith(List<Integer> kept) {
        return Stream.concat(starts.stream(), kept.stream()).toList();
    }

    private BitSet releasedFrom(int chunk, IntPredicate stays) {
        BitSet members = new BitSet();
        modulesOf(chunk).map(ImportGraph::moduleNode).forEach(members::set);
        BitSet released = reachedFrom(members.stream().filter(stays.negate()), node -> true);
        released.and(members);
        if (!released.isEmpty()) {
            released.andNot(reachedFrom(members.stream().filter(node -> !released.get(node)), stays));
        }
        return released;
    }

    private BitSet reachedFrom(IntStream nodes, IntPredicate follows) {
        BitSet reached = new BitSet();
        load.graph().spread(nodes.boxed().toList(), follows, reached);
        return reached;
    }

    /** Returns the modules that the load fetches now, and no longer does afterwards. */
    List<Integer> missingFrom(Fetch after) {
        BitSet missing = (BitSet) fetchedNow.clone();
        missing.andNot(after.nodes());
        return load.modulesAmong(NodeSet.of(missing));
    }

    private Fetch fetch(List<Integer> from, IntPredicate stays, BitSet released) {
        BitSet reached = new BitSet();
        Map<Integer, Integer> neededFor = new HashMap<>();
        for (List<Integer> next = from; !next.isEmpty(); ) {
            load.graph().spread(next, stays, reached);
            next = new ArrayList<>();
            for (int chunk : wholeChunks) {
                Optional<Integer> needed = neededFor.containsKey(chunk)
                        ? Optional.empty()
                        : modulesOf(chunk)
                                .filter(module -> !released.get(ImportGraph.moduleNode(module)))
                                .filter(module -> reached.get(ImportGraph.moduleNode(module)))
                                .min(Comparator.comparingInt(
                                        module -> load.graph().distance(ImportGraph.moduleNode(module))));
                if (needed.isPresent()) {
                    neededFor.put(chunk, needed.get());
                    next.addAll(modulesOf(chunk)
                            .map(ImportGraph::moduleNode)
                            .filter(node -> !released.get(node))
                            .toList());
                }
            }
        }
        return new Fetch(reached, neededFor);
    }

    private Stream<Integer> modulesOf(int chunk) {
        return build.chunks().get(chunk).units().stream().flatMap(unit -> unit.modules().stream());
    }
}
