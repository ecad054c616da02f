package dev.bundledoctor.rules.internal.support;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds groups of modules that import each other, without recursion. */
public final class Cycles {
    /** In a larger group, the shortest cycle is looked for from this many of its modules only. */
    private static final int MOST_STARTS = 200;

    /** An import, and the module that it reaches. */
    public record Step(Dependency edge, BundleModule to) {}

    private final Map<BundleModule, List<Step>> steps;
    private final Map<BundleModule, Integer> order = new HashMap<>();
    private final Map<BundleModule, Integer> lowest = new HashMap<>();
    private final Deque<BundleModule> open = new ArrayDeque<>();
    private final List<List<BundleModule>> groups = new ArrayList<>();

    /** Runs Tarjan's algorithm. */
    public Cycles(Map<BundleModule, List<Step>> steps) {
        this.steps = steps;
        steps.keySet().stream().filter(start -> !order.containsKey(start)).forEachOrdered(this::search);
    }

    /** Returns each group of two or more modules, by path. */
    public List<List<BundleModule>> groups() {
        return groups;
    }

    public List<Dependency> shortestCycle(List<BundleModule> group) {
        Set<BundleModule> members = new HashSet<>(group);
        List<Dependency> best = List.of();
        for (int start = 0; start < Math.min(group.size(), MOST_STARTS) && best.size() != 2; start++) {
            List<Dependency> cycle = cycleThrough(group.get(start), members);
            best = best.isEmpty() || (!cycle.isEmpty() && cycle.size() < best.size()) ? cycle : best;
            members.remove(group.get(start));
        }
        return best;
    }

    private List<Dependency> cycleThrough(BundleModule start, Set<BundleModule> members) {
        Map<BundleModule, Dependency> reachedBy = new HashMap<>();
        Deque<BundleModule> queue = new ArrayDeque<>(List.of(start));
        while (!queue.isEmpty() && !reachedBy.containsKey(start)) {
            for (Step step : steps.getOrDefault(queue.poll(), List.of())) {
                if (members.contains(step.to()) && reachedBy.putIfAbsent(step.to(), step.edge()) == null) {
                    queue.add(step.to());
                }
            }
        }
        Deque<Dependency> cycle = new ArrayDeque<>();
        for (Dependency edge = reachedBy.get(start);
                edge != null;
                edge = edge.from().equals(start) ? null : reachedBy.get(edge.from())) {
            cycle.push(edge);
        }
        return List.copyOf(cycle);
    }

    private void search(BundleModule start) {
        Deque<Map.Entry<BundleModule, Iterator<Step>>> path = new ArrayDeque<>(List.of(enter(start)));
        while (!path.isEmpty()) {
            BundleModule module = path.getFirst().getKey();
            if (path.getFirst().getValue().hasNext()) {
                BundleModule next = path.getFirst().getValue().next().to();
                if (!order.containsKey(next)) {
                    path.push(enter(next));
                } else if (lowest.containsKey(next)) {
                    lowest.merge(module, order.get(next), Math::min);
                }
                continue;
            }
            path.pop();
            int low = requireNonNull(lowest.get(module));
            if (low == requireNonNull(order.get(module))) {
                close(module);
            } else {
                lowest.merge(path.getFirst().getKey(), low, Math::min);
            }
        }
    }

    private Map.Entry<BundleModule, Iterator<Step>> enter(BundleModule module) {
        lowest.put(module, order.size());
        order.put(module, order.size());
        open.push(module);
        return Map.entry(module, steps.getOrDefault(module, List.of()).iterator());
    }

    private void close(BundleModule root) {
        List<BundleModule> group = new ArrayList<>();
        while (lowest.containsKey(root)) {
            group.add(open.pop());
            lowest.remove(group.get(group.size() - 1));
        }
        if (group.size() > 1) {
            groups.add(group.stream()
                    .sorted(Comparator.comparing(BundleModule::key))
                    .toList());
        }
    }
}
