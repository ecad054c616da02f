package dev.bundledoctor.internal.tools.sourcemap;

import java.util.zip.CRC32;

/** Enough of a text to know it again, without keeping it. Line endings, a byte-order mark and outer blanks do not count in its hash. */
public record TextDigest(long bytes, long hash) {
    private static final int MARK_LENGTH = 3;

    public static TextDigest of(byte[] utf8) {
        int start = startsWithMark(utf8) ? MARK_LENGTH : 0;
        int end = utf8.length;
        while (start < end && Character.isWhitespace(utf8[start])) {
            start++;
        }
        while (end > start && Character.isWhitespace(utf8[end - 1])) {
            end--;
        }
        CRC32 sum = new CRC32();
        for (int at = start; at < end; at++) {
            if (utf8[at] == '\r') {
                sum.update(utf8, start, at - start);
                start = at + 1;
            }
        }
        sum.update(utf8, start, end - start);
        return new TextDigest(utf8.length, sum.getValue());
    }

    public boolean isLike(TextDigest other) {
        return hash == other.hash;
    }

    private static boolean startsWithMark(byte[] utf8) {
        return utf8.length >= MARK_LENGTH && utf8[0] == (byte) 0xef && utf8[1] == (byte) 0xbb && utf8[2] == (byte) 0xbf;
    }
}
