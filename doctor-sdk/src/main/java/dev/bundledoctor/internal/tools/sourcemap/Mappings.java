package dev.bundledoctor.internal.tools.sourcemap;

import java.io.IOException;
import java.util.Arrays;

/** Decodes the base64 variable-length numbers of a source map's {@code mappings}. */
final class Mappings {
    private static final String ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    private static final byte[] DIGITS = digits();
    private static final int CONTINUES = 32;
    private static final int MOST_FIELDS = 5;

    private Mappings() {}

    static void decode(byte[] text, int sourceCount, SourceMap.Segments segments) throws IOException {
        int[] fields = new int[MOST_FIELDS];
        int line = 0;
        int count = 0;
        int value = 0;
        int shift = 0;
        for (int at = 0; at <= text.length; at++) {
            int next = at < text.length ? text[at] & 0xff : ';';
            int digit = DIGITS[next];
            if (digit >= 0 && shift <= 30 && count < MOST_FIELDS) {
                value |= (digit & (CONTINUES - 1)) << shift;
                shift += 5;
                if (digit < CONTINUES) {
                    fields[count++] += (value & 1) == 0 ? value >>> 1 : -(value >>> 1);
                    value = 0;
                    shift = 0;
                }
            } else if ((next == ',' || next == ';') && shift == 0) {
                boolean hasSource = count >= 4;
                if (fields[0] < 0 || (hasSource && (fields[1] < 0 || fields[1] >= sourceCount))) {
                    throw new IOException("its mappings point outside its sources");
                }
                if (count > 0) {
                    segments.accept(line, fields[0], hasSource ? fields[1] : -1, fields[2], fields[3]);
                }
                count = 0;
                if (next == ';') {
                    line++;
                    fields[0] = 0;
                }
            } else if (next != '\\') { // A backslash is skipped, because JSON may escape the slash of base64.
                throw new IOException("its mappings are damaged at character " + at);
            }
        }
    }

    private static byte[] digits() {
        byte[] digits = new byte[256];
        Arrays.fill(digits, (byte) -1);
        for (int digit = 0; digit < ALPHABET.length(); digit++) {
            digits[ALPHABET.charAt(digit)] = (byte) digit;
        }
        return digits;
    }
}
