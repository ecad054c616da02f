package dev.bundledoctor.internal.read.pages;

import java.util.HashSet;
import java.util.Set;

/**
 * The files that a page's markup points at without making a current browser fetch them at the start.
 *
 * @param legacy those for browsers without ES modules
 * @param later those that it links to for later, as a prefetch or a disabled style sheet
 * @param mentioned those whose names stand in its scripts or their attributes
 */
record Hints(Set<String> legacy, Set<String> later, Set<String> mentioned) {
    Hints() {
        this(new HashSet<>(), new HashSet<>(), new HashSet<>());
    }

    void include(Hints other) {
        legacy.addAll(other.legacy);
        later.addAll(other.later);
        mentioned.addAll(other.mentioned);
    }
}
