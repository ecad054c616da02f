package dev.bundledoctor.internal.read.script;

import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Functions;
import dev.bundledoctor.internal.tools.lexer.JsLexer;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the places where a script asks for more files. */
final class Requests {
    private static final String VITE_FILES = "__vite__mapDeps";

    private static final int LOADER_HEAD = 8;
    /** The tokens of a row before its chunk ids: the key, a colon, a bracket and the module's id. */
    private static final int ROW_HEAD = 4;

    private final Tokens tokens;
    private final Timing timing;
    private final Lazy<List<String>> viteFiles = new Lazy<>(this::findViteFiles);

    private final Lazy<Boolean> isSystemModule = new Lazy<>(this::findSystemModule);

    private Requests(Tokens tokens) {
        this.tokens = tokens;
        this.timing = new Timing(tokens);
    }

    static List<Request> in(Tokens tokens) {
        Requests requests = new Requests(tokens);
        List<Request> found = new ArrayList<>();
        for (int token = 0; token < tokens.count(); token++) {
            if (tokens.kind(token) == JsLexer.WORD) {
                requests.at(token).forEach(found::add);
            }
        }
        return found.stream()
                .distinct()
                .sorted(Comparator.comparingInt(Request::token))
                .toList();
    }

    private List<Request> at(int token) {
        if (tokens.kind(token - 1) != '.') {
            return tokens.isWord(token, "import") || tokens.isWord(token, "from")
                    ? moduleRequest(token).stream().toList()
                    : tokens.isWord(token - 1, "new") && tokens.kind(token + 1) == '('
                            ? workerRequests(token)
                            : List.of();
        }
        if (tokens.isWord(token, "e")) {
            return isContextRequest(token)
                    ? contextRequests(token)
                    : chunkRequest(token).stream().toList();
        }
        if (tokens.isWord(token, "v")) {
            return loaderRequest(token).stream().toList();
        }
        if (tokens.isWord(token, "import") && (tokens.isWord(token - 2, "System") || isSystemModule.get())) {
            return moduleRequest(token).stream().toList();
        }
        return isSystemRegistration(token)
                ? tokens.bracketed(token + 2).texts().stream()
                        .map(url -> new Request(token, List.of(url), Optional.empty(), Request.Time.BEFORE))
                        .toList()
                : List.of();
    }

    private Optional<Request> moduleRequest(int token) {
        if (tokens.isWord(token, "import") && tokens.kind(token + 1) == '(') {
            return tokens.kind(token + 3) == ')' || tokens.kind(token + 3) == ','
                    ? tokens.string(token + 2).map(url -> dynamicImport(token, url))
                    : Optional.empty();
        }
        return tokens.kind(token + 1) == JsLexer.STRING && tokens.parent(token) < 0
                ? tokens.string(token + 1)
                        .map(url -> new Request(token, List.of(url), Optional.empty(), Request.Time.BEFORE))
                : Optional.empty();
    }

    /** A legacy build's module is {@code System.register([imports], …)}, and calls {@code import} on an object that it is given. */
    private boolean isSystemRegistration(int token) {
        return tokens.isWord(token, "register") && tokens.isWord(token - 2, "System") && tokens.kind(token + 2) == '[';
    }

    private boolean findSystemModule() {
        return tokens.words("register").anyMatch(this::isSystemRegistration);
    }

    /** A worker's file is no part of the first load, since the page does not wait for it, but it may be fetched beside that. */
    private List<Request> workerRequests(int token) {
        if (!tokens.isWord(token, "Worker") && !tokens.isWord(token, "SharedWorker")) {
            return List.of();
        }
        Request.Time time = timing.at(token) == Request.Time.LATER ? Request.Time.LATER : Request.Time.PERHAPS;
        return tokens.bracketed(token + 1)
                .indexes()
                .boxed()
                .flatMap(at -> tokens.isWord(at, "u") && tokens.kind(at - 1) == '.' && tokens.kind(at + 1) == '('
                        ? Stream.of(new Request(at, List.of(), Optional.of(tokens.expressionAt(at + 2)), time))
                        : tokens
                                .string(at)
                                .filter(url -> url.matches(".+\\.m?js"))
                                .map(url -> url.matches("[./].*|https?:.*") ? url : "./" + url)
                                .map(url -> new Request(at, List.of(url), Optional.empty(), time))
                                .stream())
                .toList();
    }

    /** Recognises what webpack writes for an import() with a computed path, where the chunk ids come from a table. */
    private boolean isContextRequest(int token) {
        Expr id = tokens.kind(token + 1) == '(' && tokens.kind(token + 3) == '['
                ? tokens.expressionAt(token + 2)
                : Expr.nothing(tokens);
        return (id.exists() && id.head().matches("\\w+\\[[12]") && tokens.isWord(id.to() + 2, "then"))
                || (tokens.isWord(token - 4, "map")
                        && tokens.kind(token + 1) == ')'
                        && tokens.isWord(token + 4, "then"));
    }

