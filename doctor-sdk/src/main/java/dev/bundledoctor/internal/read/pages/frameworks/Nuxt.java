package dev.bundledoctor.internal.read.pages.frameworks;

import dev.bundledoctor.internal.read.pages.ClientRoutes;
import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.Documents;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.read.pages.Framework;
import dev.bundledoctor.internal.read.pages.Hosting;
import dev.bundledoctor.internal.read.pages.ManifestReader;
import dev.bundledoctor.internal.read.pages.PageList;
import dev.bundledoctor.internal.read.pages.PageVisit;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.read.pages.Survey;
import dev.bundledoctor.internal.read.pages.TestedVersions;
import dev.bundledoctor.internal.read.pages.Visit;
import dev.bundledoctor.internal.read.script.Request;
import dev.bundledoctor.internal.read.script.Script;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Nuxt's routes, layouts and middleware are tables in its entry script. The server's code says which script is the
 * entry, and which styles are inlined.
 */
final class Nuxt implements Framework {
    private static final ManifestReader MANIFESTS = TestedVersions.NUXT.reader();
    /** The folder in which Cloudflare Pages finds a server among the browser's files. */
    private static final String WORKER = "_worker.js";

    private static final List<String> FALLBACKS = List.of("/200.html", "/404.html");

    @Override
    public Stream<Path> placesIn(Path folder) {
        // `nuxt generate` leaves dist as a link to .output/public.
        return Stream.of(".output/public", "public", ".vercel/output/static", "dist")
                .map(folder::resolve);
    }

    @Override
    public boolean made(Path output) {
        return homeOf(output).isPresent();
    }

    /**
     * Returns the folder with Nitro's record of the build. It is the one above the browser's files, except that Cloudflare Pages
     * has it among them, and Netlify beside its functions.
     */
    private static Optional<Path> homeOf(Path output) {
        Stream<Path> ofHosts = output.endsWith("dist")
                ? Stream.of(output, output.resolveSibling(".netlify/functions-internal"))
                : Stream.empty();
        return Stream.concat(
                        ofHosts,
                        Stream.of(output.resolve("..").normalize())
                                .filter(above -> output.endsWith("public") || output.endsWith("static")))
                // A generated site needs no record, as its fallback page names the entry.
                .filter(home -> Files.isDirectory(output)
                        && ((home.endsWith(".output")
                                        && Folders.has(output, "200.html")
                                        && Files.isDirectory(output.resolve("_nuxt")))
                                || MANIFESTS
                                        .optionalJson(home.resolve("nitro.json"))
                                        .get("framework")
                                        .get("name")
                                        .text()
                                        .equals(Optional.of("nuxt"))))
                .findFirst();
    }

    @Override
    public Survey read(Path output, Path project) {
        Deployment files = Deployment.withoutFolders(output, List.of(WORKER));
        Set<String> disabled = ConcurrentHashMap.newKeySet();
        Map<String, Visit> documents = new Documents(files, (tag, visit) -> {
                    if (tag.attributes().containsKey("disabled")) {
                        disabled.add(SlashPaths.fileName(tag.attribute("href")));
                    }
                })
                .openAll();
        Visit fallback = documents.get(FALLBACKS.get(0));
        documents.keySet().removeAll(FALLBACKS);
        List<Path> server = Stream.of("server", "functions", WORKER)
                .map(homeOf(output).orElseThrow()::resolve)
                .flatMap(folder -> Folders.filesIn(folder).keySet().stream().map(folder::resolve))
                .filter(file -> file.toString().endsWith(".mjs"))
                .toList();
        Visit shell = fallback != null ? fallback : shellOf(server, files);
        filesNamed(server, "styles\\.mjs")
                .forEach(file -> disabled.addAll(
                        MANIFESTS.script(file).exported("inlinedCSS").members().keySet()));

        ClientRoutes table = new ClientRoutes();
        Set<Request> named = new HashSet<>();
        Map<String, Visit> routes = new HashMap<>();
        table.of(shell)
                .forEach((path, landing) -> routes.putIfAbsent(asFileName(path), complete(landing, shell, named)));
        if (routes.isEmpty()) {
            routes.put("/", complete(new ClientRoutes.Landing(shell.copy(), List.of()), shell, named));
        }
        routes.values()
                .forEach(visit -> visit.drop(name -> disabled.contains(SlashPaths.fileName(name))
                        && !shell.fetched().contains(name)));
        List<PageVisit> pages = new PageList(routes)
                .withPrerendered(
                        documents,
                        server.isEmpty(),
                        (html, route) -> html.copy().include(route))
                .pages(source -> table.accountsFor(source) || named.contains(source.request()) || isErrorPage(source));
        // A server that puts the entry's styles into each page still leaves their file.
        List<String> inlined = filesNamed(server, "entry-styles\\..*").findAny().isEmpty()
                ? List.of()
                : files.code().stream()
                        .filter(name -> SlashPaths.fileName(name).matches("entry\\..*\\.css"))
                        .toList();
        return new Survey(
                "Nuxt",
                "vite",
                files,
                pages,
                inlined,
                new Site.Advice(
                        "set `sourcemap: { client: true }` in nuxt.config",
                        "add `doctor()` from `bundle-doctor/vite` to `vite.plugins` in nuxt.config"));
    }

