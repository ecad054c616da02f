package dev.bundledoctor.internal.tools.json;

import java.util.Arrays;

/** A string, with the bytes that stand between its quotes. */
final class Spelling {
    private final byte[] bytes;
    private final String text;

    Spelling(byte[] from, int start, int end) {
        bytes = Arrays.copyOfRange(from, start, end);
        text = JsonStrings.decode(from, start, end);
    }

    String text() {
        return text;
    }

    boolean standsAt(byte[] other, int from, int to) {
        return bytes.length == to - from && Arrays.equals(bytes, 0, bytes.length, other, from, to);
    }
}
