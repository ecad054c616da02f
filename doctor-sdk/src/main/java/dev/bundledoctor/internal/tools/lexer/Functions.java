package dev.bundledoctor.internal.tools.lexer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The shapes of functions among tokens. */
public final class Functions {
    private static final Set<String> BEFORE_CONDITION =
            Set.of("if", "for", "while", "switch", "catch", "with", "await");

    private Functions() {}

    public static boolean isFunction(Expr value) {
        Tokens tokens = value.tokens();
        int first = tokens.isWord(value.from(), "async") ? value.from() + 1 : value.from();
        return value.exists()
                && (tokens.isWord(first, "function")
                        ? tokens.kind(value.to() - 1) == '}'
                        : tokens.kind(tokens.partner(first) + 1) == JsLexer.ARROW);
    }

    /** Returns what a function returns for these arguments, if its body is an expression or ends in returning one. */
    static Optional<Expr> result(Expr function, List<Expr> arguments) {
        if (!isFunction(function)) {
            return Optional.empty();
        }
        Tokens tokens = function.tokens();
        int arrow = function.find(token -> tokens.kind(token) == JsLexer.ARROW);
        int body = arrow >= 0 ? arrow + 1 : tokens.partner(function.to() - 1);
        int last = arrow >= 0 ? arrow - 1 : body - 1;
        Expr head = function.part(tokens.partner(last), last + 1);
        List<Expr> parameters = head.isBracketed('(') ? head.inside() : List.of(head);
        Map<String, Expr> bound = new HashMap<>(function.arguments());
        for (int index = 0; index < Math.min(parameters.size(), arguments.size()); index++) {
            bound.put(tokens.text(parameters.get(index).from()), arguments.get(index));
        }
        Expr whole = new Expr(tokens, body, function.to(), bound);
        if (!whole.isBracketed('{')) {
            return Optional.of(whole);
        }
        List<Expr> statements = whole.part(body + 1, function.to() - 1).split(token -> tokens.kind(token) == ';');
        return statements.stream()
                .filter(statement -> statement.indexes().anyMatch(token -> tokens.isWord(token, "return")))
                .findFirst()
                .filter(statement -> tokens.isWord(statement.from(), "return"))
                .map(statement -> statement.part(statement.from() + 1, statement.to()));
    }

    /** Returns the first token of the innermost function or class around a token, or -1. */
    public static int around(Tokens tokens, int token) {
        for (int at = token; at >= 0; at = tokens.parent(at)) {
            int open = tokens.parent(at);
            for (int before = at - 1;
                    before > open && !isBoundary(tokens, before);
                    before = tokens.partner(before) - 1) {
                if (tokens.kind(before) == JsLexer.ARROW) {
                    return withAsync(tokens, tokens.partner(before - 1));
                }
                if (tokens.isWord(before, "class") && at != token) {
                    return before;
                }
            }
            int name = tokens.partner(open - 1) - 1;
            if (tokens.kind(open) == '{'
                    && tokens.kind(open - 1) == ')'
                    && !BEFORE_CONDITION.contains(tokens.text(name))) {
                return withAsync(tokens, tokens.isWord(name - 1, "function") ? name - 1 : name);
            }
        }
        return -1;
    }

    /**
     * Tells whether a function stands under a file's path in a table, as Vite writes for a glob or a computed import.
     */
    public static boolean isInGlob(Tokens tokens, int function) {
        return tokens.kind(function - 1) == ':'
                && tokens.string(function - 2)
                        .filter(key -> key.matches("\\.{0,2}/.*\\.\\w+"))
                        .isPresent();
    }

    /**
     * Tells whether a token ends the backward search for an enclosing function. A closing brace does, because a body's
     * brace either ends a statement or is followed by a comma or a bracket.
     */
    private static boolean isBoundary(Tokens tokens, int token) {
        return tokens.kind(token) == ','
                || tokens.kind(token) == ';'
                || tokens.kind(token) == '}'
                || tokens.partner(token) > token;
    }

    private static int withAsync(Tokens tokens, int start) {
        return tokens.isWord(start - 1, "async") ? start - 1 : start;
    }
}
