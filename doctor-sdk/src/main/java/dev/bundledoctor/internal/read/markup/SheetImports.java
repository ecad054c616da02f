package dev.bundledoctor.internal.read.markup;

import dev.bundledoctor.internal.tools.support.Encodings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * Reads the {@code @import} rules of a style sheet. They count only before its first real rule, but a browser passes
 * over at-rules that it does not know, such as a leftover {@code @tailwind base;}.
 */
public final class SheetImports {
    private static final Set<String> ENDING_RULES =
            Set.of("media", "supports", "font-face", "keyframes", "page", "namespace", "container", "property");
    private static final int MOST_HEX_DIGITS = 6;
    private static final int HEX = 16;

    private final String css;
    private int at;

    private SheetImports(String css) {
        this.css = css;
    }

    /** Returns the URLs that a sheet imports, whatever layer, media or conditions follow them. */
    public static List<String> in(String css) {
        return new SheetImports(css).read();
    }

    private List<String> read() {
        List<String> urls = new ArrayList<>();
        for (skipBlanks(); take("@"); skipBlanks()) {
            String rule = textWhile(next -> Character.isLetterOrDigit(next) || next == '-' || next == '_')
                    .toLowerCase(Locale.ROOT);
            if (rule.equals("import")) {
                urls.add(url());
            }
            boolean hadBlock = skipRule();
            if (ENDING_RULES.contains(rule) || (hadBlock && rule.equals("layer"))) {
                break;
            }
        }
        return urls.stream().filter(url -> !url.isBlank()).toList();
    }

    private String url() {
        skipBlanks();
        boolean isFunction = take("url(");
        textWhile(next -> next <= ' ');
        return isAtQuote() ? string() : isFunction ? textWhile(next -> next != ')') : "";
    }

    private boolean isAtQuote() {
        return css.startsWith("\"", at) || css.startsWith("'", at);
    }

    private String string() {
        char quote = css.charAt(at++);
        String text = textWhile(next -> next != quote && next != '\n');
        at++;
        return text;
    }

    /** Moves past the rule's semicolon or its block, and tells whether it was a block. */
    private boolean skipRule() {
        int depth = 0;
        for (skipBlanks(); at < css.length(); skipBlanks()) {
            if (isAtQuote()) {
                string();
                continue;
            }
            char next = css.charAt(at++);
            at += next == '\\' ? 1 : 0;
            depth += next == '{' ? 1 : next == '}' ? -1 : 0;
            if (depth <= 0 && (next == ';' || next == '}')) {
                return next == '}';
            }
        }
        return false;
    }

    /** Old pages hide a style element's text in an HTML comment, whose marks CSS takes for blanks. */
    private void skipBlanks() {
        while (at < css.length()) {
            if (css.charAt(at) <= ' ') {
                at++;
            } else if (take("/*")) {
                int end = css.indexOf("*/", at);
                at = end < 0 ? css.length() : end + "*/".length();
            } else if (!take("<!--") && !take("-->")) {
                return;
            }
        }
    }

    private boolean take(String mark) {
        boolean isThere = css.regionMatches(true, at, mark, 0, mark.length());
        at += isThere ? mark.length() : 0;
        return isThere;
    }

    private String textWhile(IntPredicate belongs) {
        StringBuilder text = new StringBuilder();
        while (at < css.length() && (css.charAt(at) == '\\' || belongs.test(css.charAt(at)))) {
            char next = css.charAt(at++);
            if (next != '\\') {
                text.append(next);
            } else if (!take("\r\n") && !take("\n") && at < css.length()) {
                text.appendCodePoint(escaped());
            }
        }
        return text.toString();
    }

    /** Reads what follows a backslash: a character, or its number with an optional blank, as {@code \61 } for "a". */
    private int escaped() {
        int start = at;
        while (at < Math.min(css.length(), start + MOST_HEX_DIGITS) && Character.digit(css.charAt(at), HEX) >= 0) {
            at++;
        }
        if (at == start) {
            return css.charAt(at++);
        }
        int code = Integer.parseInt(css, start, at, HEX);
        if (!take("\r\n") && at < css.length() && css.charAt(at) <= ' ') {
            at++;
        }
        return Character.isValidCodePoint(code) ? code : Encodings.REPLACEMENT;
    }
}
