package dev.bundledoctor.internal.tools.lexer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.internal.tools.literal.Escapes;
import dev.bundledoctor.internal.tools.support.IntList;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A script's tokens by index, with its brackets paired. An index outside the script is the token {@link JsLexer#END}.
 */
public final class Tokens {
    private final byte[] code;
    private final IntList kinds = new IntList();
    private final IntList starts = new IntList();
    private final IntList ends = new IntList();
    private final IntList parents = new IntList();
    private final int[] partners;
    private final Lazy<Bindings> bindings = new Lazy<>(() -> new Bindings(this));

    private final Lazy<WordIndex> words = new Lazy<>(() -> new WordIndex(this));
    private final Lazy<int[]> functions = new Lazy<>(() -> Functions.aroundEach(this));
    private final Map<Integer, Map<String, Expr>> tables = new ConcurrentHashMap<>();
    private final int mostDepth;
    private final boolean isWhole;

    public Tokens(byte[] code) {
        this.code = code;
        JsLexer lexer = new JsLexer(code, 0, code.length);
        IntList pairs = new IntList();
        int open = -1;
        int deepest = 0;
        for (int depth = 0; lexer.next() != JsLexer.END; depth = lexer.depth()) {
            int index = kinds.size();
            if (lexer.depth() < depth) {
                pairs.add(open);
                pairs.add(index);
                open = parents.get(open);
            }
            kinds.add(lexer.kind);
            starts.add(lexer.start);
            ends.add(lexer.end);
            parents.add(open);
            open = lexer.depth() > depth ? index : open;
            deepest = Math.max(deepest, depth);
        }
        mostDepth = deepest;
        isWhole = open < 0 && kinds.size() > 0;
        partners = new int[kinds.size()];
        Arrays.setAll(partners, index -> index);
        for (int pair = 0; pair < pairs.size(); pair += 2) {
            partners[pairs.get(pair)] = pairs.get(pair + 1);
            partners[pairs.get(pair + 1)] = pairs.get(pair);
        }
    }

    public int count() {
        return kinds.size();
    }

    /** Returns one of {@link JsLexer}'s constants, or a punctuation character. */
    public int kind(int token) {
        return token >= 0 && token < count() ? kinds.get(token) : JsLexer.END;
    }

    /** Returns the offset at which a token starts, or the script's length. */
    public int start(int token) {
        return token < count() ? starts.get(token) : code.length;
    }

    /** Returns the offset after a token. */
    public int end(int token) {
        return ends.get(token);
    }

    /** Returns the blanks and comments before a token. */
    public String gapBefore(int token) {
        int from = token == 0 ? 0 : ends.get(token - 1);
        return new String(code, from, start(token) - from, ISO_8859_1);
    }

    public String text(int token) {
        return kind(token) == JsLexer.END
                ? ""
                : new String(code, starts.get(token), ends.get(token) - starts.get(token), UTF_8);
    }

