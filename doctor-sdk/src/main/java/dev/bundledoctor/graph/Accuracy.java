package dev.bundledoctor.graph;

import dev.bundledoctor.annotation.Experimental;

/** How a figure stands to the real one. For a saving, the real figure is what a rebuild loses. */
@Experimental
public enum Accuracy {
    /** The figure is measured. A saving is expected within 3% of a rebuild. */
    CLOSE(""),
    /** The real figure may be larger or smaller. */
    ESTIMATE("about"),
    /** The real figure may be larger. */
    AT_LEAST("at least"),
    /** The real figure may be smaller, down to nothing. */
    AT_MOST("at most");

    private final String words;

    Accuracy(String words) {
        this.words = words;
    }

    /** Returns the accuracy of a sum of two figures. Errors of different kinds leave an estimate. */
    public Accuracy and(Accuracy other) {
        if (this == CLOSE || this == other) {
            return other;
        }
        return other == CLOSE ? this : ESTIMATE;
    }

    /** Tells whether the real figure can differ in one direction only. */
    public boolean isBound() {
        return this == AT_LEAST || this == AT_MOST;
    }

    /** Words a figure for a sentence, as in {@code at least 4.0 kB} or {@code about 4.0 kB}. */
    public String inWords(String figure) {
        return this == CLOSE ? figure : words + " " + figure;
    }

    /** Words a figure for a table, where an estimate is shortened to {@code ~4.0 kB}. */
    public String inTable(String figure) {
        return this == ESTIMATE ? "~" + figure : inWords(figure);
    }

    String words() {
        return words;
    }
}
