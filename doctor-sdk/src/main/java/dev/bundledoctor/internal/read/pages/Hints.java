package dev.bundledoctor.internal.read.pages;

import java.util.HashSet;
import java.util.Set;

/**
 * The files that a page's markup points at without making a current browser fetch them at the start.
 *
 * @param legacy those for browsers without ES modules
 * @param later those that it links to for later, as a prefetch or a disabled style sheet
 * @param mentioned those whose names stand in its scripts or their attributes
 * @param elsewhere those that have the name of a file that it loads from another host
 */
record Hints(Set<String> legacy, Set<String> later, Set<String> mentioned, Set<String> elsewhere) {
    Hints() {
        this(new HashSet<>(), new HashSet<>(), new HashSet<>(), new HashSet<>());
    }

    void include(Hints other) {
        legacy.addAll(other.legacy);
        later.addAll(other.later);
        mentioned.addAll(other.mentioned);
        elsewhere.addAll(other.elsewhere);
    }
}
