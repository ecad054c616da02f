package dev.bundledoctor.internal.read.script;

import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Functions;
import dev.bundledoctor.internal.tools.lexer.JsLexer;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The packages that Module Federation shares. Its runtime has one table of the shared modules that each chunk uses, such as
 * {@code {12: [345]}}, and another with each module's loader. The app's own copy is fetched unless another app provides one.
 */
final class SharedModules {
    private final Map<String, List<String>> modulesByChunk = new HashMap<>();
    private final Map<String, List<Request>> loadsByModule = new HashMap<>();

    private SharedModules(Script script) {
        Tokens tokens = script.tokens();
        for (int key = 0; key < tokens.count(); key++) {
            if (tokens.kind(key + 1) == ':'
                    && tokens.kind(tokens.parent(key)) == '{'
                    && "{,".indexOf(tokens.kind(key - 1)) >= 0) {
                Expr value = tokens.expressionAt(key + 2);
                idAt(tokens, key).ifPresent(id -> note(id, value, script));
            }
        }
    }

    static Optional<SharedModules> in(Script script) {
        Tokens tokens = script.tokens();
        boolean isFederated = Stream.of("consumes", "remotes")
                .flatMapToInt(tokens::words)
                .anyMatch(word ->
                        tokens.kind(word - 1) == '.' && tokens.isWord(word - 2, "f") && tokens.isAssignment(word + 1));
        return isFederated && !script.isTooDeep() ? Optional.of(new SharedModules(script)) : Optional.empty();
    }

    /** Returns the id that a token spells, with a minifier's {@code 3e3} written out. */
    static Optional<String> idAt(Tokens tokens, int token) {
        return tokens.key(token)
                .map(key -> key.matches("\\d+e\\d") && tokens.kind(token) == JsLexer.WORD
                        ? new BigDecimal(key).toPlainString()
                        : key);
    }

    List<Request> neededBy(String chunk) {
        return modulesByChunk.getOrDefault(chunk, List.of()).stream()
                .flatMap(module -> loadsByModule.getOrDefault(module, List.of()).stream())
                .toList();
    }

    private void note(String id, Expr value, Script script) {
        Tokens tokens = value.tokens();
        if (value.isBracketed('[')) {
            value.inside().stream()
                    .filter(item -> item.to() - item.from() == 1)
                    .flatMap(item -> idAt(tokens, item.from()).stream())
                    .forEach(modulesByChunk.computeIfAbsent(id, unused -> new ArrayList<>())::add);
        } else if (!script.requestsIn(value).isEmpty()
                && (value.isBracketed('{')
                        ? value.get("shareKey").exists()
                        : Functions.isFunction(value)
                                && Functions.parametersOf(tokens, value.from()).isEmpty())) {
            loadsByModule.put(id, script.requestsIn(value));
        }
    }
}
