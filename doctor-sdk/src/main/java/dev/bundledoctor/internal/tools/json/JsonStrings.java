package dev.bundledoctor.internal.tools.json;

import static java.nio.charset.StandardCharsets.UTF_8;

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
                int control = "bfnrt".indexOf(code);
                text.append(control < 0 ? code : "\b\f\n\r\t".charAt(control));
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
}
