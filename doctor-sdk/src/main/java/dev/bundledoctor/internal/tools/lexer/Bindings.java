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
    private final Map<Place, List<Integer>> assignments = new HashMap<>();
    private final Map<Place, Integer> functions = new HashMap<>();

    public Bindings(Tokens tokens) {
        this.tokens = tokens;
        for (int token = 0; token < tokens.count(); token++) {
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

    private int blockAround(int token) {
        int open = tokens.parent(token);
        while (open >= 0 && (tokens.kind(open) != '{' || !BEFORE_BLOCK.contains(tokens.text(open - 1)))) {
            open = tokens.parent(open);
        }
        return open;
    }

    private boolean isParameter(String name, int block) {
        int last = tokens.kind(block - 1) == JsLexer.ARROW ? block - 2 : block - 1;
        return IntStream.rangeClosed(tokens.kind(last) == ')' ? tokens.partner(last) : last, last)
                .anyMatch(token -> tokens.isWord(token, name));
    }
}
