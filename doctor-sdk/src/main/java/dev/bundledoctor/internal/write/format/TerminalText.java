package dev.bundledoctor.internal.write.format;

import java.util.HexFormat;
import java.util.regex.Pattern;

/** Makes the user's text harmless on a terminal, and in a CI log that obeys commands in its lines. */
public final class TerminalText {
    private static final Pattern COMMAND_START = Pattern.compile("(?m)^(\\h*:):|(#)#\\[");

    private TerminalText() {}

    /** Spells out control characters, line breaks included. */
    public static String line(String text) {
        return defuse(spellOut(text, false));
    }

    /** Spells out control characters, but keeps the lines. */
    public static String lines(String text) {
        return defuse(spellOut(text.replace("\r\n", "\n"), true));
    }

    /** Keeps the lines, and indents all but the first. */
    public static String indented(String text, String indent) {
        return lines(text).replace("\n", "\n" + indent);
    }

    private static String spellOut(String text, boolean keepsLines) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            boolean reorders = (next >= 0x2028 && next <= 0x202e) || (next >= 0x2066 && next <= 0x2069);
            if (next == '\n') {
                safe.append(keepsLines ? "\n" : "\\n");
            } else if (next == '\t') {
                safe.append(' ');
            } else if (Character.isISOControl(next) || reorders) {
                safe.append("\\u").append(HexFormat.of().toHexDigits(next));
            } else {
                safe.append(next);
            }
        }
        return safe.toString();
    }

    private static String defuse(String text) {
        return text.contains("::") || text.contains("##[")
                ? COMMAND_START.matcher(text).replaceAll(found -> found.group(1) != null ? "$1\\\\:" : "#\\\\#[")
                : text;
    }
}
