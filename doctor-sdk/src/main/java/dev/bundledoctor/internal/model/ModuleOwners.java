package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.tools.support.Sizes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Gives each module its owners. A file of the user's has those of its path, and a library's has those of the files that bring it in. */
final class ModuleOwners {
    private final Map<String, Set<String>> byPath = new HashMap<>();

    ModuleOwners(Build build, Belonging belonging) {
        if (belonging.owners().get().isEmpty() || !build.has(Build.Part.MODULES)) {
            return;
        }
        Build traced = build.withTracedImports();
        Map<String, Set<BundleModule>> reached = new TreeMap<>();
        traced.moduleGraph().modules().stream()
                .filter(BundleModule::isOwnCode)
                .forEach(module -> belonging
                        .ownersOf(module.path())
                        .forEach(owner -> reached.computeIfAbsent(owner, unused -> new HashSet<>())
                                .add(module)));
        reached.forEach((owner, modules) -> {
            Deque<BundleModule> pending = new ArrayDeque<>(traced.has(Build.Part.DEPENDENCIES) ? modules : List.of());
            while (!pending.isEmpty()) {
                pending.pop().dependencies().stream()
                        .flatMap(edge -> edge.liveTargets().stream())
                        .filter(target -> !target.isOwnCode() && modules.add(target))
                        .forEach(pending::add);
            }
            modules.forEach(module -> byPath.computeIfAbsent(module.path(), unused -> new TreeSet<>())
                    .add(owner));
        });
    }

    Optional<List<String>> ofModuleAt(String path) {
        return Optional.ofNullable(byPath.get(path)).map(List::copyOf);
    }

    /** Returns the size of each owner's modules, the largest first. */
    Map<String, Size> sizesIn(Build build) {
        Map<String, List<Size>> sizes = new TreeMap<>();
        for (BundleModule module :
                byPath.isEmpty() ? List.<BundleModule>of() : build.moduleGraph().modules()) {
            if (module.isShipped()) {
                byPath.getOrDefault(module.path(), Set.of())
                        .forEach(owner -> sizes.computeIfAbsent(owner, unused -> new ArrayList<>())
                                .add(module.size()));
            }
        }
        return Sizes.largestFirst(sizes);
    }
}
