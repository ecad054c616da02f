package dev.bundledoctor.internal.read.pages.frameworks.next;

import static dev.bundledoctor.internal.read.pages.frameworks.next.NextJs.MANIFESTS;

import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.Documents;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.read.pages.Visit;
import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.JsLexer;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The routes in a project's {@code app} folder. */
final class AppRouter {
    /** The error pages, and routes that only intercept a navigation, such as {@code /(.)photo}. */
    private static final Pattern NO_PAGE = Pattern.compile("/(_not-found|_global-error)|.*/\\(\\.+\\).*");
    /** webpack writes a chunk for each segment, also for one that has no client code and that nothing ever loads. */
    private static final Pattern SEGMENT_CHUNK = Pattern.compile("static/chunks/(app|next/dist)/.*");
    /** Chosen by judgement. Those seen have under 700 bytes. */
    private static final int MOST_EMPTY_CHUNK_BYTES = 2000;

    /** Next.js 14 writes a chunk for its own page for unknown addresses, and no manifest of references names it. */
    private static final String OWN_NOT_FOUND = "static/chunks/app/_not-found/";

    private static final String REFERENCES = "_client-reference-manifest.js";

    private final Path output;
    private final Deployment files;
    private final ServerCode server;
    private final ScriptElements elements;
    private final Map<String, Visit> markup;
    /** The routes by their keys, such as {@code /(shop)/cart/page}. */
    private final SortedMap<String, String> routesByKey = new TreeMap<>();

    AppRouter(Path output, Deployment files, ServerCode server, ScriptElements elements) {
        this.output = output;
        this.files = files;
        this.server = server;
        this.elements = elements;
        this.markup = new Documents(files).openPrerendered(output.resolve("server/app"));
        Path file = output.resolve("app-path-routes-manifest.json");
        MANIFESTS
                .optionalJson(file)
                .members()
                .forEach((key, route) -> routesByKey.put(
                        key.replace("%5F", "_"), route.text().orElseThrow(() -> MANIFESTS.unknown(file))));
        routesByKey.keySet().removeIf(key -> !key.endsWith("/page"));
        MANIFESTS.requireAll(
                routesByKey.keySet(),
                Folders.filesIn(output.resolve("server/app")).keySet().stream()
                        .map(name -> "/" + name.replace("%5F", "_"))
                        .filter(name -> name.endsWith("/page" + REFERENCES))
                        .map(name -> name.substring(0, name.length() - REFERENCES.length()))
                        .filter(key -> !NO_PAGE.matcher(SlashPaths.parent(key)).matches())
                        .toList(),
                file);
    }

    /** A parallel slot ({@code /@name}) is listed under its page's route too. The page includes the slot, so pages are taken first. */
    Map<String, Visit> routes() {
        // The files that the root layout takes from the public folder show in prerendered markup.
        List<String> fromPublic = Optional.ofNullable(markup.get("/_not-found")).stream()
                .flatMap(visit -> visit.fetched().stream())
                .filter(name -> !name.startsWith("static/"))
                .toList();
        Path file = output.resolve("build-manifest.json");
        Expr common = MANIFESTS.json(file).get("rootMainFiles");
        MANIFESTS.requireAll(common.texts(), commonFilesInCopy(), file);
        Map<String, Visit> routes = new HashMap<>();
        routesByKey.entrySet().stream()
                .filter(entry -> !NO_PAGE.matcher(entry.getValue()).matches())
                .sorted(Comparator.comparing(entry -> entry.getKey().contains("/@")))
                .forEach(entry -> routes.computeIfAbsent(entry.getValue(), unused -> {
                    Visit visit = new Visit(files)
                            .fetch(MANIFESTS.texts(common, file))
                            .fetch(filesOf(entry.getKey()))
                            .fetch(fromPublic);
                    elements.addTo(visit, "server/app" + entry.getKey() + ".js", true);
                    return visit;
                }));
        return routes;
    }

    /** Returns the prerendered pages. One that ended in {@code notFound()} or {@code redirect()} does not show what its route loads. */
    Map<String, Visit> prerendered() {
        Map<String, Visit> pages = new HashMap<>(markup);
        pages.keySet().removeIf(url -> NO_PAGE.matcher(url).matches() || hasOtherStatus(url));
        return pages;
    }

