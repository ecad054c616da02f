package dev.bundledoctor.internal.source.skim;

import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.JsLexer;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import dev.bundledoctor.js.Js;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * An import or export statement that lists names, such as {@code import a, { b as c } from 'x'} or {@code export { a }}.
 *
 * @param bindings the values that it takes, in the form of {@link Js.Import#bindings()}
 * @param listsNothing whether it has no name at all, not even a type's, as in {@code import 'x'}
 * @param last the index of its last token before any attributes or semicolon
 */
record Clause(
        boolean isImport,
        boolean isType,
        Optional<String> request,
        List<Js.Binding> bindings,
        boolean listsNothing,
        int last) {
    private static final String ALL = "*";

    /** Reads the statement that starts at a token. A declaration, such as {@code export const a}, gives nothing. */
    static Optional<Clause> at(Tokens tokens, int first) {
        boolean isImport = tokens.isWord(first, "import");
        if (!isImport && !tokens.isWord(first, "export")) {
            return Optional.empty();
        }
        if (isImport && tokens.kind(first + 1) == JsLexer.STRING) {
            return Optional.of(new Clause(true, false, tokens.string(first + 1), List.of(), true, first + 1));
        }
        int at = hasModifier(tokens, first + 1) ? first + 2 : first + 1;
        boolean isType = at == first + 2 && tokens.isWord(first + 1, "type");
        List<Js.Binding> bindings = new ArrayList<>();
        boolean listsNothing = tokens.kind(at) == '{' && tokens.kind(at + 1) == '}';
        if (isImport && tokens.kind(at) == JsLexer.WORD) {
            bindings.add(new Js.Binding("default", tokens.text(at)));
            at += tokens.kind(at + 1) == ',' ? 2 : 1;
        }
        boolean hasBraces = tokens.kind(at) == '{' && tokens.partner(at) > at;
        if (hasBraces) {
            tokens.bracketed(at)
                    .inside()
                    .forEach(specifier -> bindingOf(specifier).ifPresent(bindings::add));
            at = tokens.partner(at) + 1;
        } else if (tokens.kind(at) == '*') {
            boolean isNamed = tokens.isWord(at + 1, "as");
            bindings.add(new Js.Binding(ALL, isNamed ? tokens.key(at + 2).orElse(ALL) : ALL));
            at += isNamed ? 3 : 1;
        }
        if (isSource(tokens, at) && (hasBraces || !bindings.isEmpty())) {
            return Optional.of(
                    new Clause(isImport, isType, tokens.string(at + 1), List.copyOf(bindings), listsNothing, at + 1));
        }
        return !isImport && hasBraces
                ? Optional.of(new Clause(false, isType, Optional.empty(), List.copyOf(bindings), listsNothing, at - 1))
                : Optional.empty();
    }

    /** The word is a modifier in {@code import type a from 'x'}, and the imported name in {@code import type from 'x'}. */
    private static boolean hasModifier(Tokens tokens, int at) {
        boolean mayModify = tokens.isWord(at, "type") || tokens.isWord(at, "defer") || tokens.isWord(at, "source");
        int next = tokens.kind(at + 1);
        return mayModify && (next == '{' || next == '*' || (next == JsLexer.WORD && !isSource(tokens, at + 1)));
    }

    private static boolean isSource(Tokens tokens, int at) {
        return tokens.isWord(at, "from") && tokens.kind(at + 1) == JsLexer.STRING;
    }

    /**
     * Reads one specifier between the braces, and returns nothing for a type. A value has one or three tokens, as in
     * {@code a} and {@code a as b}. A type has two or four, because it starts with {@code type}.
     */
    private static Optional<Js.Binding> bindingOf(Expr specifier) {
        Tokens tokens = specifier.tokens();
        return (specifier.to() - specifier.from()) % 2 == 0
                ? Optional.empty()
                : tokens.key(specifier.from())
                        .flatMap(imported ->
                                tokens.key(specifier.to() - 1).map(local -> new Js.Binding(imported, local)));
    }
}
