package dev.bundledoctor.internal.source.reader.component;

import dev.bundledoctor.internal.source.reader.markup.Span;
import dev.bundledoctor.internal.source.reader.markup.TagScanner;
import java.util.ArrayList;
import java.util.List;

/** Finds the code of each {@code v-bind()} in a Vue component's style block. */
final class VueStyle {
    private static final String BIND = "v-bind";

    private VueStyle() {}

    static List<Span> expressionsIn(Span style) {
        List<Span> expressions = new ArrayList<>();
        String text = style.text();
        char quote = 0;
        int at = 0;
        while (at < text.length()) {
            char next = text.charAt(at);
            if (text.startsWith(BIND, at)) {
                Span call = style.from(style.start() + at).after(BIND).withoutLeadingSpace();
                at += BIND.length();
                if (call.startsWith("(")) {
                    Span argument = argument(call.after("("));
                    expressions.add(unquoted(argument.trimmed()));
                    at = argument.end() - style.start();
                }
            } else if (quote == 0 && startsComment(text, at)) {
                at = TagScanner.endOf(text, text.charAt(at + 1) == '*' ? "*/" : "\n", at + 2);
            } else {
                quote = next == '\n' ? 0 : quoteAfter(quote, next);
                at += next == '\\' ? 2 : 1;
            }
        }
        return expressions;
    }

    /** The slashes in {@code url(//host/a.png)} and {@code url(https://host/a.png)} start no comment. */
    private static boolean startsComment(String text, int at) {
        return (text.startsWith("/*", at) || text.startsWith("//", at))
                && (at == 0 || Character.isWhitespace(text.charAt(at - 1)) || ";{}".indexOf(text.charAt(at - 1)) >= 0);
    }

    private static Span argument(Span rest) {
        char quote = 0;
        int depth = 0;
        for (int at = rest.start(); at < rest.end(); at++) {
            char next = rest.source().charAt(at);
            quote = quoteAfter(quote, next);
            if (quote == 0 && next == '(') {
                depth++;
            } else if (quote == 0 && next == ')' && --depth < 0) {
                return rest.until(at);
            }
        }
        return rest;
    }

    private static char quoteAfter(char quote, char next) {
        if (quote == 0) {
            return next == '"' || next == '\'' ? next : 0;
        }
        return next == quote ? 0 : quote;
    }

    private static Span unquoted(Span argument) {
        String text = argument.text();
        boolean isQuoted = text.length() > 1
                && (text.startsWith("'") || text.startsWith("\""))
                && text.charAt(text.length() - 1) == text.charAt(0);
        return isQuoted ? argument.from(argument.start() + 1).until(argument.end() - 1) : argument;
    }
}
