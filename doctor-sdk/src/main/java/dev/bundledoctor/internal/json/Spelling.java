package dev.bundledoctor.internal.json;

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

    int length() {
        return bytes.length;
    }

    /** Tells whether the bytes stand at a place. It compares from the end, where paths differ. */
    boolean standsAt(byte[] other, int start) {
        int left = bytes.length;
        if (left < Long.BYTES) {
            while (left > 0 && bytes[left - 1] == other[start + left - 1]) {
                left--;
            }
            return left == 0;
        }
        for (; left > Long.BYTES; left -= Long.BYTES) {
            if (EightBytes.at(bytes, left - Long.BYTES) != EightBytes.at(other, start + left - Long.BYTES)) {
                return false;
            }
        }
        return EightBytes.at(bytes, 0) == EightBytes.at(other, start);
    }
}
