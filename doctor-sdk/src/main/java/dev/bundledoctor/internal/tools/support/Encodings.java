package dev.bundledoctor.internal.tools.support;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;

/** Reads text as editors and shells save it: UTF-8 or UTF-16, with or without a byte-order mark. */
public final class Encodings {
    /** The character that bytes are decoded to when they are not valid text. */
    public static final char REPLACEMENT = '\ufffd';

    private static final int SNIFFED_BYTES = 3;

    /** A charset, and the length of the byte-order mark. */
    public record Encoding(Charset charset, int markLength) {}

    private Encodings() {}

    public static String decode(byte[] bytes) {
        Encoding encoding = detect(bytes);
        return new String(bytes, encoding.markLength(), bytes.length - encoding.markLength(), encoding.charset());
    }

    public static boolean isUtf8(byte[] bytes, int from, int to) {
        byte[] again = new String(bytes, from, to - from, UTF_8).getBytes(UTF_8);
        return Arrays.equals(again, 0, again.length, bytes, from, to);
    }

    /** Returns the same text as UTF-8 with no mark. */
    public static InputStream toUtf8(InputStream in) throws IOException {
        PushbackInputStream stream = new PushbackInputStream(in, SNIFFED_BYTES);
        byte[] head = stream.readNBytes(SNIFFED_BYTES);
        Encoding encoding = detect(head);
        stream.unread(head, encoding.markLength(), head.length - encoding.markLength());
        return encoding.charset().equals(UTF_8)
                ? stream
                : new Transcoder(new InputStreamReader(stream, encoding.charset()));
    }

    public static Encoding detect(byte[] head) {
        if (head.length < 2) {
            return new Encoding(UTF_8, 0);
        }
        int first = head[0] & 0xff;
        int second = head[1] & 0xff;
        if (first == 0xef && second == 0xbb && head.length > 2) {
            return new Encoding(UTF_8, 3);
        }
        if (first == 0xff && second == 0xfe) {
            return new Encoding(UTF_16LE, 2);
        }
        if (first == 0xfe && second == 0xff) {
            return new Encoding(UTF_16BE, 2);
        }
        if ((first == 0) != (second == 0)) {
            return new Encoding(first == 0 ? UTF_16BE : UTF_16LE, 0);
        }
        return new Encoding(UTF_8, 0);
    }

    private static final class Transcoder extends BlockInputStream {
        private final Reader reader;
        private final char[] chars = new char[1 << 15];
        private ByteBuffer pending = ByteBuffer.allocate(0);

        Transcoder(Reader reader) {
            this.reader = reader;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (!pending.hasRemaining()) {
                int count = reader.read(chars, 0, chars.length - 1);
                if (count < 0) {
                    return -1;
                }
                if (Character.isHighSurrogate(chars[count - 1])) {
                    count += Math.max(0, reader.read(chars, count, 1));
                }
                pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(UTF_8));
            }
            int taken = Math.min(length, pending.remaining());
            pending.get(into, offset, taken);
            return taken;
        }
    }

    /** Returns how many UTF-16 units the character has that starts at this byte of UTF-8, or 0 if none starts there. */
    public static int unitsStartedBy(int utf8) {
        return (utf8 & 0xc0) == 0x80 ? 0 : (utf8 & 0xf8) == 0xf0 ? 2 : 1;
    }
}
