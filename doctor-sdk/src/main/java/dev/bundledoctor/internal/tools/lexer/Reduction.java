package dev.bundledoctor.internal.tools.lexer;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Works out one constant expression, in a bounded number of steps. */
final class Reduction {
    private static final int MOST_STEPS = 2000;
    private static final int MOST_DEPTH = 100;
    private static final int MOST_CHARACTERS = 10_000;

    private static final int LEAST_KEPT_MEMBERS = 16;
    private static final Pattern NUMBER = Pattern.compile("\\d{1,15}(e\\d)?");

    private int steps;
    private int depth;

    /**
     * Reduces an expression to a literal, or as far as it can be reduced. An absent member gives an empty expression.
     */
    Expr of(Expr expression) {
        Expr reached = expression;
        depth++;
        while (depth < MOST_DEPTH && steps++ < MOST_STEPS) {
            Optional<Expr> next = step(reached);
            if (next.isEmpty()) {
                break;
            }
            reached = next.get();
        }
        depth--;
        return reached;
    }

    Optional<String> text(Expr expression) {
        Expr value = of(expression);
        Tokens tokens = value.tokens();
        if (value.to() - value.from() == 1) {
            return tokens.string(value.from()).or(() -> number(tokens.text(value.from())));
        }
        List<Expr> terms = value.split(token -> tokens.kind(token) == '+');
        if (depth >= MOST_DEPTH || steps >= MOST_STEPS) {
            return Optional.empty();
        }
        depth++;
        List<Optional<String>> parts = terms.size() > 1
                ? terms.stream().map(this::text).toList()
                : value.callArguments().isEmpty() ? templateParts(value) : List.of(sliced(value));
        depth--;
        return parts.isEmpty() || parts.contains(Optional.<String>empty())
                ? Optional.empty()
                : Optional.of(parts.stream().map(Optional::orElseThrow).collect(joining()))
                        .filter(text -> text.length() < MOST_CHARACTERS);
    }

    Map<String, Expr> members(Expr expression) {
        Expr object = of(expression);
        Tokens tokens = object.tokens();
        Map<String, Expr> members = new LinkedHashMap<>();
        for (Expr member : object.isBracketed('{') ? object.inside() : List.<Expr>of()) {
            int first = member.from();
            int name = tokens.isWord(first, "async") && tokens.kind(first + 1) == JsLexer.WORD ? first + 1 : first;
            spread(member, this::members).ifPresent(members::putAll);
            tokens.key(name)
                    .ifPresent(key -> members.put(
                            key, tokens.kind(name + 1) == ':' ? member.part(name + 2, member.to()) : member));
        }
        return members;
    }

    /** Returns an array's items. Holes are kept, and so is a spread whose operand is not a known array. */
    List<Expr> items(Expr expression) {
        Expr array = of(expression);
        List<Expr> items = new ArrayList<>();
        for (Expr item : array.isBracketed('[') ? array.inside() : List.<Expr>of()) {
            items.addAll(spread(item, this::of)
                    .filter(list -> list.isBracketed('['))
                    .flatMap(list -> spread(item, this::items))
                    .orElse(List.of(item)));
        }
        return items;
    }

    private <T> Optional<T> spread(Expr item, Function<Expr, T> open) {
        if (item.tokens().kind(item.from()) != '.'
                || item.tokens().kind(item.from() + 2) != '.'
                || depth >= MOST_DEPTH
                || steps >= MOST_STEPS) {
            return Optional.empty();
        }
        depth++;
        T opened = open.apply(item.part(item.from() + 3, item.to()));
        depth--;
        return Optional.of(opened);
    }

    private List<Optional<String>> templateParts(Expr template) {
        Tokens tokens = template.tokens();
        List<Optional<String>> parts = new ArrayList<>();
        if (tokens.isTemplate(template.from())
                && template.to() - template.from() > 1
                && tokens.partner(template.from()) == template.to() - 1) {
            parts.add(Optional.of(tokens.templatePart(template.from())));
            for (Expr inner : template.part(template.from() + 1, template.to()).split(tokens::continuesTemplate)) {
                parts.add(text(inner));
                parts.add(Optional.of(tokens.templatePart(inner.to())));
            }
        }
        return parts;
    }

    /** Returns a numeric literal in plain digits, because a minifier writes the chunk id 3000 as {@code 3e3}. */
    private static Optional<String> number(String word) {
        return NUMBER.matcher(word).matches() ? Optional.of(new BigDecimal(word).toPlainString()) : Optional.empty();
    }

    private Optional<Expr> step(Expr at) {
        Tokens tokens = at.tokens();
        if (at.to() - at.from() <= 1) {
            return at.exists() && tokens.kind(at.from()) == JsLexer.WORD ? named(at) : Optional.empty();
        }
        if (at.isBracketed('(')) {
            return at.inside().stream().reduce((earlier, later) -> later);
        }
        if (tokens.kind(at.from()) == JsLexer.WORD && tokens.isAssignment(at.from() + 1)) {
            return Optional.of(at.part(at.from() + 2, at.to()));
        }
        if (Functions.isFunction(at)) {
            return Optional.empty();
        }
        int question = at.find(token -> isQuestion(tokens, token));
        if (question >= 0) {
            return choice(at, question);
        }
        int or = at.find(token -> isDouble(tokens, token, '|') || isDouble(tokens, token, '?'));
        if (or >= 0) {
            Expr first = of(at.part(at.from(), or));
            return Optional.of(first.exists() ? first : at.part(or + 2, at.to()));
        }
        return at.find(token -> "+&=<>!".indexOf(tokens.kind(token)) >= 0) < 0 ? access(at) : Optional.empty();
    }

