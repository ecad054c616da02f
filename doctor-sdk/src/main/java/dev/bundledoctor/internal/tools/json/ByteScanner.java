package dev.bundledoctor.internal.tools.json;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** The bytes under a {@link JsonReader}: a sliding window, and the loops that most of a run is spent in. */
final class ByteScanner {
    static final int MAX_DEPTH = 1000;
    static final int MAX_STRING_BYTES = 128_000_000;

    private static final int MOST_EXACT_DIGITS = 15;

    byte[] window;
    int position;

    private final InputStream in;
    private int limit;
    private long dropped;

    ByteScanner(InputStream in, int windowSize) {
        this.in = in;
        this.window = new byte[windowSize];
    }

    long offset() {
        return dropped + position;
    }

    /** Returns the next byte without taking it, or -1 at the end. */
    int peek() throws IOException {
        return position < limit || refill() ? window[position] & 0xff : -1;
    }

    /** Passes white space, and returns the byte after it without taking it. */
    int peekToken() throws IOException {
        return position < limit && window[position] > ' ' ? window[position] : peekAfterBlanks();
    }

    private int peekAfterBlanks() throws IOException {
        do {
            byte[] bytes = window;
            for (int at = position, end = limit; at < end; at++) {
                byte next = bytes[at];
                if (next == '\n') {
                    at = EightBytes.passSpaces(bytes, at + 1, end) - 1;
                } else if (next != ' ' && next != '\r' && next != '\t') {
                    position = at;
                    return next & 0xff;
                }
            }
            position = limit;
        } while (refill());
        throw cutShort();
    }

    /**
     * Brings the string that starts at {@link #position}, after its opening quote, into the window.
     *
     * @return the index of its closing quote, or -1 if it is longer than {@code mostBytes}
     */
    int loadString(int mostBytes) throws IOException {
        int length = 0;
        while (true) {
            byte[] bytes = window;
            int at = position + length;
            for (int end = limit; (at = EightBytes.passPlainText(bytes, at, end)) < end; at++) {
                byte next = bytes[at];
                if (next == '"') {
                    return at - position > mostBytes ? -1 : at;
                } else if (next == '\\') {
                    at++;
                } else if (next == '\n') {
                    position = at;
                    throw malformed("a closing quote");
                }
            }
            length = at - position;
            if (length > mostBytes) {
                return -1;
            }
            if (!refill()) {
                position = limit;
                throw cutShort();
            }
        }
    }

    /** Takes the string at {@link #position} with its quotes, and returns where its text starts in the window. */
    int takeString() throws IOException {
        position++;
        int end = loadString(MAX_STRING_BYTES);
        if (end < 0) {
            throw stringTooLong();
        }
        int start = position;
        position = end + 1;
        return start;
    }

    /**
     * Counts the bytes from {@link #position} on that repeat those at an earlier offset, as far as both are in the
     * window.
     */
    int countRepeated(long earlier, long most) {
        if (earlier < dropped) {
            return 0;
        }
        int from = (int) (earlier - dropped);
        int length = (int) Math.min(most, limit - position);
        int same = Arrays.mismatch(window, from, from + length, window, position, position + length);
        return same < 0 ? length : same;
    }

    /** Consumes the digits at {@link #position}, but only if the window shows that the value ends after them. */
    boolean takeInteger() {
        int end = position;
        while (end < limit && window[end] >= '0' && window[end] <= '9') {
            end++;
        }
        if (end == position || end == limit || !endsValue(window[end])) {
            return false;
        }
        position = end;
        return true;
    }

    /**
     * Works as {@link #takeInteger} does, and returns the value. Returns -1, and consumes nothing, if there is no
     * integer or it has too many digits for a double to hold exactly.
     */
    long takeSmallInteger() {
        int start = position;
        if (!takeInteger() || position - start > MOST_EXACT_DIGITS) {
            position = start;
            return -1;
        }
        long value = 0;
        for (int at = start; at < position; at++) {
            value = value * 10 + window[at] - '0';
        }
        return value;
    }

    private static boolean endsValue(byte next) {
        return next == ',' || next == '\n' || next == ']' || next == '}';
    }

    /** Takes {@code true}, {@code false} or {@code null} at {@link #position}, if eight bytes are at hand. */
    boolean takeWord() {
        int length = position + Long.BYTES <= limit ? EightBytes.wordLength(window, position) : 0;
        position += length;
        return length > 0;
    }

    /** Passes the rest of a string whose opening quote has been taken. */
    void skipString() throws IOException {
        long start = offset();
        int at = position;
        while (true) {
            byte[] bytes = window;
            for (int end = limit; (at = EightBytes.passPlainText(bytes, at, end)) < end; at++) {
                byte next = bytes[at];
                if (next == '"') {
                    position = at + 1;
                    return;
                } else if (next == '\\') {
                    at++;
                }
            }
            int escaped = at - limit;
            position = limit;
            if (offset() - start > MAX_STRING_BYTES) {
                throw stringTooLong();
            }
            if (!refill()) {
                throw cutShort();
            }
            at = position + escaped;
        }
    }

    /**
     * Passes the object or array at {@link #position}, tracking only strings and the depth of its own kind of bracket.
     */
    void skipContainer(int outerDepth) throws IOException {
        byte opening = window[position];
        int depth = 0;
        do {
            while (position < limit) {
                byte next = window[position++];
                if (next == '"') {
                    skipString();
                } else if (next == '\n') {
                    position = lineOfNextBracket(opening);
                } else if (next == opening && outerDepth + ++depth > MAX_DEPTH) {
                    throw tooDeep();
                } else if (next == opening + EightBytes.TO_CLOSING && --depth == 0) {
                    return;
                }
            }
        } while (refill());
        throw cutShort();
    }

    /**
     * Returns where the next line with a bracket of this kind starts. A JSON string cannot span lines, so the lines
     * before it can be skipped without tracking quotes.
     */
    private int lineOfNextBracket(byte opening) {
        int at = EightBytes.passToBracket(window, position, limit, opening);
        while (at > position && window[at - 1] != '\n') {
            at--;
        }
        return EightBytes.passSpaces(window, at, limit);
    }

    JsonException malformed(String expected) {
        return new JsonException(JsonException.Problem.MALFORMED, "expected " + expected + " at byte " + offset());
    }

    JsonException cutShort() {
        return new JsonException(JsonException.Problem.CUT_SHORT, "it ends after " + offset() + " bytes");
    }

    JsonException tooDeep() {
        return new JsonException(
                JsonException.Problem.OVER_LIMIT, "it is nested deeper than the limit of " + MAX_DEPTH + " levels");
    }

    JsonException stringTooLong() {
        return new JsonException(
                JsonException.Problem.OVER_LIMIT,
                "it holds a string longer than the limit of " + MAX_STRING_BYTES / 1_000_000 + " MB");
    }

    /** Reads more, keeping the bytes from {@link #position} on. */
    private boolean refill() throws IOException {
        if (position > 0) {
            System.arraycopy(window, position, window, 0, limit - position);
            dropped += position;
            limit -= position;
            position = 0;
        } else if (limit == window.length) {
            window = Arrays.copyOf(window, Math.min(window.length * 2, MAX_STRING_BYTES + 2));
        }
        int count = in.read(window, limit, window.length - limit);
        limit += Math.max(0, count);
        return count > 0;
    }
}
