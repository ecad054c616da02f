package dev.bundledoctor.internal.emitted;

import dev.bundledoctor.internal.tools.json.JsonStrings;
import dev.bundledoctor.internal.tools.lexer.JsLexer;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Finds the module table in webpack's or Rspack's output: the object or array of functions that is keyed by the chunk's
 * module ids. Nothing depends on how the code around it is spelled.
 */
public final class ModuleFunctions {
    /**
     * Chosen by judgement. A library's wrapper, the bootstrap and a chunk's {@code push([…])} each put a few brackets
     * around the table, and it is not looked for any deeper.
     */
    private static final int MOST_DEPTH = 10;

    /** The bytes of one entry in the module table: the module's key, its function and the comma after it. */
    public record Span(String id, int start, int end) {}

    private ModuleFunctions() {}

    public static List<Span> find(byte[] code, int limit, Set<String> ids) {
        List<Span> best = List.of();
        long bestKnown = 0;
        long firstIndex = 0;
        JsLexer lexer = new JsLexer(code, 0, limit);
        while (bestKnown < ids.size() && lexer.next() != JsLexer.END) {
            if (lexer.isWord("Array") && lexer.next() == '(' && lexer.next() == JsLexer.WORD) {
                // A sparse table is written as Array(first).concat([…]).
                firstIndex = lexer.text().matches("\\d{1,9}") ? Long.parseLong(lexer.text()) : 0;
            } else if ((lexer.kind == '{' || lexer.kind == '[') && lexer.depth() <= MOST_DEPTH) {
                JsLexer inside = new JsLexer(code, lexer.end, limit);
                List<Span> table = lexer.kind == '{' ? readObject(inside, code, ids) : readArray(inside, firstIndex);
                long known =
                        table.stream().filter(span -> ids.contains(span.id())).count();
                firstIndex = 0;
                if (known * 2 > table.size()) {
                    lexer.end = table.get(table.size() - 1).end();
                    if (known > bestKnown) {
                        best = table;
                        bestKnown = known;
                    }
                }
            }
        }
        return best;
    }

    private static List<Span> readObject(JsLexer lexer, byte[] code, Set<String> ids) {
        List<Span> spans = new ArrayList<>();
        int start = lexer.end;
        while (lexer.next() == JsLexer.WORD || lexer.kind == JsLexer.STRING) {
            String id = keyOf(lexer, code);
            if (spans.isEmpty() && !ids.contains(id) && !Character.isDigit(code[lexer.start])) {
                return List.of();
            }
            if (lexer.next() == ':') {
                lexer.next();
            } else if (lexer.kind != '(') {
                return List.of();
            }
            if (!skipFunction(lexer)) {
                return List.of();
            }
            int end = lexer.kind == ',' ? lexer.end : lexer.start;
            spans.add(new Span(id, start, end));
            start = end;
            if (lexer.kind != ',') {
                break;
            }
        }
        return lexer.kind == '}' ? spans : List.of();
    }

    private static List<Span> readArray(JsLexer lexer, long firstIndex) {
        List<Span> spans = new ArrayList<>();
        int start = lexer.end;
        for (long index = firstIndex; lexer.kind != ']' && lexer.next() != ']'; index++) {
            if (lexer.kind != ',') {
                if (!skipFunction(lexer)) {
                    return List.of();
                }
                spans.add(new Span(Long.toString(index), start, lexer.kind == ',' ? lexer.end : lexer.start));
            }
            start = lexer.end;
        }
        return spans;
    }

    /** Moves from a function's first token to the comma or bracket after it. */
    private static boolean skipFunction(JsLexer lexer) {
        boolean isFunction = lexer.kind == '(' || lexer.isWord("function") || lexer.isWord("async");
        if (!isFunction && (lexer.kind != JsLexer.WORD || lexer.next() != JsLexer.ARROW)) {
            return false;
        }
        while (lexer.kind != ',' && lexer.kind != '}' && lexer.kind != ']') {
            if (lexer.kind == JsLexer.END || lexer.kind == ')' || lexer.kind == ';') {
                return false;
            }
            while (lexer.depth() > 0 && lexer.kind != JsLexer.END) {
                lexer.next();
            }
            lexer.next();
        }
        return true;
    }

    private static String keyOf(JsLexer lexer, byte[] code) {
        if (lexer.kind == JsLexer.STRING) {
            return JsonStrings.decode(code, lexer.start + 1, Math.max(lexer.start + 1, lexer.end - 1));
        }
        String word = lexer.text();
        // Minifiers shorten 3000 to 3e3.
        return word.indexOf('e') > 0 && word.matches("\\d{1,9}e\\d") ? new BigDecimal(word).toPlainString() : word;
    }
}
