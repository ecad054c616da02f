package dev.bundledoctor.internal.tools.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HexFormat;

/** Decodes the bytes between a JSON string's quotes. */
public final class JsonStrings {
    private JsonStrings() {}

    public static String decode(byte[] bytes, int from, int to) {
        String raw = new String(bytes, from, to - from, UTF_8);
        int escape = raw.indexOf('\\');
        if (escape < 0) {
            return raw;
        }
        StringBuilder text = new StringBuilder(raw.length());
        int copied = 0;
        while (escape >= 0 && escape + 1 < raw.length()) {
            text.append(raw, copied, escape);
            char code = raw.charAt(escape + 1);
            copied = escape + 2;
            if (code == 'u' && hasFourHexDigits(raw, copied)) {
                text.append((char) HexFormat.fromHexDigits(raw, copied, copied + 4));
                copied += 4;
            } else {
                text.append(unescaped(code));
            }
            escape = raw.indexOf('\\', copied);
        }
        return text.append(raw, copied, raw.length()).toString();
    }

    private static boolean hasFourHexDigits(String text, int from) {
        int at = from;
        while (at < text.length() && at < from + 4 && HexFormat.isHexDigit(text.charAt(at))) {
            at++;
        }
        return at == from + 4;
    }

    /** Returns the text as UTF-8. Most of a source map is such text, and going through a string would copy it three times. */
    public static byte[] toUtf8(byte[] raw) {
        byte[] text = new byte[raw.length];
        int length = 0;
        int copied = 0;
        for (int at = 0; (at = EightBytes.passPlainText(raw, at, raw.length)) < raw.length - 1; at++) {
            if (raw[at] != '\\') {
                continue;
            }
            byte code = raw[at + 1];
            if (code == 'u') {
                return decode(raw, 0, raw.length).getBytes(UTF_8);
            }
            System.arraycopy(raw, copied, text, length, at - copied);
            length += at - copied;
            text[length++] = (byte) unescaped((char) code);
            copied = ++at + 1;
        }
        System.arraycopy(raw, copied, text, length, raw.length - copied);
        return Arrays.copyOf(text, length + raw.length - copied);
    }

    private static char unescaped(char code) {
        return switch (code) {
            case 'n' -> '\n';
            case 't' -> '\t';
            case 'r' -> '\r';
            case 'b' -> '\b';
            case 'f' -> '\f';
            default -> code;
        };
    }
}
