package dev.bundledoctor.internal.tools.lexer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds what a name stands for. A minifier gives every scope the same few names, so the nearest scope decides. */
public final class Bindings {
    private static final Set<String> BEFORE_BLOCK =
            Set.of(")", "=>", ";", "{", "}", "", "else", "try", "finally", "do");

    private record Place(String name, int block) {}

    private final Tokens tokens;
    /** The innermost block around each token. */
    private final int[] blocks;

    private final Map<Place, List<Integer>> assignments = new HashMap<>();
    private final Map<Place, Integer> functions = new HashMap<>();

    public Bindings(Tokens tokens) {
        this.tokens = tokens;
        this.blocks = new int[tokens.count()];
        for (int token = 0; token < tokens.count(); token++) {
            int open = tokens.parent(token);
            blocks[token] = token > 0 && open == tokens.parent(token - 1)
                    ? blocks[token - 1]
                    : open < 0 || isBlock(open) ? open : blocks[open];
            if (tokens.kind(token) == JsLexer.WORD && tokens.isAssignment(token + 1) && tokens.kind(token - 1) != '.') {
                assignments
                        .computeIfAbsent(
                                new Place(tokens.text(token), blockAround(token)), unused -> new ArrayList<>(1))
                        .add(token);
            } else if (tokens.isWord(token - 1, "function") && tokens.kind(token + 1) == '(') {
                functions.putIfAbsent(new Place(tokens.text(token), blockAround(token)), token);
            }
        }
    }

    /**
     * Returns the value last assigned to a name before the token {@code use}, or else the first one assigned after it.
     * A {@code use} of -1 means the script's top level.
     */
    public Optional<Expr> valueOf(String name, int use) {
        for (int block = blockAround(use); ; block = blockAround(block)) {
            List<Integer> found = assignments.get(new Place(name, block));
            if (found != null) {
                int chosen = found.stream().filter(token -> token < use).reduce(found.get(0), Math::max);
                return Optional.of(tokens.expressionAt(chosen + 2));
            }
            Integer declared = functions.get(new Place(name, block));
            if (declared != null) {
                int end = tokens.partner(tokens.partner(declared + 1) + 1);
                return Optional.of(new Expr(tokens, declared - 1, end + 1, Map.of()));
            }
            if (block < 0 || isParameter(name, block)) {
                return Optional.empty();
            }
        }
    }

    /** Returns the places that read the variable or function whose name is at this token. */
    public IntStream usesOf(int name) {
        String word = tokens.text(name);
        int block = blockAround(name);
        Expr own = tokens.variableAt(word, name + 1);
        return tokens.words(word, block + 1, block < 0 ? tokens.count() : tokens.partner(block))
                .filter(at -> at != name && !own.holds(at) && !isProperty(at))
                .filter(at -> tokens.variableAt(word, at).from() == own.from());
    }

    private boolean isProperty(int word) {
        return (tokens.kind(word - 1) == '.' && tokens.kind(word - 2) != '.')
                || (tokens.kind(word + 1) == ':' && tokens.kind(word - 1) != '?');
    }

    private int blockAround(int token) {
        return tokens.kind(token) == JsLexer.END ? -1 : blocks[token];
    }

    private boolean isBlock(int open) {
        return tokens.kind(open) == '{' && BEFORE_BLOCK.contains(tokens.text(open - 1));
    }

    private boolean isParameter(String name, int block) {
        int last = tokens.kind(block - 1) == JsLexer.ARROW ? block - 2 : block - 1;
        return IntStream.rangeClosed(tokens.kind(last) == ')' ? tokens.partner(last) : last, last)
                .anyMatch(token -> tokens.isWord(token, name));
    }
}
