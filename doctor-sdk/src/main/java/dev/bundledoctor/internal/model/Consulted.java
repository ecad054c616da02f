package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.internal.facts.Doubt;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Notes which builds' modules a rule has asked for, by whichever way. Each rule runs on a thread of its own. */
public final class Consulted {
    private static final ThreadLocal<Consulted> CURRENT = new ThreadLocal<>();

    private final Set<Build> builds = ConcurrentHashMap.newKeySet();

    /** Starts to note what this thread asks for. */
    public void listen() {
        CURRENT.set(this);
    }

    /** Returns the reasons that keep a pass on this build from being a verdict. */
    public List<String> doubtsOn(Build build) {
        return ((BuildModel) build)
                .facts.outcome().doubts().stream()
                        .filter(doubt -> !doubt.isOfModules() || builds.contains(build))
                        .map(Doubt::reason)
                        .toList();
    }

    static void modulesOf(BuildModel build) {
        Consulted current = build.facts.outcome().doubts().isEmpty() ? null : CURRENT.get();
        if (current != null) {
            current.builds.add(build);
        }
    }
}
