package dev.bundledoctor.rules.internal.lazy;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.rules.internal.advice.Obstacle;
import dev.bundledoctor.rules.internal.lazy.code.Taken;
import dev.bundledoctor.rules.internal.lazy.code.Wait;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A part of one of the user's imports that is not needed on the first screen. Names that lead to the same modules are one link.
 *
 * @param targets the modules that it keeps
 * @param uses each name's uses; none for a name that is only a type
 */
record Link(Dependency edge, List<BundleModule> targets, Map<Taken, List<Wait>> uses) {
    Stream<Wait> waits() {
        return uses.values().stream().flatMap(List::stream);
    }

    Taken first() {
        return uses.keySet().iterator().next();
    }

    /** Tells whether it takes only types, which a compiler drops although tracing saw an import. */
    boolean isIdle() {
        return waits().findAny().isEmpty();
    }

    boolean isRoute() {
        return waits().anyMatch(wait -> wait.kind() == Wait.Kind.ROUTE);
    }

    boolean restsOnVisit() {
        return waits().anyMatch(Wait::restsOnVisit);
    }

    Optional<Obstacle> obstacle() {
        return waits().flatMap(wait -> wait.obstacle().stream()).findFirst();
    }

    /** Each link is made once, and its parts are costly to compare. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(this);
    }
}
