package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Hold;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Words what keeps code in a first load that no longer needs it, and what to change. */
public final class Holds {
    /** Chosen by judgement. Less than this is not worth a change to the build's settings. */
    private static final int LEAST_BYTES = 1000;

    private Holds() {}

    /** Returns the hold that keeps the most, if it keeps enough to matter. */
    public static Optional<Hold> largest(List<Hold> holds) {
        return holds.stream()
                .filter(hold -> hold.size().rank() >= LEAST_BYTES)
                .max(Comparator.comparingLong(hold -> hold.size().rank()));
    }

    public static String advice(Hold hold, Build build) {
        Remedy remedy = hold.kind() == Hold.Kind.SINGLE_STYLE_SHEET ? Remedy.SPLIT_STYLES : Remedy.RELEASE_CHUNK;
        return hold.describe() + " " + remedy.wordedFor(build);
    }
}
