package dev.bundledoctor.internal.source.skim;

import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Functions;
import dev.bundledoctor.internal.tools.lexer.JsLexer;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Splits an ES module's top level into statements, which tree-shaking keeps or drops whole. */
final class Statements {
    private static final Set<String> STARTERS =
            Set.of("import", "export", "const", "let", "var", "function", "class", "interface", "type", "enum");
    private static final Set<String> VARIABLES = Set.of("const", "let", "var");
    private static final Set<String> PURE_MAKERS =
            Set.of("Map", "Set", "WeakMap", "WeakSet", "RegExp", "Symbol", "freeze", "create");

    private static final Set<String> PURE_GLOBALS = Set.of("Math", "Number", "Object", "Array", "Symbol", "this");

    /** Chosen by judgement. It lies between a minified name and a keyword, which are not told apart. */
    private static final int SHORT_WORD_BYTES = 2;

    private Statements() {}

    /** Returns the statements, or none if the brackets do not match, as in JSX that misleads the lexer. */
    static List<Expr> of(Tokens tokens) {
        List<Expr> statements = new ArrayList<>();
        int start = 0;
        for (int at = 0; at < tokens.count(); at = tokens.partner(at) + 1) {
            if ("([{)]}".indexOf(tokens.kind(at)) >= 0 && tokens.partner(at) <= at) {
                return List.of();
            }
            int next = tokens.partner(at) + 1;
            boolean endsBody = tokens.kind(at) == '{'
                    && isDeclaration(tokens, afterModifiers(tokens, start))
                    && tokens.kind(next) != '{';
            boolean endsLine = STARTERS.contains(tokens.text(next))
                    && "=,.:?&|+".indexOf(tokens.kind(at)) < 0
                    && tokens.kind(at) != JsLexer.ARROW
                    && next > afterModifiers(tokens, start)
                    && tokens.gapBefore(next).contains("\n");
            if (tokens.kind(at) == ';' || endsBody || endsLine || next == tokens.count()) {
                statements.add(new Expr(tokens, start, tokens.kind(at) == ';' ? at : next, Map.of()));
                start = next;
            }
        }
        return statements.stream().filter(Expr::exists).toList();
    }

    /** Returns the token after an expression. In code without semicolons, a line that starts with a word ends it. */
    static int endOfExpression(Tokens tokens, int start) {
        int at = start;
        while (tokens.kind(at) != JsLexer.END
                && tokens.partner(at) >= at
                && tokens.kind(at) != ','
                && tokens.kind(at) != ';') {
            boolean mayEnd = "=.:?&|+-*<".indexOf(tokens.kind(at)) < 0 && tokens.kind(at) != JsLexer.ARROW;
            at = tokens.partner(at) + 1;
            if (mayEnd
                    && tokens.kind(at) == JsLexer.WORD
                    && tokens.gapBefore(at).contains("\n")) {
                break;
            }
        }
        return at;
    }

    /** Estimates the length of code without blanks and comments, and with short names for all but properties. */
    static int minifiedLength(Expr code) {
        Tokens tokens = code.tokens();
        int length = 0;
        for (int at = code.from(); at < code.to(); at++) {
            int written = tokens.end(at) - tokens.start(at);
            boolean isShortened =
                    tokens.kind(at) == JsLexer.WORD && tokens.kind(at - 1) != '.' && tokens.kind(at + 1) != ':';
            length += isShortened ? Math.min(written, SHORT_WORD_BYTES) : written;
        }
        return length;
    }

    static int afterModifiers(Tokens tokens, int start) {
        int at = start;
        for (String modifier : List.of("export", "default", "async")) {
            at += tokens.isWord(at, modifier) ? 1 : 0;
        }
        return at;
    }

    static boolean isDeclaration(Tokens tokens, int keyword) {
        return tokens.isWord(keyword, "function") || tokens.isWord(keyword, "class");
    }

    static boolean declaresVariables(Tokens tokens, int keyword) {
        return VARIABLES.contains(tokens.text(keyword));
    }

    /** Tells whether a variable follows a comma. In {@code const a: Map<K, V> = b}, a type's argument does instead. */
    static boolean startsVariable(Expr statement, int start) {
        Tokens tokens = statement.tokens();
        int after = tokens.partner(start) + 1;
        while (after < statement.to() && tokens.kind(after) == ',') {
            after = tokens.partner(after + 1) + 1;
        }
        return after >= statement.to()
                || "=:!".indexOf(tokens.kind(after)) >= 0
                || (tokens.kind(after) == JsLexer.WORD
                        && tokens.gapBefore(after).contains("\n"));
    }

    /** Tells whether evaluating an expression calls no function, except those marked or known to be pure. */
    static boolean isPure(Expr value) {
        Tokens tokens = value.tokens();
        return Functions.isFunction(value)
                || tokens.isWord(value.from(), "class")
                || value.indexes()
                        .noneMatch(at -> tokens.kind(at) == '('
                                && (tokens.kind(at - 1) == ')' || tokens.kind(at - 1) == JsLexer.WORD)
                                && at > value.from()
                                && tokens.kind(tokens.partner(at) + 1) != '{'
                                && tokens.kind(tokens.partner(at) + 1) != JsLexer.ARROW
                                && !PURE_MAKERS.contains(tokens.text(at - 1))
                                && !value.holds(Functions.around(tokens, at))
                                && !isMarkedPure(tokens, at));
    }

    /**
     * Tells whether a declaration reads a property as the module loads, as {@code static format = Ticks.numeric} does. Some
     * bundlers keep such a declaration even if it is unused, because the property may have a getter.
     */
    static boolean readsProperty(Expr code) {
        Tokens tokens = code.tokens();
        for (int at = code.from(); at < code.to(); at++) {
            int kind = tokens.kind(at);
            if (kind == JsLexer.ARROW) {
                at = Math.max(at, endOfExpression(tokens, at + 1) - 1);
            } else if (kind == '(' && isParameterList(tokens, at)) {
                at = tokens.partner(tokens.partner(at) + 1);
            } else if (kind == JsLexer.WORD
                    && tokens.kind(at + 1) == '.'
                    && tokens.kind(at + 2) == JsLexer.WORD
                    && tokens.kind(at - 1) != '.'
                    && tokens.kind(at + 3) != '('
                    && !PURE_GLOBALS.contains(tokens.text(at))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isParameterList(Tokens tokens, int open) {
        return tokens.kind(tokens.partner(open) + 1) == '{';
    }

    private static boolean isMarkedPure(Tokens tokens, int call) {
        int callee = tokens.partner(call - 1);
        while (tokens.kind(callee - 1) == '.') {
            callee = tokens.partner(callee - 2);
        }
        return tokens.gapBefore(tokens.isWord(callee - 1, "new") ? callee - 1 : callee)
                .contains("__PURE__");
    }
}
