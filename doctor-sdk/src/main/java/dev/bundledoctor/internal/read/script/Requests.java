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

/** Finds the places where a script asks for more files. */
final class Requests {
    private static final String VITE_FILES = "__vite__mapDeps";

    private static final int LOADER_HEAD = 8;

    private final Tokens tokens;
    private final Timing timing;
    private final Lazy<List<String>> viteFiles = new Lazy<>(this::findViteFiles);

    private Requests(Tokens tokens) {
        this.tokens = tokens;
        this.timing = new Timing(tokens);
    }

    static List<Request> in(Tokens tokens) {
        Requests requests = new Requests(tokens);
        List<Request> found = new ArrayList<>();
        for (int token = 0; token < tokens.count(); token++) {
            if (tokens.kind(token) == JsLexer.WORD) {
                requests.at(token).ifPresent(found::add);
            }
        }
        return found;
    }

    private Optional<Request> at(int token) {
        if (tokens.kind(token - 1) == '.') {
            return tokens.isWord(token, "e")
                    ? chunkRequest(token)
                    : tokens.isWord(token, "v") ? loaderRequest(token) : Optional.empty();
        }
        if (tokens.isWord(token, "import") && tokens.kind(token + 1) == '(') {
            return tokens.kind(token + 3) == ')' || tokens.kind(token + 3) == ','
                    ? tokens.string(token + 2).map(url -> dynamicImport(token, url))
                    : Optional.empty();
        }
        boolean isStatic = (tokens.isWord(token, "import") || tokens.isWord(token, "from"))
                && tokens.kind(token + 1) == JsLexer.STRING
                && tokens.parent(token) < 0;
        return isStatic
                ? tokens.string(token + 1)
                        .map(url -> new Request(token, List.of(url), Optional.empty(), Request.Time.BEFORE))
                : Optional.empty();
    }

    /** Recognises webpack's request for a chunk, {@code n.e(12).then(…)}, alone or in a {@code Promise.all([…])}. */
    private Optional<Request> chunkRequest(int token) {
        Expr id = tokens.expressionAt(token + 2);
        boolean isCall = tokens.kind(token + 1) == '(';
        // For an import() with a computed path, the chunk ids come from a table, where they follow each module's id.
        if ((isCall && id.head().matches("\\w+\\[1") && tokens.isWord(id.to() + 2, "then"))
                || (tokens.isWord(token - 4, "map")
                        && tokens.kind(token + 1) == ')'
                        && tokens.isWord(token + 4, "then"))) {
            return Optional.of(new Request(token, List.of(), Optional.of(Expr.nothing(tokens)), Request.Time.PERHAPS));
        }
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
