package dev.bundledoctor.internal.saving;

/** Decides whether the bytes that are in doubt are enough to make a saving a bound. */
final class Tolerance {
    /** Fixed by the docs, which promise that a saving with no mark is expected within this share of a rebuild. */
    private static final double MOST_ERROR = 0.03;

    private Tolerance() {}

    static boolean isExceeded(long bytesInDoubt, long saving) {
        return bytesInDoubt > saving * MOST_ERROR;
    }
}
