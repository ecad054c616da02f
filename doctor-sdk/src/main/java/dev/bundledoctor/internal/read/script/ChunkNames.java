package dev.bundledoctor.internal.read.script;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.internal.facts.AssetNames;
import dev.bundledoctor.internal.facts.RemoteFacts;
import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Functions;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How the runtime of webpack or Rspack turns a chunk's id into the names of its files. */
public final class ChunkNames {
    private static final Pattern SCRIPT_END = Pattern.compile(".*\\.m?js(\\?.*)?");
    private static final Pattern STYLE_END = Pattern.compile(".*\\.css(\\?.*)?");

    /** Code that gives a file's name: a function of the id, or an expression in which {@code parameter} stands for the id. */
    private record Namer(Expr code, Optional<String> parameter) {
        Optional<String> of(Expr id) {
            return parameter.isEmpty()
                    ? code.textFor(id)
                    : new Expr(code.tokens(), code.from(), code.to(), Map.of(parameter.get(), id)).text();
        }
    }

    private final List<Namer> scripts;
    private final List<Namer> styles;
    private final Optional<Set<String>> chunksWithStyles;
    private final String publicPath;
    private final Optional<SharedModules> shared;

    private ChunkNames(Script script, List<Namer> scripts, List<Namer> styles, List<Expr> styleLoaders) {
        Tokens tokens = script.tokens();
        this.scripts = scripts;
        this.styles = styles;
        // The function that names style sheets gives a name for any id. A table such as {12:1} says which chunks have
        // one.
        this.chunksWithStyles = styleLoaders.stream()
                .flatMapToInt(Expr::indexes)
                .filter(token ->
                        tokens.kind(token) == '{' && tokens.kind(token + 2) == ':' && tokens.isWord(token + 3, "1"))
                .mapToObj(token -> tokens.bracketed(token).inside().stream()
                        .flatMap(member -> SharedModules.idAt(tokens, member.from()).stream())
                        .collect(toSet()))
                .findFirst();
        this.publicPath = assignments(tokens, "p")
                .flatMap(value -> tokens.string(value.from()).stream())
                .findFirst()
                .orElse("");
        this.shared = SharedModules.in(script);
    }

    static Optional<ChunkNames> in(Script script) {
        Tokens tokens = script.tokens();
        List<Namer> scripts = namersAt(tokens, "u");
        if (!scripts.isEmpty()) {
            List<Namer> styles = Stream.concat(namersAt(tokens, "miniCssF").stream(), namersAt(tokens, "k").stream())
                    .toList();
            return Optional.of(new ChunkNames(script, scripts, styles, functionsAt(tokens, "miniCss")));
        }
        // Up to webpack 4, the names are worked out where they are used: after the public path, and in the loader
        // itself.
        List<Expr> loaders = functionsAt(tokens, "e").stream()
                .filter(loader -> loader.indexes().anyMatch(token -> tokens.isWord(token, "src")))
                .toList();
        List<Namer> inline = loaders.isEmpty()
                ? List.of()
                : tokens.words("p")
                        .filter(token -> tokens.kind(token - 1) == '.' && tokens.kind(token + 1) == '+')
                        .mapToObj(token -> tokens.expressionAt(token + 2))
                        .flatMap(name -> namerIn(name, Functions.around(tokens, name.from()), SCRIPT_END))
                        .toList();
        List<Namer> styles = loaders.stream()
                .flatMap(loader -> loader.indexes()
                        .filter(tokens::isAssignment)
                        .mapToObj(token -> tokens.expressionAt(token + 1))
                        .flatMap(name -> namerIn(name, loader.from(), STYLE_END)))
                .toList();
        return inline.isEmpty() ? Optional.empty() : Optional.of(new ChunkNames(script, inline, styles, loaders));
    }

    /** Returns the names that the chunk's script would have, in the bundler's output folder. */
    public List<String> scriptsOf(Expr id) {
        return namesOf(scripts, id);
    }

    public List<String> stylesOf(Expr id) {
        return chunksWithStyles
                        .map(ids -> id.text().filter(ids::contains).isPresent())
                        .orElse(true)
                ? namesOf(styles, id)
                : List.of();
    }

    /** Returns the URL of the bundler's output folder, or an empty text if only run-time code knows it. */
    public String publicPath() {
        return publicPath;
    }

    /** Returns the further requests that Module Federation makes before a chunk counts as loaded. */
    public List<Request> neededWith(Expr id, Set<String> provided) {
        return shared.flatMap(modules -> id.text().map(chunk -> modules.neededBy(chunk, provided)))
                .orElse(List.of());
    }

    public Set<String> sharedWith(Set<String> chunks) {
        return shared.map(modules -> modules.keysWith(chunks)).orElse(Set.of());
    }

    /** Returns the remotes that this runtime knows, with what some chunks take from each. */
    public List<RemoteFacts> remotesWith(Set<String> chunks) {
        return shared.map(modules -> modules.remotesWith(chunks)).orElse(List.of());
    }

    /** Tells whether a chunk must have a script. It need not if it has styles, or only stands for shared modules. */
    public boolean promisesScript(Expr id, boolean hasStyles) {
        return (!hasStyles && shared.isEmpty())
                || scripts.stream()
                        .anyMatch(namer -> namer.code()
                                .indexes()
                                .anyMatch(token -> namer.code().tokens().kind(token + 1) == ':'
                                        && SharedModules.idAt(namer.code().tokens(), token)
                                                .equals(id.text())
                                        && namer.code()
                                                .tokens()
                                                .string(token + 2)
                                                .filter(hash -> AssetNames.looksHashed(hash + ".js"))
                                                .isPresent()));
    }

    private static List<String> namesOf(List<Namer> namers, Expr id) {
        return namers.stream().flatMap(namer -> namer.of(id).stream()).toList();
    }

    private static Stream<Namer> namerIn(Expr name, int function, Pattern end) {
        Tokens tokens = name.tokens();
        boolean endsSo = name.find(token ->
                        tokens.string(token).filter(end.asMatchPredicate()).isPresent())
                >= 0;
        return endsSo && function >= 0
                ? Functions.parametersOf(tokens, function).stream().limit(1).map(id -> new Namer(name, Optional.of(id)))
                : Stream.empty();
    }

    private static List<Namer> namersAt(Tokens tokens, String member) {
        return functionsAt(tokens, member).stream()
                .map(function -> new Namer(function, Optional.empty()))
                .toList();
    }

    private static List<Expr> functionsAt(Tokens tokens, String member) {
        return assignments(tokens, member).filter(Functions::isFunction).toList();
    }

    private static Stream<Expr> assignments(Tokens tokens, String member) {
        return tokens.words(member)
                .filter(token -> tokens.kind(token - 1) == '.' && tokens.isAssignment(token + 1))
                .mapToObj(token -> tokens.expressionAt(token + 2));
    }
}
