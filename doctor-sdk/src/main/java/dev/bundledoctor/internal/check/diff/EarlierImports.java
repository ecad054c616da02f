package dev.bundledoctor.internal.check.diff;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.model.BuildModel;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The imports in the user's own code in the earlier build. */
final class EarlierImports {
    private record Earlier(Set<String> targets, Optional<List<String>> names) {}

    private final Map<List<Object>, Earlier> byKey = new HashMap<>();
    private final BuildModel head;

    EarlierImports(BuildModel base, BuildModel head) {
        this.head = head;
        for (Dependency edge :
                MissingDataException.attempt(base.moduleGraph()::dependencies).orElse(List.of())) {
            if (edge.from().isOwnCode() && edge.isActive()) {
                Earlier earlier = byKey.computeIfAbsent(
                        keyOf(edge), unused -> new Earlier(new HashSet<>(), recordedNames(base, edge)));
                edge.liveTargets().forEach(target -> earlier.targets().add(target.portablePath()));
            }
        }
    }

    boolean lack(Dependency edge) {
        return !byKey.containsKey(keyOf(edge));
    }

    /** Tells whether an import is new, takes more names, or now leads past a barrel to another module. */
    boolean differ(Dependency edge, BundleModule target) {
        Earlier earlier = byKey.get(keyOf(edge));
        return earlier == null
                || !newNames(edge).isEmpty()
                || (!target.equals(edge.to()) && !earlier.targets().contains(target.portablePath()));
    }

    List<String> newNames(Dependency edge) {
        Optional<List<String>> before =
                Optional.ofNullable(byKey.get(keyOf(edge))).flatMap(Earlier::names);
        return before.isEmpty()
                ? List.of()
                : recordedNames(head, edge).or(edge::importedNames).orElse(List.of()).stream()
                        .filter(name -> !before.get().contains(name))
                        .toList();
    }

    /**
     * Returns the names that an import takes, as the bundler or a snapshot recorded them. The sources on disk cannot
     * tell, because they may have changed since the earlier build.
     */
    private static Optional<List<String>> recordedNames(BuildModel build, Dependency edge) {
        return Optional.ofNullable(
                build.facts().imports().get(build.indexOf(edge)).statement().names());
    }

    private static List<Object> keyOf(Dependency edge) {
        return List.of(edge.from().path(), edge.request(), edge.kind().isLazy());
    }
}