    public boolean isWord(int token, String word) {
        if (kind(token) != JsLexer.WORD || ends.get(token) - starts.get(token) != word.length()) {
            return false;
        }
        for (int at = 0; at < word.length(); at++) {
            if (code[starts.get(token) + at] != word.charAt(at)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the tokens that are this word. */
    public IntStream words(String word) {
        return IntStream.range(0, count()).filter(token -> isWord(token, word));
    }

    /** Returns the tokens in a range that are this word. The first call indexes the script, so this is for questions that repeat. */
    public IntStream words(String word, int from, int to) {
        return words.get().find(word, from, to);
    }

    /** Tells whether the script has code and closes all its brackets, as one that was cut short does not. */
    public boolean isWhole() {
        return isWhole;
    }

    /** Returns the value that a module exports under a name. A minifier renames the variable, and writes {@code a as name}. */
    public Expr exported(String name) {
        return variable(words(name)
                .filter(word -> isWord(word - 1, "as"))
                .mapToObj(word -> text(word - 2))
                .findFirst()
                .orElse(name));
    }

    /** Returns how many brackets are open at the script's deepest place. */
    public int mostDepth() {
        return mostDepth;
    }

    /** Returns the value of a string, or of a template with no substitution. */
    public Optional<String> string(int token) {
        return kind(token) == JsLexer.STRING || (isTemplate(token) && code[ends.get(token) - 1] == '`')
                ? Optional.of(templatePart(token))
                : Optional.empty();
    }

    /** Returns the name that a word or a string gives a property. */
    public Optional<String> key(int token) {
        return kind(token) == JsLexer.WORD ? Optional.of(text(token)) : string(token);
    }

    /** Returns the bracket that pairs with this one. Any other token is its own partner. */
    public int partner(int token) {
        return kind(token) == JsLexer.END ? token : partners[token];
    }

    /** Returns the innermost bracket that is open around a token, or -1. */
    public int parent(int token) {
        return kind(token) == JsLexer.END ? -1 : parents.get(token);
    }

    /** Returns the expression that starts at a token. */
    public Expr expressionAt(int token) {
        int end = token;
        while (kind(end) != JsLexer.END && partner(end) >= end && kind(end) != ',' && kind(end) != ';') {
            end = partner(end) + 1;
        }
        return new Expr(this, token, end, Map.of());
    }

    /** Returns the value of a variable at the script's top level. */
    public Expr variable(String name) {
        return variableAt(name, -1);
    }

    /** Returns the value that a variable has at a token. */
    public Expr variableAt(String name, int token) {
        return bindings().valueOf(name, token).orElseGet(() -> Expr.nothing(this));
    }

    /** Returns the value of each property with this name, in whatever object literal. */
    public Stream<Expr> properties(String name) {
        return keys(name).mapToObj(token -> expressionAt(token + 2));
    }

    /** Returns the object literals that have a property with this name. */
    public Stream<Expr> objectsWith(String name) {
        return keys(name).map(this::parent).distinct().mapToObj(this::bracketed);
    }

    public Expr bracketed(int opening) {
        return new Expr(this, opening, partner(opening) + 1, Map.of());
    }

    /** Tells whether a token is a lone {@code =}. */
    public boolean isAssignment(int token) {
        return kind(token) == '=' && kind(token + 1) != '=' && "=!<>".indexOf(kind(token - 1)) < 0;
    }

    /** Returns the hash that a word's text has as a string, if it is ASCII. */
    int hashOf(int token) {
        int hash = 0;
        for (int at = starts.get(token), end = ends.get(token); at < end; at++) {
            hash = 31 * hash + code[at];
        }
        return hash;
    }

    int functionAround(int token) {
        return kind(token) == JsLexer.END ? -1 : functions.get()[token];
    }

    /** Returns the members of the large object literals that were looked into so far, by their opening braces. */
    Map<Integer, Map<String, Expr>> tables() {
        return tables;
    }

    boolean isTemplate(int token) {
        return kind(token) == JsLexer.LITERAL && code[starts.get(token)] == '`';
    }

    /** Tells whether a token is the text of a template after one of its substitutions. */
    boolean continuesTemplate(int token) {
        return kind(token) == JsLexer.LITERAL && code[starts.get(token)] == '}';
    }

    /** Returns the text between a token's quotes or substitution marks. */
    String templatePart(int token) {
        String text = text(token);
        int end = Math.max(1, text.length() - (text.endsWith("${") ? 2 : 1));
        return Escapes.undo(text.substring(1, end));
    }

    public Bindings bindings() {
        return bindings.get();
    }

    private IntStream keys(String name) {
        return IntStream.range(0, count())
                .filter(token -> kind(token + 1) == ':'
                        && (kind(token - 1) == '{' || kind(token - 1) == ',')
                        && kind(parent(token)) == '{'
                        && (isWord(token, name)
                                || string(token).filter(name::equals).isPresent()));
    }
}
