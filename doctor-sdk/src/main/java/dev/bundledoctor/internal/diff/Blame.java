package dev.bundledoctor.internal.diff;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Walks the later build from its entries, and notes for each module the import in the user's own code that leads to it. */
final class Blame {
    /**
     * The imports on a module's shortest chain.
     *
     * @param firstNew the first one in the user's own code that the earlier build lacked
     * @param lastOwn the last one in the user's own code
     */
    private record Trail(Optional<Dependency> firstNew, Optional<Dependency> lastOwn) {}

    private final Map<BundleModule, Trail> trails = new HashMap<>();

    Blame(List<BundleModule> roots, Predicate<Dependency> follows, Predicate<Dependency> isNew) {
        Deque<BundleModule> queue = new ArrayDeque<>(roots);
        roots.forEach(root -> trails.put(root, new Trail(Optional.empty(), Optional.empty())));
        while (!queue.isEmpty()) {
            BundleModule module = queue.poll();
            Trail trail = requireNonNull(trails.get(module));
            for (Dependency edge : module.dependencies()) {
                boolean isOwn = module.isOwnCode() && !edge.request().isEmpty();
                Trail next = isOwn
                        ? new Trail(trail.firstNew().or(() -> Optional.of(edge).filter(isNew)), Optional.of(edge))
                        : trail;
                for (BundleModule target : follows.test(edge) ? edge.liveTargets() : List.<BundleModule>of()) {
                    if (trails.putIfAbsent(target, next) == null) {
                        queue.add(target);
                    }
                }
            }
        }
    }

    Optional<Dependency> ofAdded(BundleModule module) {
        return Optional.ofNullable(trails.get(module))
                .flatMap(trail -> trail.firstNew().or(trail::lastOwn));
    }

    Optional<Dependency> ofGrown(BundleModule module) {
        return Optional.ofNullable(module.isOwnCode() ? null : trails.get(module))
                .flatMap(Trail::lastOwn);
    }
}
