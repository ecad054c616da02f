package dev.bundledoctor.internal.tools.lexer;

import java.util.List;
import java.util.Set;

/** Tells by the tokens around a name whether it is being declared, or stands for an inner variable. */
public record Shadowing(Tokens tokens) {
    private static final Set<String> DECLARERS = Set.of("var", "let", "const", "function", "class");
    private static final Set<String> TESTS = Set.of("if", "while", "for", "switch", "with");

    /** A minifier gives many scopes the same short name, so a use may be of an inner function's own variable. */
    public boolean isShadowed(int use, int holder) {
        String name = tokens.text(holder);
        for (int function = Functions.around(tokens, use);
                function >= 0;
                function = Functions.around(tokens, function)) {
            int end = endOf(function);
            if (function <= holder && holder < end) {
                return false;
            }
            int own = function;
            if (Functions.parametersOf(tokens, function).contains(name)
                    || tokens.words(name, function, end)
                            .anyMatch(at -> isDeclaration(at) && Functions.around(tokens, at) <= own)) {
                return true;
            }
        }
        return false;
    }

    private int endOf(int function) {
        Expr whole = tokens.expressionAt(function);
        int body = whole.find(token -> tokens.kind(token) == '{' || tokens.kind(token) == JsLexer.ARROW);
        return tokens.kind(body) == '{' ? tokens.partner(body) : whole.to();
    }

    /** Tells whether a name is being declared: in a list such as {@code var a, b = 1}, in a pattern, or as a parameter. */
    public boolean isDeclaration(int name) {
        int open = tokens.parent(name);
        while ("{[".indexOf(tokens.kind(open)) >= 0
                && "(,:[".indexOf(tokens.kind(open - 1)) >= 0
                && !tokens.isAssignment(tokens.partner(open) + 1)) {
            open = tokens.parent(open);
        }
        int after = tokens.partner(open) + 1;
        boolean isInPattern = open >= 0
                && (tokens.kind(open) == '('
                        ? tokens.kind(after) == JsLexer.ARROW
                                || (tokens.kind(after) == '{' && !TESTS.contains(tokens.text(open - 1)))
                        : tokens.kind(open - 1) != '.'
                                && (tokens.isAssignment(after) || tokens.isWord(after, "of"))
                                && isAfterKeyword(open));
        return isInPattern || tokens.kind(name + 1) == JsLexer.ARROW || isAfterKeyword(name);
    }

    private boolean isAfterKeyword(int item) {
        if (DECLARERS.contains(tokens.text(item - 1))) {
            return true;
        }
        int first = item;
        while (tokens.kind(item - 1) == ','
                && first - 1 > tokens.parent(item)
                && tokens.kind(first - 1) != ';'
                && !DECLARERS.contains(tokens.text(first))) {
            first = Math.min(first - 1, tokens.partner(first - 1));
        }
        return first < item && List.of("var", "let", "const").contains(tokens.text(first));
    }
}