    /** Returns the files that no page's first load is known to have, and that belong to the router all the same. */
    List<String> aside() {
        Stream<String> referenced = routesByKey.entrySet().stream()
                .filter(entry -> entry.getKey().contains("/@")
                        || NO_PAGE.matcher(entry.getValue()).matches())
                .map(Map.Entry::getKey)
                .filter(key -> Folders.has(output, "server/app" + key + REFERENCES))
                .flatMap(key -> filesOf(key).stream());
        Stream<String> empty = files.code().stream()
                .filter(SEGMENT_CHUNK.asMatchPredicate())
                .filter(name -> name.startsWith(OWN_NOT_FOUND) || hasNoCodeOfItsOwn(name));
        return Stream.of(referenced, empty, markup.values().stream().flatMap(visit -> visit.fetched().stream()))
                .flatMap(names -> names)
                .toList();
    }

    /** The middleware has its own copy of the build's manifest. */
    private List<String> commonFilesInCopy() {
        return Stream.of(output.resolve("server/middleware-build-manifest.js"))
                .filter(Files::isRegularFile)
                .flatMap(copy -> new Tokens(Deployment.read(copy)).properties("rootMainFiles"))
                .flatMap(list -> list.texts().stream())
                .toList();
    }

    private boolean hasOtherStatus(String url) {
        return MANIFESTS
                .optionalJson(output.resolve("server/app" + (url.equals("/") ? "/index" : url) + ".meta"))
                .get("status")
                .number()
                .stream()
                .anyMatch(status -> status >= HttpURLConnection.HTTP_MULT_CHOICE);
    }

    /** Such a chunk has no string in it, not even {@code "use strict"}. */
    private boolean hasNoCodeOfItsOwn(String name) {
        Tokens tokens = files.script(name).tokens();
        return files.bytesOf(List.of(name)) < MOST_EMPTY_CHUNK_BYTES
                && IntStream.range(0, tokens.count()).noneMatch(token -> tokens.kind(token) == JsLexer.STRING);
    }

    private List<String> filesOf(String key) {
        Path references = output.resolve("server/app" + key + REFERENCES);
        Expr lists = MANIFESTS
                .script(references)
                .objectsWith("entryCSSFiles")
                .findFirst()
                .orElseThrow(() -> MANIFESTS.unknown(references));
        boolean isExact = lists.get("entryJSFiles").exists();
        // webpack's manifest also has the modules of sibling pages, so the server's code tells which are this page's.
        Set<String> named = isExact ? Set.of() : server.pathsNamedBy("server/app" + key + ".js");
        Stream<Expr> sheets = lists.get("entryCSSFiles").members().entrySet().stream()
                .filter(segment -> isExact || named.stream().anyMatch(path -> path.startsWith(segment.getKey() + ".")))
                .flatMap(segment -> itemsOf(segment.getValue(), references).stream())
                .filter(sheet -> !sheet.get("inlined").isTrue())
                .map(sheet -> sheet.isObject() ? sheet.get("path") : sheet);
        Stream<Expr> scripts = isExact
                ? lists.get("entryJSFiles").members().values().stream()
                : lists.get("clientModules").members().entrySet().stream()
                        .filter(module -> named.contains(module.getKey()))
                        .map(module -> module.getValue().get("chunks"));
        return Stream.concat(sheets, scripts.flatMap(list -> itemsOf(list, references).stream()))
                .map(item -> item.text().orElseThrow(() -> MANIFESTS.unknown(references)))
                .filter(url -> url.contains("/"))
                .toList();
    }

    /** From 16.5 on, a list may be written as {@code r(start, length, …)}: stretches of the table {@code s}. */
    private static List<Expr> itemsOf(Expr list, Path source) {
        if (list.isArray()) {
            return list.items();
        }
        Expr call = list.callArguments().isEmpty() ? list.value() : list;
        List<Expr> table = list.tokens().variableAt("s", call.from()).items();
        int[] bounds = call.callArguments().stream()
                .flatMapToInt(bound -> bound.number().stream())
                .toArray();
        MANIFESTS.require(call.head().startsWith("r(") && bounds.length > 0 && bounds.length % 2 == 0, source);
        List<Expr> items = new ArrayList<>();
        for (int pair = 0; pair < bounds.length; pair += 2) {
            MANIFESTS.require(bounds[pair] + bounds[pair + 1] <= table.size(), source);
            items.addAll(table.subList(bounds[pair], bounds[pair] + bounds[pair + 1]));
        }
        return items;
    }
}
