package dev.bundledoctor.internal.source.skim;

import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.JsLexer;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds the names that a top-level statement takes from the module's scope. A large library gives many locals and keys
 * the names of its declarations: in {@code function each(plugins) { return { scales: plugins }; }}, neither {@code plugins}
 * nor {@code scales} is a use of one. A name counts as free wherever the tokens leave a doubt.
 */
final class FreeNames {
    private static final Set<String> BEFORE_CONDITION = Set.of("if", "for", "while", "switch", "with", "await");

    /** A local name, which hides the module's name between two tokens. */
    private record Local(String name, int from, int to) {}

    private final Expr code;
    private final Tokens tokens;
    private final List<Local> locals = new ArrayList<>();

    private FreeNames(Expr code) {
        this.code = code;
        this.tokens = code.tokens();
    }

    static Set<String> in(Expr code) {
        FreeNames names = new FreeNames(code);
        code.indexes().forEach(names::findLocalsAt);
        return names.collect();
    }

    private Set<String> collect() {
        locals.sort(Comparator.comparingInt(Local::from));
        Map<String, Integer> hiddenUntil = new HashMap<>();
        Set<String> free = new HashSet<>();
        for (int at = code.from(), next = 0; at < code.to(); at++) {
            for (; next < locals.size() && locals.get(next).from() <= at; next++) {
                hiddenUntil.merge(locals.get(next).name(), locals.get(next).to(), Math::max);
            }
            if (tokens.kind(at) == JsLexer.WORD && !namesMember(at)) {
                String name = tokens.text(at);
                if (hiddenUntil.getOrDefault(name, 0) <= at) {
                    free.add(name);
                }
            }
        }
        return free;
    }

    /** Tells whether a word is a property, a key, a static field, or the name in a method's or function's head. */
    private boolean namesMember(int word) {
        int before = tokens.kind(word - 1);
        int after = tokens.kind(word + 1);
        return (before == '.' && tokens.kind(word - 2) != '.')
                || (after == ':' && (before == '{' || before == ',') && tokens.kind(tokens.parent(word)) == '{')
                || (after == '(' && opensParameters(word + 1))
                || tokens.isWord(word - 1, "static");
    }

    private void findLocalsAt(int at) {
        int kind = tokens.kind(at);
        if (kind == JsLexer.ARROW) {
            int start = tokens.partner(at - 1);
            // In TypeScript's `(a): Shape => a`, the word before the arrow is a type.
            boolean isType = start == at - 1 && tokens.kind(at - 2) == ':' && tokens.kind(at - 3) == ')';
            if (!isType) {
                bind(code.part(start, at), start, Statements.endOfExpression(tokens, at + 1));
            }
        } else if (kind == '(' && opensParameters(at)) {
            bind(tokens.bracketed(at), at, tokens.partner(tokens.partner(at) + 1));
        } else if (kind == JsLexer.WORD && tokens.kind(at - 1) != '.' && code.holds(tokens.parent(at))) {
            findDeclarationAt(at);
        }
    }

    private void findDeclarationAt(int keyword) {
        int block = tokens.parent(keyword);
        if (tokens.isWord(keyword, "const") || tokens.isWord(keyword, "let")) {
            bindVariables(keyword, block);
        } else if (tokens.isWord(keyword, "var")) {
            bindVariables(keyword, functionBodyAround(block));
        } else if (Statements.isDeclaration(tokens, keyword) && "{};".indexOf(tokens.kind(keyword - 1)) >= 0) {
            bind(code.part(keyword + 1, keyword + 2), block, tokens.partner(block));
        }
    }

    private void bindVariables(int keyword, int scope) {
        int close = tokens.partner(scope);
        // The variables in the head of a loop are seen in its body too.
        int end = tokens.kind(scope) == '(' && tokens.kind(close + 1) == '{' ? tokens.partner(close + 1) : close;
        int at = keyword;
        do {
            int start = at + 1;
            at = Statements.endOfExpression(tokens, start);
            bind(code.part(start, at), scope, end);
        } while (tokens.kind(at) == ',');
    }

    /** Returns the body of the function around a block, or the block itself if it stands in none. */
    private int functionBodyAround(int block) {
        for (int open = block; code.holds(open); open = tokens.parent(open)) {
            int head = tokens.partner(open - 1);
            if (tokens.kind(open) == '{'
                    && (tokens.kind(head) == JsLexer.ARROW
                            || (opensParameters(head) && !tokens.isWord(head - 1, "catch")))) {
                return open;
            }
        }
        return block;
    }

    /** Binds the names in a list of parameters or in a pattern, such as {@code { a, b: [c], ...d } = e}. */
    private void bind(Expr first, int from, int to) {
        Deque<Expr> patterns = new ArrayDeque<>(List.of(first));
        while (!patterns.isEmpty()) {
            Expr pattern = patterns.pop();
            int start = pattern.find(token -> tokens.kind(token) != '.');
            if (tokens.kind(start) == JsLexer.WORD) {
                locals.add(new Local(tokens.text(start), from, to));
            } else if (tokens.kind(start) == '{') {
                tokens.bracketed(start).inside().forEach(member -> patterns.add(withoutKey(member)));
            } else if (tokens.kind(start) == '(' || tokens.kind(start) == '[') {
                patterns.addAll(tokens.bracketed(start).inside());
            }
        }
    }

    private Expr withoutKey(Expr member) {
        int colon = tokens.partner(member.from()) + 1;
        return tokens.kind(colon) == ':' ? member.part(colon + 1, member.to()) : member;
    }

    /** A bracket before a body holds parameters, except in {@code if (a) {}} and {@code class extends mix(A) {}}. */
    private boolean opensParameters(int open) {
        if (tokens.kind(open) != '(' || tokens.kind(tokens.partner(open) + 1) != '{') {
            return false;
        }
        int callee = open - 1;
        while (tokens.kind(callee - 1) == '.') {
            callee -= 2;
        }
        return tokens.kind(open - 1) != ')'
                && !BEFORE_CONDITION.contains(tokens.text(open - 1))
                && !tokens.isWord(callee, "extends")
                && !tokens.isWord(callee - 1, "extends");
    }
}
