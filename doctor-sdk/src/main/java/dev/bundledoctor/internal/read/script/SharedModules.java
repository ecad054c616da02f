package dev.bundledoctor.internal.read.script;

import dev.bundledoctor.internal.facts.RemoteFacts;
import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Functions;
import dev.bundledoctor.internal.tools.lexer.JsLexer;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The packages that Module Federation shares. Its runtime has one table of the shared modules that each chunk uses, such as
 * {@code {12: [345]}}, and another with each module's loader. The app's own copy is fetched unless another app provides one.
 */
final class SharedModules {
    private final Map<String, List<String>> modulesByChunk = new HashMap<>();
    private final Map<String, List<Request>> loadsByModule = new HashMap<>();

    private final Map<String, String> keysByModule = new HashMap<>();
    private final Remotes remotes = new Remotes();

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
        remotes.findContainers(tokens);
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

    /** {@code provided} names the packages that another app has loaded already. */
    List<Request> neededBy(String chunk, Set<String> provided) {
        return modulesByChunk.getOrDefault(chunk, List.of()).stream()
                .filter(module -> !provided.contains(keysByModule.getOrDefault(module, "")))
                .flatMap(module -> loadsByModule.getOrDefault(module, List.of()).stream())
                .toList();
    }

    Set<String> keysWith(Set<String> chunks) {
        return chunks.stream()
                .flatMap(chunk -> modulesByChunk.getOrDefault(chunk, List.of()).stream())
                .map(keysByModule::get)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }

    /** The first use of a shared package or of any remote loads every container, since each may have a package to share. */
    List<RemoteFacts> remotesWith(Set<String> chunks) {
        List<String> used = chunks.stream()
                .flatMap(chunk -> modulesByChunk.getOrDefault(chunk, List.of()).stream())
                .toList();
        Set<String> keys = keysWith(chunks);
        boolean loadsContainers = !keys.isEmpty() || used.stream().anyMatch(remotes::has);
        return remotes.containers().stream()
                .map(container -> new RemoteFacts(
                        container.name(),
                        container.url(),
                        Optional.of(new RemoteFacts.Demand(remotes.exposedBy(container, used.stream()), keys))
                                .filter(demand -> loadsContainers),
                        new RemoteFacts.Demand(
                                remotes.exposedBy(
                                        container,
                                        modulesByChunk.values().stream().flatMap(List::stream)),
                                Set.copyOf(keysByModule.values())),
                        Optional.empty()))
                .toList();
    }

    private void note(String id, Expr value, Script script) {
        remotes.note(id, value);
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
            // webpack's loader reads `() => load("default", "react", …)`, with the scope before the key.
            (value.isBracketed('{')
                            ? value.get("shareKey").text()
                            : value.indexes()
                                    .mapToObj(tokens::string)
                                    .flatMap(Optional::stream)
                                    .skip(1)
                                    .findFirst())
                    .filter(key -> !id.startsWith("."))
                    .ifPresent(key -> keysByModule.put(id, key));
        }
    }
}
