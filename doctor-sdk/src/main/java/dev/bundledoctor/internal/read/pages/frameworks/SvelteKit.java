package dev.bundledoctor.internal.read.pages.frameworks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.Documents;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.read.pages.Framework;
import dev.bundledoctor.internal.read.pages.Hosting;
import dev.bundledoctor.internal.read.pages.ManifestReader;
import dev.bundledoctor.internal.read.pages.PageList;
import dev.bundledoctor.internal.read.pages.PageVisit;
import dev.bundledoctor.internal.read.pages.RoutePaths;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.read.pages.Survey;
import dev.bundledoctor.internal.read.pages.TestedVersions;
import dev.bundledoctor.internal.read.pages.Visit;
import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * SvelteKit keeps a manifest for its server, whatever the adapter: a route is a list of nodes, and a node a list of
 * files.
 */
final class SvelteKit implements Framework {
    private static final ManifestReader MANIFESTS = TestedVersions.SVELTE_KIT.reader();
    private static final String MANIFEST = "../server/manifest-full.js";
    /** The index of the root's error page, which is loaded in advance in case the error is a network failure. */
    private static final int ROOT_ERROR = 1;
    /** From this major version on, the error pages of a page's layouts are loaded with it. */
    private static final int LOADS_ERRORS_FROM = 3;

    @Override
    public Stream<Path> placesIn(Path folder) {
        return Stream.of(".svelte-kit/output/client", "output/client", "client")
                .map(folder::resolve)
                .filter(Files::isDirectory)
                .limit(1);
    }

    @Override
    public boolean made(Path output) {
        return output.endsWith(".svelte-kit/output/client")
                ? Files.isDirectory(output)
                : output.endsWith("client") && Folders.has(output, MANIFEST);
    }

    @Override
    public Survey read(Path output, Path project) {
        Deployment files = Deployment.of(output);
        Path file = output.resolve(MANIFEST).normalize();
        Tokens manifest = MANIFESTS.script(file);
        Expr client = manifest.properties("client").findFirst().orElseThrow(() -> MANIFESTS.unknown(file));
        Visit template = template(files, requireNonNull(file.getParent()));
        MANIFESTS.requireAll(
                MANIFESTS.texts(client.get("imports"), file), appScripts(files).toList(), file);
        Map<Integer, Node> nodes = new HashMap<>();
        // A route names a node by its place in this list, which leaves out the layouts that no page uses.
        List<String> nodeFiles = manifest.properties("nodes")
                .filter(Expr::isArray)
                .limit(1)
                .flatMap(list -> list.indexes().mapToObj(manifest::string))
                .flatMap(Optional::stream)
                .toList();
        IntFunction<Node> node = index -> {
            MANIFESTS.require(index < nodeFiles.size(), file);
            return nodes.computeIfAbsent(index, unused -> Node.of(file.resolveSibling(nodeFiles.get(index)), files));
        };
        boolean loadsEachErrorPage =
                TestedVersions.SVELTE_KIT.majorIn(project).orElse(LOADS_ERRORS_FROM) >= LOADS_ERRORS_FROM;
        Map<String, Visit> routes = new HashMap<>();
        for (Expr route : pagesIn(manifest)) {
            Expr page = route.get("page");
            List<Node> shown = Stream.concat(page.get("layouts").items().stream(), Stream.of(page.get("leaf")))
                    .map(index -> node.apply(index.number().orElseThrow(() -> MANIFESTS.unknown(file))))
                    .toList();
            Visit visit = template.copy().fetch(MANIFESTS.texts(client.get("stylesheets"), file));
            shown.forEach(one -> visit.fetch(one.sheets()));
            if (shown.stream().flatMap(one -> one.hydrates().stream()).reduce(true, (outer, inner) -> inner)) {
                visit.fetch(MANIFESTS.texts(client.get("imports"), file));
                IntStream errors = page.get("errors").items().stream()
                        .filter(index -> loadsEachErrorPage)
                        .flatMapToInt(index -> index.number().stream());
                Stream.concat(
                                shown.stream(),
                                IntStream.concat(IntStream.of(ROOT_ERROR), errors)
                                        .mapToObj(node))
                        .forEach(one -> one.start(visit));
            }
            routes.putIfAbsent(
                    RoutePaths.withoutGroups(route.get("id").text().orElseThrow(() -> MANIFESTS.unknown(file))), visit);
        }
        MANIFESTS.require(manifest.properties("routes").anyMatch(Expr::isArray), file);
        MANIFESTS.requireAll(routes.keySet(), routesOfClient(files), file);
        Path served = file.resolveSibling("manifest.js");
        boolean isStatic =
                Files.exists(served) && pagesIn(MANIFESTS.script(served)).isEmpty();
        // An empty file would look like a page that has turned its scripts off, so the manifest speaks for it.
        Map<String, Visit> prerendered = new Documents(files)
                .openPrerendered(
                        output.resolveSibling("prerendered/pages"),
                        page -> page.toFile().length() > 0);
        List<PageVisit> pages = new PageList(routes)
                .withPrerendered(
                        prerendered,
                        isStatic,
                        (html, route) ->
                                html.scripts().size() > template.scripts().size()
                                        ? html.copy().include(route)
                                        : html)
                .withPrerendered(new Documents(files).openAll(), false, (html, route) -> route)
                .pages(SvelteKit::isRoutersOwn);
        return new Survey("SvelteKit", "vite", files, pages, Site.Advice.VITE);
    }