    @Override
    public Hosting hosting(Path output, Path project) {
        Path server = output.resolveSibling("server/index.mjs");
        return Files.exists(server) ? Hosting.ofNode(server, project, "") : Hosting.ofFiles(output);
    }

    private static Visit shellOf(List<Path> server, Deployment files) {
        Path file = filesNamed(server, "(client\\.)?(precomputed|manifest)\\.mjs")
                .max(Comparator.comparingLong(LocalPaths::sizeOf))
                .orElseThrow(() -> MANIFESTS.unknown(files.folder().resolveSibling("server")));
        Expr entry =
                MANIFESTS.script(file).objectsWith("isEntry").findFirst().orElseThrow(() -> MANIFESTS.unknown(file));
        Visit shell = new Visit(files);
        // The manifest names files within the assets' folder.
        Stream.concat(entry.get("file").text().stream(), entry.get("css").texts().stream())
                .forEach(name -> shell.fetch(List.of(files.sizes().keySet().stream()
                        .filter(deployed -> ("/" + deployed).endsWith("/" + name))
                        .findFirst()
                        .orElse(name))));
        MANIFESTS.require(entry.get("file").text().isPresent(), file);
        filesNamed(server, "(nitro|renderer)\\.mjs").forEach(code -> {
            Tokens tokens = MANIFESTS.script(code);
            // A minified server has lost the name, and keeps the members.
            Expr head = Stream.concat(Stream.of(tokens.variable("appHead")), tokens.objectsWith("noscript"))
                    .filter(object ->
                            object.get("script").isArray() && object.get("link").isArray())
                    .findFirst()
                    .orElseGet(() -> Expr.nothing(tokens));
            shell.fetchWritten(head.get("script").items().stream()
                    .flatMap(tag -> tag.get("src").text().stream())
                    .toList());
            shell.fetchWritten(head.get("link").items().stream()
                    .filter(tag -> tag.get("rel").text().equals(Optional.of("stylesheet")))
                    .flatMap(tag -> tag.get("href").text().stream())
                    .toList());
        });
        return shell;
    }

    /** Adds the layout and the middleware that a route names, and notes their requests in {@code named}. */
    private static Visit complete(ClientRoutes.Landing landing, Visit shell, Set<Request> named) {
        Consumer<Visit.Source> follow = source -> {
            named.add(source.request());
            landing.visit().follow(source);
        };
        Visit visit = landing.visit();
        List<Expr> metas = landing.steps().stream()
                .map(step -> step.route().declaration().get("meta"))
                .toList();
        Optional<Expr> layout = metas.stream()
                .map(meta -> meta.get("layout"))
                .filter(Expr::exists)
                .reduce((outer, inner) -> inner);
        Optional<String> name = layout.isEmpty()
                ? Optional.of("default")
                : layout.get().text().or(() -> layout.get().get("name").text());
        name.ifPresent(found -> loadersOf(found, true, shell).forEach(follow));
        if (name.isEmpty() && !layout.orElseThrow().isFalse()) {
            visit.warn("Run-time code picks its layout, which is not counted.");
        }
        metas.stream()
                .map(meta -> meta.get("middleware"))
                .flatMap(listed -> Stream.concat(listed.text().stream(), listed.texts().stream()))
                .forEach(found -> loadersOf(found, false, shell).forEach(follow));
        return visit;
    }

    /**
     * Returns the requests that load the layout or middleware with this name. A layout and a middleware may share a
     * name, but a layout's loader is wrapped in a call, and a middleware's is a bare arrow function.
     */
    private static Stream<Visit.Source> loadersOf(String name, boolean isLayout, Visit shell) {
        return shell.scripts().entrySet().stream().flatMap(running -> {
            Script script = running.getKey();
            Tokens tokens = script.tokens();
            return tokens.properties(name)
                    .filter(loader -> loader.head().startsWith("()=>") != isLayout)
                    .filter(loader -> tokens.bracketed(tokens.parent(loader.from())).members().values().stream()
                            .noneMatch(sibling -> script.requestsIn(sibling).isEmpty()))
                    .flatMap(loader -> script.requestsIn(loader).stream())
                    .map(request -> new Visit.Source(script, running.getValue(), request));
        });
    }

    private static boolean isErrorPage(Visit.Source source) {
        return source.request().urls().stream().anyMatch(url -> url.matches(".*/error-(404|500)\\..*"));
    }

    /** Spells a route of Vue Router as the page's file does: {@code /users/:id()} becomes {@code /users/[id]}. */
    private static String asFileName(String path) {
        return path.replaceAll(":(\\w+)\\(\\.\\*\\)\\*", "[...$1]")
                .replaceAll(":(\\w+)(?:\\(\\))?\\?", "[[$1]]")
                .replaceAll(":(\\w+)\\(\\)", "[$1]");
    }

    private static Stream<Path> filesNamed(List<Path> files, String pattern) {
        return files.stream().filter(file -> file.getFileName().toString().matches(pattern));
    }
}
