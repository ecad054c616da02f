package dev.bundledoctor.internal.read.script;

import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The remotes that a host's runtime knows. It has a table of remote modules, with rows such as {@code 96: ["default", "./Button", 763]},
 * and a module for each container, which calls {@code .l("https://…/remoteEntry.js", …, "cart")}.
 */
public final class Remotes {
    /** A remote's script, and the name of the global that it sets. */
    public record Container(String name, String url) {}

    private record Exposed(String name, String containerId) {}

    private final Map<String, Exposed> modules = new HashMap<>();
    private final Map<String, Container> containers = new TreeMap<>();

    /** Takes in one member of an object in the runtime, if that is a row of the table. */
    void note(String id, Expr value) {
        boolean isRspacks = value.isBracketed('{');
        List<Expr> row = isRspacks
                ? List.of(value.get("name"), value.get("externalModuleId"))
                : value.isBracketed('[') ? value.inside() : List.of();
        if (isRspacks || row.size() == 3) {
            Optional<String> name = row.get(row.size() - 2).text().filter(text -> text.startsWith("."));
            Expr container = row.get(row.size() - 1);
            if (name.isPresent() && container.exists()) {
                SharedModules.idAt(value.tokens(), container.from())
                        .ifPresent(external -> modules.put(id, new Exposed(name.get(), external)));
            }
        }
    }

    /** Finds the script behind each container that the table names. One that a promise of the user's loads stays unknown. */
    void findContainers(Tokens tokens) {
        Set<String> ids = modules.values().stream().map(Exposed::containerId).collect(Collectors.toSet());
        ids.forEach(id -> containers.put(id, new Container("", "")));
        tokens.words("l")
                .filter(word -> !ids.isEmpty() && tokens.kind(word - 1) == '.' && tokens.kind(word + 1) == '(')
                .forEach(call -> {
                    Optional<String> url = tokens.string(call + 2);
                    Optional<String> name = tokens.string(tokens.partner(call + 1) - 1);
                    if (url.isPresent() && name.isPresent()) {
                        IntStream.iterate(call, token -> token > 0, token -> token - 1)
                                .filter(token -> "{,".indexOf(tokens.kind(token - 1)) >= 0
                                        && ":(".indexOf(tokens.kind(token + 1)) >= 0)
                                .mapToObj(token ->
                                        SharedModules.idAt(tokens, token).filter(ids::contains))
                                .flatMap(Optional::stream)
                                .findFirst()
                                .ifPresent(id -> containers.put(id, new Container(name.get(), url.get())));
                    }
                });
    }

    public Set<Container> containers() {
        return new LinkedHashSet<>(containers.values());
    }

    boolean has(String moduleId) {
        return modules.containsKey(moduleId);
    }

    /** Returns the names under which a container exposes some of the host's modules. */
    Set<String> exposedBy(Container container, Stream<String> moduleIds) {
        return moduleIds
                .map(modules::get)
                .filter(module -> module != null && container.equals(containers.get(module.containerId())))
                .map(Exposed::name)
                .collect(Collectors.toSet());
    }

    /** Returns what a container's own script requests for an exposed module. */
    public static List<Request> requestsFor(String exposed, Script container) {
        Tokens tokens = container.tokens();
        return IntStream.range(0, tokens.count())
                .filter(token ->
                        tokens.kind(token + 1) == ':' && tokens.string(token).equals(Optional.of(exposed)))
                .mapToObj(token -> container.requestsIn(tokens.expressionAt(token + 2)))
                .flatMap(List::stream)
                .toList();
    }
}
