package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Walks back from some imports, through third-party code, to the imports in the user's own code behind them. */
final class Causes {
    private Causes() {}

    static List<Dependency> behind(List<Dependency> entering, Collection<BundleModule> target) {
        Set<BundleModule> seen = new HashSet<>(target);
        Set<Dependency> causes = new TreeSet<>(Comparator.comparingInt(edge -> ((GraphNode) edge).index));
        Deque<Dependency> pending = new ArrayDeque<>(entering);
        while (!pending.isEmpty()) {
            Dependency edge = pending.pop();
            if (edge.from().isOwnCode() && !seen.contains(edge.from())) {
                causes.add(edge);
            } else if (seen.add(edge.from())) {
                pending.addAll(liveImporters(edge.from()));
            }
        }
        return List.copyOf(causes);
    }

    static List<Dependency> liveImporters(BundleModule module) {
        return module.importers().stream()
                .filter(edge -> ((DependencyModel) edge).keeps(module))
                .toList();
    }
}
