package dev.bundledoctor.graph;

import dev.bundledoctor.annotation.Experimental;

/**
 * A request that a visited page made for something other than the build's scripts and style sheets.
 *
 * @param url its path if it is of the app's own origin, and else its whole address; never with a query, which may hold secrets
 * @param isBlocked whether it was kept from leaving the machine
 * @param bytes the length of its answer, after any decompression
 */
@Experimental
public record PageRequest(String url, Kind kind, boolean isBlocked, long bytes) {
    /** What was asked for. */
    public enum Kind {
        /** Anything of another origin, and a script or style sheet of the app's server that is not in the build. */
        EXTERNAL,
        /** A picture of the app's own origin. */
        IMAGE,
        /** A font of the app's own origin. */
        FONT
    }

    /** Returns its size, which is known only as {@link Measure#PARSED}, and not at all if it was blocked. */
    public Size size() {
        return Size.of(
                measure -> {
                    if (isBlocked || measure != Measure.PARSED) {
                        throw new MissingDataException(
                                "The visit did not measure the " + measure + " size of " + url + ".");
                    }
                    return bytes;
                },
                () -> false);
    }
}