    /** Returns a request for each chunk in that table, whose rows are like {@code "./de.json": [moduleId, chunkIds…]}. */
    private List<Request> contextRequests(int token) {
        int module = Functions.around(tokens, Functions.around(tokens, token));
        List<Request> listed = module < 0
                ? List.of()
                : tokens.expressionAt(module)
                        .indexes()
                        .filter(at -> tokens.kind(at + 1) == ':'
                                && tokens.kind(at + 2) == '['
                                && tokens.string(at)
                                        .filter(key -> key.startsWith("."))
                                        .isPresent())
                        .flatMap(row -> IntStream.range(row + ROW_HEAD, tokens.partner(row + 2)))
                        .filter(at -> tokens.key(at).isPresent())
                        .mapToObj(at ->
                                new Request(at, List.of(), Optional.of(tokens.expressionAt(at)), Request.Time.PERHAPS))
                        .toList();
        return listed.isEmpty()
                ? List.of(new Request(token, List.of(), Optional.of(Expr.nothing(tokens)), Request.Time.PERHAPS))
                : listed;
    }

    /** Recognises webpack's request for a chunk, {@code n.e(12).then(…)}, alone or in a {@code Promise.all([…])}. */
    private Optional<Request> chunkRequest(int token) {
        Expr id = tokens.expressionAt(token + 2);
        boolean isCall = tokens.kind(token + 1) == '(';
        boolean isAwaited = tokens.isWord(token + 5, "then") || tokens.isWord(tokens.parent(token) - 2, "all");
        return isCall
                        && tokens.kind(token + 3) == ')'
                        && isAwaited
                        && tokens.key(token + 2).isPresent()
                        && id.text().isPresent()
                ? Optional.of(new Request(token, List.of(), Optional.of(id), timing.at(token)))
                : Optional.empty();
    }

    /**
     * Recognises Turbopack's loader: a module {@code 12, e => { e.v(… Promise.all([files]) …) }}, which a call
     * {@code e.A(12)} starts.
     */
    private Optional<Request> loaderRequest(int token) {
        List<String> urls = tokens.bracketed(token + 1)
                .indexes()
                .limit(LOADER_HEAD)
                .filter(at -> tokens.isWord(at, "all") && tokens.kind(at + 2) == '[')
                .mapToObj(at -> tokens.bracketed(at + 2))
                .flatMap(files -> files.texts().stream())
                .map(file -> "/" + file)
                .toList();
        if (urls.isEmpty()) {
            return Optional.empty();
        }
        Request.Time time = callsOf(tokens, token, tokens)
                .mapToObj(timing::at)
                .min(Comparator.naturalOrder())
                .orElse(Request.Time.PERHAPS);
        return Optional.of(new Request(token, urls, Optional.empty(), time));
    }

    static IntStream callsOf(Tokens home, int loader, Tokens caller) {
        String id = home.text(Functions.around(home, loader) - 2);
        return caller.words(id, 0, caller.count())
                .map(argument -> argument - 2)
                .filter(use -> caller.kind(use - 1) == '.' && caller.isWord(use, "A") && caller.kind(use + 1) == '(');
    }

    /** Vite wraps an import as {@code preload(() => import(…), files)}. */
    private Request dynamicImport(int token, String url) {
        int wrapper = Functions.around(tokens, token);
        List<Expr> arguments =
                tokens.kind(wrapper - 1) == '(' ? tokens.bracketed(wrapper - 1).inside() : List.of();
        boolean isWrapped = arguments.size() > 1
                && (tokens.isWord(arguments.get(1).from(), VITE_FILES)
                        || tokens.isWord(arguments.get(1).from(), "void")
                        || (arguments.get(1).isBracketed('[')
                                && !timing.calleeOf(wrapper - 1).startsWith("use")));
        List<String> urls = new ArrayList<>(List.of(url));
        if (isWrapped) {
            urls.addAll(arguments.get(1).texts());
            arguments.get(1).callArguments().stream()
                    .flatMap(indexes -> indexes.items().stream())
                    .flatMapToInt(index -> index.number().stream())
                    .filter(index -> index < viteFiles.get().size())
                    .forEach(index -> urls.add(viteFiles.get().get(index)));
        }
        return new Request(token, List.copyOf(urls), Optional.empty(), timing.at(isWrapped ? wrapper - 1 : token));
    }

    private List<String> findViteFiles() {
        int start = tokens.words(VITE_FILES).findFirst().orElse(tokens.count());
        return IntStream.range(start, tokens.count())
                .filter(token ->
                        tokens.kind(token) == '[' && tokens.string(token + 1).isPresent())
                .limit(1)
                .mapToObj(tokens::bracketed)
                .flatMap(list -> list.texts().stream())
                .toList();
    }
}
