package dev.bundledoctor.graph;

import java.util.Locale;

/** When an entry loads a chunk. */
public enum Load {
    /** At the start. */
    INITIAL,
    /** Later. */
    ASYNC,
    /** At either time. */
    TOTAL;

    /** Returns the name as the output spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
