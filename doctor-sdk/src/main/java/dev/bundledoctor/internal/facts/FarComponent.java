package dev.bundledoctor.internal.facts;

import dev.bundledoctor.graph.UnusedCode;

/**
 * A component that a page drew only far below its first screen.
 *
 * @param tag the name of its element, as Angular has one; empty for a React component
 * @param file the built file that holds a React component's function, from the offset {@code start} to {@code end}
 */
public record FarComponent(String tag, String file, int start, int end, UnusedCode.Place place) {}
