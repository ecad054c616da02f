package dev.bundledoctor.internal.read.pages.frameworks.next;

import static dev.bundledoctor.internal.read.pages.frameworks.next.NextJs.MANIFESTS;
import static java.util.stream.Collectors.toMap;

import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.Documents;
import dev.bundledoctor.internal.read.pages.Visit;
import dev.bundledoctor.internal.read.script.Script;
import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The routes in a project's {@code pages} folder. */
final class PagesRouter {
    private static final Pattern NO_PAGE = Pattern.compile("/(_app|_document|_error|404|500|api(/.*)?)");

    /** Chosen by judgement. A list of a few hundred files stays below it. */
    private static final int MOST_LIST_BYTES = 20_000;

    private final Path output;
    private final Deployment files;
    private final ScriptElements elements;
    private final Path file;
    private final Expr manifest;
    private final Map<String, Expr> lists;
    private final List<String> locales;
    private final Map<String, List<Expr>> navigationLists;

    PagesRouter(Path output, Deployment files, ScriptElements elements) {
        this.output = output;
        this.files = files;
        this.elements = elements;
        this.file = output.resolve("build-manifest.json");
        this.manifest = MANIFESTS.json(file);
        MANIFESTS.require(manifest.get("pages").isObject(), file);
        this.lists = manifest.get("pages").members();
        this.navigationLists = navigationListsIn(files);
        this.locales = MANIFESTS
                .optionalJson(output.resolve("routes-manifest.json"))
                .get("i18n")
                .get("locales")
                .texts();
    }

    Map<String, Visit> routes() {
        Stream<String> served =
                MANIFESTS.optionalJson(output.resolve("server/pages-manifest.json")).members().keySet().stream()
                        .map(this::withoutLocale);
        MANIFESTS.requireAll(lists.keySet(), served.filter(PagesRouter::isPage).toList(), file);
        navigationLists.values().stream()
                .filter(call -> call.size() == 2)
                .forEach(call -> MANIFESTS.requireAll(
                        call.get(0).text().map(lists::get).map(Expr::texts).orElse(List.of()),
                        call.get(1).texts(),
                        file));
        Map<String, Visit> routes = new HashMap<>();
        lists.forEach((route, own) -> {
            if (isPage(route)) {
                Visit visit = new Visit(files)
                        .fetch(MANIFESTS.texts(own, file))
                        .fetch(MANIFESTS.texts(manifest.get("pages").get("/_app"), file))
                        .fetch(MANIFESTS.texts(manifest.get("lowPriorityFiles"), file));
                elements.addTo(visit, "server/pages/_document.js", false);
                routes.put(route, visit);
            }
        });
        return routes;
    }

    /** Returns the prerendered pages. With {@code i18n}, there is one for each locale, and the heaviest stands for all. */
    Map<String, Visit> prerendered() {
        Map<String, Visit> pages = new HashMap<>();
        new Documents(files)
                .openPrerendered(output.resolve("server/pages"))
                .forEach((url, visit) -> pages.merge(withoutLocale(url), visit, Visit::heavier));
        pages.keySet().removeIf(url -> !isPage(url));
        return pages;
    }

    /** Returns the framework's own scripts. The router needs their lazy requests only to change pages or to show an error. */
    Set<Script> frameworkScripts() {
        return new Visit(files)
                .fetch(manifest.get("pages").get("/_error").texts())
                .scripts()
                .keySet();
    }

    /** Returns the files of the error pages, the polyfills for old browsers, and the lists that only this router reads. */
    List<String> aside() {
        Stream<Expr> ofErrors = lists.entrySet().stream()
                .filter(route -> !isPage(route.getKey()))
                .map(Map.Entry::getValue);
        Stream<String> listed = Stream.concat(
                        ofErrors, Stream.of("polyfillFiles", "lowPriorityFiles").map(manifest::get))
                .flatMap(list -> list.texts().stream());
        return Stream.concat(listed, navigationLists.keySet().stream()).toList();
    }

    /** Turbopack writes a tiny script for each page, which names its files to the router on a navigation. */
    private static Map<String, List<Expr>> navigationListsIn(Deployment files) {
        return files.code().stream()
                .filter(name -> name.startsWith("static/chunks/")
                        && files.bytesOf(List.of(name)) < MOST_LIST_BYTES
                        && files.script(name).tokens().isWord(0, "__turbopack_load_page_chunks__"))
                .collect(toMap(
                        name -> name,
                        name -> files.script(name).tokens().bracketed(1).inside()));
    }

    private static boolean isPage(String route) {
        return !NO_PAGE.matcher(route).matches();
    }

    private String withoutLocale(String url) {
        List<String> segments = SlashPaths.segments(url);
        return !segments.isEmpty() && locales.contains(segments.get(0))
                ? "/" + String.join("/", segments.subList(1, segments.size()))
                : url;
    }
}