    private static Optional<Expr> named(Expr name) {
        String word = name.tokens().text(name.from());
        return Optional.ofNullable(name.arguments().get(word))
                .or(() -> Character.isDigit(word.charAt(0))
                        ? Optional.empty()
                        : name.tokens().bindings().valueOf(word, name.from()));
    }

    /**
     * Evaluates a conditional expression. It supports only the test that a bundler's runtime makes: whether two
     * constants are equal.
     */
    private Optional<Expr> choice(Expr at, int question) {
        Tokens tokens = at.tokens();
        int[] open = {0};
        int colon = at.part(question, at.to()).find(token -> {
            open[0] += isQuestion(tokens, token) ? 1 : tokens.kind(token) == ':' ? -1 : 0;
            return open[0] == 0;
        });
        List<Optional<String>> sides = at.part(at.from(), question).split(token -> tokens.kind(token) == '=').stream()
                .filter(Expr::exists)
                .map(this::text)
                .toList();
        if (colon < 0 || sides.size() != 2 || sides.contains(Optional.<String>empty())) {
            return Optional.empty();
        }
        return Optional.of(
                sides.get(0).equals(sides.get(1)) ? at.part(question + 1, colon) : at.part(colon + 1, at.to()));
    }

    private Optional<Expr> access(Expr at) {
        Tokens tokens = at.tokens();
        int last = at.to() - 1;
        int opening = tokens.partner(last);
        if (tokens.kind(last) == JsLexer.WORD && tokens.kind(last - 1) == '.') {
            return member(at.part(at.from(), last - (tokens.kind(last - 2) == '?' ? 2 : 1)), tokens.text(last));
        }
        if (opening <= at.from()) {
            return Optional.empty();
        }
        Expr subject = at.part(at.from(), opening);
        List<Expr> inside = at.part(opening, at.to()).inside();
        if (tokens.kind(last) == ']' && inside.size() == 1) {
            return text(inside.get(0)).flatMap(key -> member(subject, key));
        }
        return tokens.kind(last) == ')' ? Functions.result(of(subject), inside) : Optional.empty();
    }

    private Optional<Expr> member(Expr subject, String key) {
        Expr holder = of(subject);
        Expr nothing = Expr.nothing(subject.tokens());
        if (holder.isBracketed('[') && key.matches("\\d{1,9}")) {
            return Optional.of(
                    items(holder).stream().skip(Long.parseLong(key)).findFirst().orElse(nothing));
        }
        if (holder.isBracketed('{')) {
            return Optional.ofNullable(tableOf(holder).get(key))
                    .or(() -> assigned(subject, holder, key))
                    .or(() -> Optional.of(nothing));
        }
        return Functions.isFunction(holder) ? assigned(subject, holder, key) : Optional.empty();
    }

    /** Returns a property that a variable is given in exactly one place, as webpack's hash is in {@code n.h = () => "1a2b"}. */
    private static Optional<Expr> assigned(Expr variable, Expr value, String key) {
        Tokens tokens = variable.tokens();
        if (variable.to() - variable.from() != 1) {
            return Optional.empty();
        }
        String name = tokens.text(variable.from());
        int[] places = tokens.words(key, 0, tokens.count())
                .filter(at -> tokens.kind(at - 1) == '.'
                        && tokens.isWord(at - 2, name)
                        && tokens.kind(at - 3) != '.'
                        && tokens.isAssignment(at + 1))
                .filter(at -> tokens.variableAt(name, at).from() == value.from())
                .limit(2)
                .toArray();
        return places.length == 1 ? Optional.of(tokens.expressionAt(places[0] + 2)) : Optional.empty();
    }

    /** Works out {@code text.slice(0, 8)}, by which a runtime shortens its hash. */
    private Optional<String> sliced(Expr call) {
        Tokens tokens = call.tokens();
        int name = tokens.partner(call.to() - 1) - 1;
        List<Expr> bounds = call.callArguments();
        if (!tokens.isWord(name, "slice")
                || tokens.kind(name - 1) != '.'
                || bounds.size() != 2
                || !tokens.isWord(name + 2, "0")) {
            return Optional.empty();
        }
        return text(bounds.get(1))
                .filter(length -> length.matches("\\d{1,4}"))
                .map(Integer::parseInt)
                .flatMap(length -> text(call.part(call.from(), name - 1))
                        .map(whole -> whole.substring(0, Math.min(length, whole.length()))));
    }

    /** A runtime looks up every chunk in one table of hashes, so a large object of plain values is read only once. */
    private Map<String, Expr> tableOf(Expr object) {
        Map<String, Expr> known = object.tokens().tables().get(object.from());
        if (known != null) {
            return known;
        }
        Map<String, Expr> table = new HashMap<>();
        members(object).forEach((key, value) -> table.putIfAbsent(number(key).orElse(key), value));
        boolean isPlain = table.values().stream()
                .allMatch(value ->
                        value.to() - value.from() == 1 && value.tokens().kind(value.from()) == JsLexer.STRING);
        if (isPlain && table.size() >= LEAST_KEPT_MEMBERS) {
            object.tokens().tables().put(object.from(), table);
        }
        return table;
    }

    private static boolean isQuestion(Tokens tokens, int token) {
        return tokens.kind(token) == '?'
                && tokens.kind(token - 1) != '?'
                && tokens.kind(token + 1) != '?'
                && tokens.kind(token + 1) != '.';
    }

    private static boolean isDouble(Tokens tokens, int token, char sign) {
        return tokens.kind(token) == sign && tokens.kind(token + 1) == sign;
    }
}
