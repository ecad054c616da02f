package dev.bundledoctor.internal.check.diff;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Walks the later build from its entries, and notes for each module the import in the user's own code that leads to it. */
final class Blame {
    /**
     * The imports on a module's chain.
     *
     * @param firstNew the first one in the user's own code that did not lead this way in the earlier build
     * @param lastOwn the last one in the user's own code
     */
    private record Trail(Optional<Dependency> firstNew, Optional<Dependency> lastOwn) {}

    private final Map<BundleModule, Trail> trails = new HashMap<>();
    private final Map<BundleModule, Dependency> behindChanges = new HashMap<>();

    /** Walks from the roots. {@code hasGrown} accepts the modules that are new, or larger than they were. */
    Blame(
            List<BundleModule> roots,
            Predicate<Dependency> follows,
            EarlierImports earlier,
            Predicate<BundleModule> hasGrown) {
        Deque<BundleModule> queue = new ArrayDeque<>(roots);
        roots.forEach(root -> trails.put(root, new Trail(Optional.empty(), Optional.empty())));
        while (!queue.isEmpty()) {
            BundleModule module = queue.poll();
            Trail trail = requireNonNull(trails.get(module));
            for (Dependency edge : module.dependencies()) {
                boolean isOwn = module.isOwnCode() && !edge.request().isEmpty();
                for (BundleModule target : follows.test(edge) ? edge.liveTargets() : List.<BundleModule>of()) {
                    Optional<Dependency> change =
                            Optional.of(edge).filter(unused -> isOwn && earlier.differ(edge, target));
                    change.ifPresent(
                            changed -> spread(behindChanges.getOrDefault(module, changed), target, follows, hasGrown));
                    if (trails.putIfAbsent(
                                    target,
                                    isOwn ? new Trail(trail.firstNew().or(() -> change), Optional.of(edge)) : trail)
                            == null) {
                        queue.add(target);
                    }
                }
            }
        }
    }

    Optional<Dependency> ofAdded(BundleModule module) {
        return Optional.ofNullable(behindChanges.get(module))
                .or(() -> Optional.ofNullable(trails.get(module))
                        .flatMap(trail -> trail.firstNew().or(trail::lastOwn)));
    }

    Optional<Dependency> ofGrown(BundleModule module) {
        return module.isOwnCode()
                ? Optional.empty()
                : Optional.ofNullable(behindChanges.get(module))
                        .or(() -> Optional.ofNullable(trails.get(module)).flatMap(Trail::lastOwn));
    }

    /** Tells whether a chain of imports reaches a module. If none does, it only shares a file with reached modules. */
    boolean reaches(BundleModule module) {
        return trails.isEmpty() || trails.containsKey(module);
    }

    /**
     * Blames a changed import for the modules that grew behind it, even if an older import has a shorter path to them.
     */
    private void spread(
            Dependency change, BundleModule start, Predicate<Dependency> follows, Predicate<BundleModule> hasGrown) {
        Deque<BundleModule> pending = new ArrayDeque<>(List.of(start));
        Set<BundleModule> barrels = new HashSet<>();
        while (!pending.isEmpty()) {
            BundleModule module = pending.pop();
            boolean passes = module.isShipped()
                    ? hasGrown.test(module) && behindChanges.putIfAbsent(module, change) == null
                    : barrels.add(module);
            if (passes) {
                module.dependencies().stream().filter(follows).forEach(edge -> pending.addAll(edge.liveTargets()));
            }
        }
    }
}
