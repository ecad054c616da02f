package dev.bundledoctor.internal.tools.lexer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The shapes of functions among tokens. */
public final class Functions {
    private static final List<String> BEFORE_CONDITION =
            List.of("if", "for", "while", "switch", "catch", "with", "await");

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
        return tokens.functionAround(token);
    }

    /** Answers {@link #around} for every token in one pass, each from the answer for the token before it. */
    static int[] aroundEach(Tokens tokens) {
        int[] own = new int[tokens.count()];
        // The words after `class` are not inside that class, but what their brackets hold is.
        int[] inBrackets = new int[tokens.count()];
        for (int token = 0; token < own.length; token++) {
            int before = token - 1;
            if (before < 0 || isBoundary(tokens, before)) {
                int open = tokens.parent(token);
                own[token] = open < 0 ? -1 : isBody(tokens, open) ? startOf(tokens, open) : inBrackets[open];
                inBrackets[token] = own[token];
            } else if (tokens.kind(before) == JsLexer.ARROW) {
                own[token] = withAsync(tokens, tokens.partner(before - 1));
                inBrackets[token] = own[token];
            } else {
                own[token] = own[tokens.partner(before)];
                inBrackets[token] = tokens.isWord(before, "class") ? before : inBrackets[tokens.partner(before)];
            }
            if (tokens.partner(token) < token) {
                own[token] = own[tokens.partner(token)];
            }
        }
        return own;
    }

    /** Returns the names of a function's parameters. A parameter that is a pattern is named by its first token. */
    public static List<String> parametersOf(Tokens tokens, int function) {
        int head = tokens.isWord(function, "async") && tokens.kind(function + 1) != '(' ? function + 1 : function;
        if (tokens.kind(head + 1) == JsLexer.ARROW) {
            return List.of(tokens.text(head));
        }
        return IntStream.rangeClosed(head, head + 2)
                .filter(token -> tokens.kind(token) == '(')
                .limit(1)
                .mapToObj(tokens::bracketed)
                .flatMap(list -> list.inside().stream())
                .map(parameter -> tokens.text(parameter.from()))
                .toList();
    }

    private static boolean isBody(Tokens tokens, int open) {
        return tokens.kind(open) == '{'
                && tokens.kind(open - 1) == ')'
                && !isOneOf(tokens, tokens.partner(open - 1) - 1, BEFORE_CONDITION);
    }

    private static boolean isOneOf(Tokens tokens, int token, List<String> words) {
        for (int index = 0; index < words.size(); index++) {
            if (tokens.isWord(token, words.get(index))) {
                return true;
            }
        }
        return false;
    }

    private static int startOf(Tokens tokens, int body) {
        int name = tokens.partner(body - 1) - 1;
        return withAsync(tokens, tokens.isWord(name - 1, "function") ? name - 1 : name);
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
