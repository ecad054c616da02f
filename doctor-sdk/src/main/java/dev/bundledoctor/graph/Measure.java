package dev.bundledoctor.graph;

import java.util.Locale;

/** A way to count bytes. */
public enum Measure {
    /** Before minifying. */
    SOURCE,
    /** In the emitted files. */
    PARSED,
    /** In the emitted files, compressed with gzip. */
    GZIP,
    /** In the emitted files, compressed with Brotli. */
    BROTLI;

    /** Returns the name as the config and the JSON output spell it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
