package dev.bundledoctor.rule;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Location;
import java.util.List;
import java.util.stream.Stream;

/**
 * A titled list of places, such as the chain of imports that brings a package in.
 *
 * @param title what the places show; under one that starts with "All" they are shown as a list, and else as a chain
 * @param steps the places, in order
 */
public record Trace(String title, List<Location> steps) {
    /** Refuses nulls, and copies the steps. */
    public Trace {
        requireNonNull(title, "title");
        steps = List.copyOf(steps);
    }

    /** Returns the places of a chain's imports, and then the module that it ends at. */
    public static Trace ofChain(String title, List<Dependency> chain) {
        Stream<Location> end = chain.stream()
                .skip(Math.max(0, chain.size() - 1))
                .map(last -> Location.of(last.to().path()));
        return new Trace(
                title,
                Stream.concat(chain.stream().map(Dependency::location), end).toList());
    }
}
