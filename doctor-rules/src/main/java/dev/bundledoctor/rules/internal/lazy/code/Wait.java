package dev.bundledoctor.rules.internal.lazy.code;

import dev.bundledoctor.graph.UnusedCode;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.rules.internal.advice.Obstacle;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Why one use of an imported name is not needed on the first screen.
 *
 * @param function for an action, the function that can wait for the import
 * @param obstacle what stands in the way of an edit
 * @param restsOnVisit whether only a visit shows it
 * @param height for a component that waits for a visitor to scroll, the pixels to keep free for it
 */
public record Wait(
        Kind kind,
        Code use,
        Optional<Node> function,
        Optional<Route> route,
        Optional<Obstacle> obstacle,
        boolean restsOnVisit,
        OptionalInt height) {
    /** What the use waits for. */
    public enum Kind {
        /** A function that has not been called yet. */
        ACTION,
        /** A component that is not shown yet. */
        COMPONENT,
        /** Another route. */
        ROUTE
    }

    static Wait of(Kind kind, Code use, boolean restsOnVisit) {
        return new Wait(
                kind, use, Optional.empty(), Optional.empty(), Optional.empty(), restsOnVisit, OptionalInt.empty());
    }

    static Wait belowFold(Code use, UnusedCode.Place place) {
        return new Wait(
                        Kind.COMPONENT,
                        use,
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty(),
                        true,
                        OptionalInt.of(place.height()))
                .stuck(Optional.of(
                                "starts on the first screen and is then pushed down, so it would load at once. Give what stands above it a `min-height` first")
                        .filter(unused -> place.wasPushedDown()));
    }

    public boolean isBelowFold() {
        return height.isPresent();
    }

    Wait in(Node waiting) {
        return new Wait(kind, use, Optional.of(waiting), route, obstacle, restsOnVisit, height);
    }

    Wait on(Route shown) {
        return new Wait(kind, use, function, Optional.of(shown), obstacle, restsOnVisit, height);
    }

    Wait stuck(Optional<String> problem) {
        return new Wait(
                kind,
                use,
                function,
                route,
                obstacle.or(() -> problem.map(words -> Obstacle.at(use.location(), words))),
                restsOnVisit,
                height);
    }
}
