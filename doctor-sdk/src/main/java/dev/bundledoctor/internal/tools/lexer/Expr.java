package dev.bundledoctor.internal.tools.lexer;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * An expression in a script. Its questions are answered from constants alone, and have an empty answer where that would
 * take running the code.
 *
 * @param to the token after its last
 * @param arguments the values of the parameters of the function that it is the result of
 */
public record Expr(Tokens tokens, int from, int to, Map<String, Expr> arguments) {

    public static Expr nothing(Tokens tokens) {
        return new Expr(tokens, 0, 0, Map.of());
    }

    public boolean exists() {
        return from < to;
    }

    /**
     * Returns the expression's value, after resolving names, member accesses, conditionals and calls of plain
     * functions.
     */
    public Expr value() {
        return new Reduction().of(this);
    }

    /** Returns the expression's value as text, if the value is a string or a whole number. */
    public Optional<String> text() {
        return new Reduction().text(this);
    }

    public OptionalInt number() {
        return text().filter(text -> text.matches("\\d{1,9}")).stream()
                .mapToInt(Integer::parseInt)
                .findFirst();
    }

    public boolean isTrue() {
        return List.of("true", "!0").contains(value().head());
    }

    public boolean isFalse() {
        return List.of("false", "!1").contains(value().head());
    }

    public boolean isArray() {
        return value().isBracketed('[');
    }

    public boolean isObject() {
        return value().isBracketed('{');
    }

    /** Returns an object's member, which does not {@link #exists() exist} if there is none. */
    public Expr get(String key) {
        return members().getOrDefault(key, nothing(tokens));
    }

    /** Returns an object's members. A method's value is all of its text. */
    public Map<String, Expr> members() {
        return new Reduction().members(this);
    }

    /** Returns an array's items, without its holes. */
    public List<Expr> items() {
        return new Reduction().items(this).stream().filter(Expr::exists).toList();
    }

    /** Returns the strings among an array's items. */
    public List<String> texts() {
        return items().stream().flatMap(item -> item.text().stream()).toList();
    }

    /** Returns a call's arguments. */
    public List<Expr> callArguments() {
        int opening = tokens.partner(to - 1);
        return tokens.kind(to - 1) == ')' && opening > from ? part(opening, to).inside() : List.of();
    }

    /** Returns the result of a function of one parameter that does no more than return an expression. */
    public Optional<String> textFor(Expr argument) {
        return Functions.result(value(), List.of(argument)).flatMap(Expr::text);
    }

    /** Returns the indexes of its tokens. */
    public IntStream indexes() {
        return IntStream.range(from, to);
    }

    public boolean holds(int token) {
        return from <= token && token < to;
    }

    /** Returns the text of its first few tokens. */
    public String head() {
        return indexes().limit(3).mapToObj(tokens::text).collect(joining());
    }

    public Expr part(int start, int end) {
        return new Expr(tokens, start, end, arguments);
    }

    public boolean isBracketed(char opening) {
        return to - from > 1 && tokens.kind(from) == opening && tokens.partner(from) == to - 1;
    }

    /** Returns the first token of this expression that is outside any brackets and passes the test, or -1. */
    public int find(IntPredicate isWanted) {
        for (int token = from; token < to; token = Math.max(token, tokens.partner(token)) + 1) {
            if (isWanted.test(token)) {
                return token;
            }
        }
        return -1;
    }

    public List<Expr> split(IntPredicate isSeparator) {
        List<Expr> parts = new ArrayList<>();
        int start = from;
        for (int at = find(isSeparator); at >= 0; at = part(start, to).find(isSeparator)) {
            parts.add(part(start, at));
            start = at + 1;
        }
        if (start < to) {
            parts.add(part(start, to));
        }
        return parts;
    }

    /** Returns the comma-separated parts between this expression's outer brackets. */
    public List<Expr> inside() {
        return part(from + 1, to - 1).split(token -> tokens.kind(token) == ',');
    }
}
