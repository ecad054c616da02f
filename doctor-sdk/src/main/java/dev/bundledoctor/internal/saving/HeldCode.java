package dev.bundledoctor.internal.saving;

import dev.bundledoctor.graph.Hold;
import dev.bundledoctor.graph.Size;
import java.util.Optional;

/** The code that a manual chunk keeps in a first load, and a module for which the load still needs that chunk. */
public record HeldCode(Hold.Kind kind, int chunk, Size size, Optional<Integer> neededFor) {}