    @Override
    public Hosting hosting(Path output, Path project) {
        String base = MANIFESTS
                .script(output.resolve(MANIFEST))
                .properties("app_path")
                .findFirst()
                .or(() -> MANIFESTS
                        .script(output.resolve(MANIFEST))
                        .properties("appPath")
                        .findFirst())
                .flatMap(Expr::text)
                .map(SlashPaths::parent)
                .orElse("");
        Path adapted = project.resolve("build");
        if (Folders.has(adapted, "handler.js")) {
            return Hosting.ofNode(adapted, project, base);
        }
        Hosting files = Hosting.ofFiles(adapted).under(base);
        return files.folder().isPresent() ? files : Hosting.ofServer("vite preview --port $PORT", base);
    }

    /** The router has a request for each node, which the routes count, and one for the page that it shows as a last resort. */
    private static boolean isRoutersOwn(Visit.Source source) {
        return source.folder().endsWith("/entry")
                && (source.request().urls().stream().limit(1).anyMatch(url -> url.contains("/nodes/"))
                        || source.script()
                                .tokens()
                                .exported("get_error_template")
                                .holds(source.request().token()));
    }

    /** Returns the routes that the browser's own router knows. There are none if the server resolves routes for it. */
    private static List<String> routesOfClient(Deployment files) {
        return appScripts(files)
                .flatMap(name -> files.script(name).tokens().exported("dictionary").members().keySet().stream())
                .map(RoutePaths::withoutGroups)
                .toList();
    }

    private static Stream<String> appScripts(Deployment files) {
        return files.code().stream().filter(name -> name.matches(".*/entry/app\\.[^/]*js"));
    }

    private static List<Expr> pagesIn(Tokens manifest) {
        return manifest.objectsWith("page")
                .filter(route -> route.get("page").isObject())
                .toList();
    }

    /** Opens the template {@code app.html}, which the server's code holds as a concatenation of strings. */
    private static Visit template(Deployment files, Path server) {
        String html = Stream.concat(Folders.children(server.resolve("chunks")), Folders.children(server))
                .filter(file -> file.toString().endsWith(".js")
                        && new String(Deployment.read(file), ISO_8859_1).contains("templates:"))
                .flatMap(file -> MANIFESTS.script(file).properties("templates"))
                .map(templates -> templates.get("app"))
                .flatMap(app -> app.indexes().mapToObj(app.tokens()::string))
                .flatMap(Optional::stream)
                .collect(joining());
        return new Documents(files).open(html.getBytes(UTF_8), "");
    }

    private record Node(List<String> scripts, List<String> sheets, Set<String> inPage, Optional<Boolean> hydrates) {
        /**
         * Fetches this node's files. It also follows the client's own request for the node, which adds the style sheets
         * of components that the server does not render.
         */
        void start(Visit visit) {
            List<String> own = scripts.stream()
                    .limit(1)
                    .map(script -> "/nodes/" + SlashPaths.fileName(script))
                    .toList();
            visit.sources()
                    .filter(source ->
                            own.stream().anyMatch(source.request().urls().get(0)::endsWith))
                    .toList()
                    .forEach(visit::follow);
            visit.fetch(scripts).fetch(sheets).drop(inPage::contains);
        }

        static Node of(Path file, Deployment files) {
            Tokens node = MANIFESTS.script(file);
            List<String> scripts = MANIFESTS.texts(node.variable("imports"), file);
            String own = "/nodes/" + String.valueOf(file.getFileName()).replaceFirst("js$", "");
            // A node that the browser never runs lists no scripts.
            MANIFESTS.requireAll(
                    scripts,
                    files.code().stream()
                            .filter(name -> !scripts.isEmpty() && name.contains(own) && name.endsWith("js"))
                            .toList(),
                    file);
            Expr inlined = node.variable("inline_styles");
            Set<String> inPage = inlined.indexes()
                    .mapToObj(node::string)
                    .flatMap(Optional::stream)
                    .collect(toSet());
            Expr option = node.variable("universal").get("csr");
            return new Node(
                    scripts,
                    MANIFESTS.texts(node.variable("stylesheets"), file).stream()
                            .filter(sheet -> !inPage.contains(sheet))
                            .toList(),
                    inPage,
                    option.exists() ? Optional.of(!option.isFalse()) : Optional.empty());
        }
    }
}
