package dev.bundledoctor.internal.read.ingest.webpack;

import dev.bundledoctor.js.Position;
import dev.bundledoctor.js.Range;
import org.jspecify.annotations.Nullable;

/** A position as the stats write it: {@code 3:0-24}, {@code 3:0-5:1} or {@code 3:7}. */
record RawLoc(int line, int column, int endLine, int endColumn) {
    static final RawLoc NONE = new RawLoc(Integer.MAX_VALUE, 0, 0, 0);

    private static final int MOST_DIGITS = 8;

    static RawLoc parse(@Nullable String text) {
        if (text == null) {
            return NONE;
        }
        int[] numbers = new int[4];
        int index = 0;
        int digits = 0;
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next >= '0' && next <= '9' && ++digits <= MOST_DIGITS) {
                numbers[index] = numbers[index] * 10 + next - '0';
            } else if (digits > 0 && index < 3 && next == (index == 1 ? '-' : ':')) {
                index++;
                digits = 0;
            } else {
                return NONE;
            }
        }
        if (index == 0 || numbers[0] == 0) {
            return NONE;
        }
        return index == 3
                ? new RawLoc(numbers[0], numbers[1], numbers[2], numbers[3])
                : new RawLoc(numbers[0], numbers[1], numbers[0], numbers[index]);
    }

    RawLoc earlier(RawLoc other) {
        return other.line < line || (other.line == line && other.column < column) ? other : this;
    }

    /**
     * Converts the position to a range. webpack counts columns from 0, and Rspack from 1. Rspack 1 ends a range at its
     * last character, and not after it.
     */
    @Nullable
    Range toRange(@Nullable String rspackVersion) {
        if (line == NONE.line) {
            return null;
        }
        boolean endIsOneShort = rspackVersion == null || rspackVersion.startsWith("1.");
        Position start = new Position(line, Math.max(1, rspackVersion == null ? column + 1 : column));
        Position end = new Position(Math.max(1, endLine), Math.max(1, endIsOneShort ? endColumn + 1 : endColumn));
        return new Range(start, end.compareTo(start) < 0 ? start : end);
    }
}
