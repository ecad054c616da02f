package dev.bundledoctor.js;

/**
 * A place in a text. Both numbers start at 1, and columns count UTF-16 units, as editors do.
 *
 * @param line the line
 * @param column the column
 */
public record Position(int line, int column) implements Comparable<Position> {
    /** Refuses numbers below 1. */
    public Position {
        if (line < 1 || column < 1) {
            throw new IllegalArgumentException("Lines and columns start at 1, but got " + line + ":" + column + ".");
        }
    }

    @Override
    public int compareTo(Position other) {
        return line != other.line ? Integer.compare(line, other.line) : Integer.compare(column, other.column);
    }
}
