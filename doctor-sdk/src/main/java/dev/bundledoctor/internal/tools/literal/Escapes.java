package dev.bundledoctor.internal.tools.literal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The escapes of JavaScript's strings. */
public final class Escapes {
    private static final Pattern ESCAPE = Pattern.compile(
            "\\\\(?:u\\{0*(10\\p{XDigit}{4}|\\p{XDigit}{1,5})}|u(\\p{XDigit}{4})|x(\\p{XDigit}{2})|(\r\n|.))",
            Pattern.DOTALL);

    private Escapes() {}

    public static String undo(String text) {
        return text.indexOf('\\') < 0
                ? text
                : ESCAPE.matcher(text).replaceAll(escape -> {
                    for (int group = 1; group <= 3; group++) {
                        if (escape.group(group) != null) {
                            return Matcher.quoteReplacement(
                                    Character.toString(Integer.parseInt(escape.group(group), 16)));
                        }
                    }
                    String code = escape.group(4);
                    int control = "bfnrtv0".indexOf(code);
                    String plain = code.endsWith("\n") ? "" : code;
                    return Matcher.quoteReplacement(
                            control < 0 ? plain : "\b\f\n\r\t\u000b\0".substring(control, control + 1));
                });
    }
}
