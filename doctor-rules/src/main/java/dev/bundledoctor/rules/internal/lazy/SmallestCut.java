package dev.bundledoctor.rules.internal.lazy;

import dev.bundledoctor.graph.BundleModule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Finds the fewest links that part some modules from a first load. Of several such sets it takes the one nearest to the
 * start, which takes the most other code with it. That is a minimum cut, found by augmenting paths.
 */
final class SmallestCut {
    /** Chosen by judgement. Nobody reviews a change to more imports than this for one package. */
    private static final int MOST_LINKS = 12;

    private static final int UNLIMITED = MOST_LINKS + 1;
    private static final Object START = new Object();

    /** One direction of a connection, with the room that is left on it. */
    private static final class Pipe {
        final Object from;
        final Object to;
        final int capacity;
        final int twin;
        int room;

        Pipe(Object from, Object to, int capacity, int twin) {
            this.from = from;
            this.to = to;
            this.capacity = capacity;
            this.twin = twin;
        }
    }

    private final List<Pipe> pipes = new ArrayList<>();
    private final Map<Object, List<Pipe>> leaving = new HashMap<>();
    private final Map<Link, Object> starts = new LinkedHashMap<>();

    SmallestCut(LoadGraph graph, Predicate<Link> mayCut) {
        graph.entering().forEach(way -> add(START, way, mayCut));
        graph.optional().forEach(module -> graph.from(module).forEach(way -> add(module, way, mayCut)));
    }

    /** Returns nothing if no set of few enough links will do. */
    Optional<Set<Link>> before(Set<BundleModule> modules) {
        pipes.forEach(pipe -> pipe.room = pipe.capacity);
        for (int paths = 0; paths <= MOST_LINKS; paths++) {
            Map<Object, Pipe> reached = new HashMap<>();
            Optional<Object> end = search(modules, reached);
            if (end.isEmpty()) {
                return Optional.of(starts.keySet().stream()
                        .filter(link -> !reached.containsKey(link)
                                && (starts.get(link) == START || reached.containsKey(starts.get(link))))
                        .collect(Collectors.<Link, Set<Link>>toCollection(LinkedHashSet::new)));
            }
            for (Pipe pipe = reached.get(end.get()); pipe != null; pipe = reached.get(pipe.from)) {
                pipe.room--;
                pipes.get(pipe.twin).room++;
            }
        }
        return Optional.empty();
    }

    private Optional<Object> search(Set<BundleModule> ends, Map<Object, Pipe> reached) {
        for (Deque<Object> pending = new ArrayDeque<>(List.of(START)); !pending.isEmpty(); ) {
            for (Pipe pipe : leaving.getOrDefault(pending.poll(), List.of())) {
                if (pipe.room > 0 && !pipe.to.equals(START) && reached.putIfAbsent(pipe.to, pipe) == null) {
                    if (pipe.to instanceof BundleModule module && ends.contains(module)) {
                        return Optional.of(module);
                    }
                    pending.add(pipe.to);
                }
            }
        }
        return Optional.empty();
    }

    /** A link is a node of its own, so that it counts once however many modules it keeps. */
    private void add(Object from, LoadGraph.Way way, Predicate<Link> mayCut) {
        Optional<Link> link = way.link().filter(mayCut);
        if (link.isPresent() && starts.putIfAbsent(link.get(), from) == null) {
            connect(from, link.get(), 1);
        }
        connect(link.isPresent() ? link.get() : from, way.to(), UNLIMITED);
    }

    private void connect(Object from, Object to, int capacity) {
        for (Pipe pipe : List.of(new Pipe(from, to, capacity, pipes.size() + 1), new Pipe(to, from, 0, pipes.size()))) {
            pipes.add(pipe);
            leaving.computeIfAbsent(pipe.from, unused -> new ArrayList<>()).add(pipe);
        }
    }
}
