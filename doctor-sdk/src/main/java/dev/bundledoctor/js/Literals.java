package dev.bundledoctor.js;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The values of literals. */
final class Literals {
    private static final Pattern ESCAPE = Pattern.compile(
            "\\\\(?:u\\{0*(10\\p{XDigit}{4}|\\p{XDigit}{1,5})}|u(\\p{XDigit}{4})|x(\\p{XDigit}{2})|(\r\n|.))",
            Pattern.DOTALL);

    private Literals() {}

    static String unescape(String text) {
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

    /** Returns the same text for {@code 16}, {@code 0x10} and {@code 1_6.0}. */
    static String canonicalNumber(String text) {
        String plain = text.replace("_", "").toLowerCase(Locale.ROOT);
        int radix = plain.startsWith("0x") ? 16 : plain.startsWith("0o") ? 8 : plain.startsWith("0b") ? 2 : 10;
        try {
            return String.valueOf(
                    radix == 10 ? Double.parseDouble(plain) : new BigInteger(plain.substring(2), radix).doubleValue());
        } catch (NumberFormatException bigInt) {
            return plain;
        }
    }
}
