package dev.bundledoctor.js;

/**
 * A stretch of text.
 *
 * @param start its first character
 * @param end the place after its last character
 */
public record Range(Position start, Position end) {
    /** Refuses a range that ends before it starts. */
    public Range {
        if (end.compareTo(start) < 0) {
            throw new IllegalArgumentException("The range ends at " + end + ", before its start at " + start + ".");
        }
    }

    /** Returns the range between two places. */
    public static Range of(int startLine, int startColumn, int endLine, int endColumn) {
        return new Range(new Position(startLine, startColumn), new Position(endLine, endColumn));
    }
}
