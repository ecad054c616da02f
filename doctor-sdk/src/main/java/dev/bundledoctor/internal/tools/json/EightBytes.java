package dev.bundledoctor.internal.tools.json;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Looks at eight bytes at a time. Indentation and long paths make up most of a stats file. */
final class EightBytes {
    /** The distance in ASCII from an opening bracket or brace to its closing one. */
    static final int TO_CLOSING = 2;

    private static final long SPACES = repeated(' ');

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = repeated(1);
    private static final long TWOS = repeated(2);
    private static final long HIGH_BITS = repeated(0x80);
    private static final long QUOTES = repeated('"');
    private static final long BACKSLASHES = repeated('\\');
    private static final long TRUE = packed("true");
    private static final long FALSE = packed("false");
    private static final long NULL = packed("null");

    private EightBytes() {}

    static long at(byte[] bytes, int index) {
        return (long) LONGS.get(bytes, index);
    }

    /** Returns an index at or before the first quote, backslash or control character from {@code from} on. */
    static int passPlainText(byte[] bytes, int from, int limit) {
        int index = from;
        for (; index <= limit - Long.BYTES; index += Long.BYTES) {
            long word = at(bytes, index);
            // The subtractions set a byte's high bit if the byte is a quote, a backslash or a control character.
            long found =
                    (((word ^ QUOTES) - ONES) | ((word ^ BACKSLASHES) - ONES) | (word - SPACES)) & ~word & HIGH_BITS;
            if (found != 0) {
                return index + firstByte(found);
            }
        }
        return index;
    }

    /** Returns an index at or before the first byte that is no space from {@code from} on. */
    static int passSpaces(byte[] bytes, int from, int limit) {
        int index = from;
        for (; index <= limit - Long.BYTES; index += Long.BYTES) {
            long others = at(bytes, index) ^ SPACES;
            if (others != 0) {
                return index + firstByte(others);
            }
        }
        return index;
    }

    /** Returns an index at or before the first opening or closing bracket of one kind from {@code from} on. */
    static int passToBracket(byte[] bytes, int from, int limit, byte opening) {
        // After adding 1, an opening bracket and its closing one differ in a single bit, so one test finds both.
        long either = repeated((opening + 1) | TO_CLOSING);
        int index = from;
        for (; index <= limit - Long.BYTES; index += Long.BYTES) {
            long others = (((at(bytes, index) & ~HIGH_BITS) + ONES) | TWOS) ^ either;
            long found = (others - ONES) & ~others & HIGH_BITS;
            if (found != 0) {
                return index + firstByte(found);
            }
        }
        return index;
    }

    /** Returns the length of the {@code true}, {@code false} or {@code null} that starts at an index, or else 0. */
    static int wordLength(byte[] bytes, int index) {
        long word = at(bytes, index);
        long four = word & 0xffffffffL;
        if (four == TRUE || four == NULL) {
            return 4;
        }
        return (word & 0xffffffffffL) == FALSE ? 5 : 0;
    }

    /**
     * Counts the whole zero bytes at the low end. It uses arithmetic because the JVM's quick compiler has no
     * instruction for counting trailing zeros.
     */
    private static int firstByte(long bits) {
        return (int) (((((bits - 1) & ~bits) >>> 7 & ONES) * ONES) >>> 56);
    }

    private static long packed(String word) {
        return at(Arrays.copyOf(word.getBytes(US_ASCII), Long.BYTES), 0);
    }

    private static long repeated(int value) {
        return 0x0101010101010101L * value;
    }
}
