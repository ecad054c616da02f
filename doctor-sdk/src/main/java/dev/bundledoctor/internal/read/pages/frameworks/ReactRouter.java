package dev.bundledoctor.internal.read.pages.frameworks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.Documents;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.read.pages.Framework;
import dev.bundledoctor.internal.read.pages.Hosting;
import dev.bundledoctor.internal.read.pages.ManifestReader;
import dev.bundledoctor.internal.read.pages.PageList;
import dev.bundledoctor.internal.read.pages.RoutePaths;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.read.pages.Survey;
import dev.bundledoctor.internal.read.pages.TestedVersions;
import dev.bundledoctor.internal.read.pages.Visit;
import dev.bundledoctor.internal.read.project.Manifests;
import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** React Router in framework mode lists each route's files in a script among the browser's own. */
final class ReactRouter implements Framework {
    private static final ManifestReader MANIFESTS = TestedVersions.REACT_ROUTER.reader();
    private static final List<String> MODULES = List.of(
            "module", "clientLoaderModule", "clientActionModule", "clientMiddlewareModule", "hydrateFallbackModule");
    private static final String MARK = "window.__reactRouterManifest";

    @Override
    public Stream<Path> placesIn(Path folder) {
        return Stream.concat(Stream.of(folder), Folders.subfolders(folder)).map(build -> build.resolve("client"));
    }

    @Override
    public boolean made(Path output) {
        return manifestIn(output).isPresent()
                || (output.endsWith("client")
                        && Manifests.in(output.resolve("../..").normalize())
                                .filter(project ->
                                        Manifests.dependenciesOf(project, true).contains("@react-router/dev"))
                                .isPresent()
                        && Folders.named(output.resolve("assets"), "entry\\.client-.*js")
                                .findAny()
                                .isPresent());
    }

    @Override
    public Survey read(Path output, Path project) {
        Deployment files = Deployment.of(output);
        Path file = manifestIn(output).orElseThrow(() -> MANIFESTS.unknown(output.resolve("assets/manifest-*.js")));
        Tokens script = MANIFESTS.script(file);
        Expr manifest = script.expressionAt(
                script.words("__reactRouterManifest").findFirst().orElseThrow() + 2);
        Map<String, Expr> routes = manifest.get("routes").members();
        MANIFESTS.require(routes.containsKey("root"), file);
        Optional<Tokens> server = Folders.named(output.resolveSibling("server"), "index\\.m?js")
                .findFirst()
                .map(MANIFESTS::script);
        MANIFESTS.requireAll(
                routes.keySet(),
                Stream.concat(
                                server.stream().flatMap(code -> code.exported("routes").members().keySet().stream()),
                                routes.values().stream().flatMap(route -> route.get("parentId").text().stream()))
                        .toList(),
                file);
        // With lazy route discovery, the server inlines the page's part of the manifest, so the file is not fetched.
        boolean isLazy = server.filter(code ->
                        code.variable("routeDiscovery").get("mode").text().equals(Optional.of("lazy")))
                .isPresent();
        Visit shell = fetch(manifest.get("entry"), new Visit(files), file);
        if (!isLazy) {
            shell.fetch(manifest.get("url").text().stream().toList());
        }
        Map<String, Visit> visits = new HashMap<>();
        routes.values().stream()
                .filter(route -> !route.get("hasDefaultExport").isFalse()
                        && (route.get("parentId").exists() || routes.size() == 1)
                        && (route.get("path").exists() || route.get("index").isTrue()))
                .sorted(Comparator.comparing(route -> !route.get("index").isTrue()))
                .forEach(route -> {
                    Visit visit = shell.copy();
                    String path = "/";
                    for (Expr step : ancestry(route, routes)) {
                        fetch(step, visit, file);
                        linkedSheets(step, files, visit);
                        path = RoutePaths.join(path, step.get("path").text().orElse(""));
                    }
                    visits.putIfAbsent(path, visit);
                });
        Map<String, Visit> documents = new Documents(files).openAll();
        // Prerendered pages add the files that the root's markup names. In a single-page app, the one HTML page adds
        // those files to every route.
        Visit fallback = Optional.ofNullable(documents.remove("/__spa-fallback.html"))
                .orElse(documents.size() == 1 ? documents.get("/") : null);
        if (fallback != null && !isLazy) {
            visits.values().forEach(visit -> visit.include(fallback));
        }
        return new Survey(
                "React Router",
                "vite",
                files,
                new PageList(visits)
                        .withPrerendered(
                                withoutBase(documents, server, manifest),
                                !isLazy,
                                (html, route) -> html.copy().include(route))
                        .pages(source -> false),
                manifest.get("url").text().stream().toList(),
                Site.Advice.VITE);
    }

    @Override
    public Hosting hosting(Path output, Path project) {
        return Folders.named(output.resolveSibling("server"), "index\\.m?js")
                .findFirst()
                .filter(server -> !MANIFESTS.script(server).exported("ssr").isFalse())
                .map(server -> Hosting.ofServer(
                        "react-router-serve "
                                + SlashPaths.normalize(
                                        project.relativize(server).toString()),
                        MANIFESTS.script(server).variable("basename").text().orElse("")))
                .orElseGet(() -> Hosting.ofFiles(output));
    }

    /** Strips the router's {@code basename} from the paths of prerendered pages, which are written under it. */
    private static Map<String, Visit> withoutBase(
            Map<String, Visit> documents, Optional<Tokens> server, Expr manifest) {
        String url = manifest.get("url").text().orElse("");
        String base = RoutePaths.join(
                "",
                server.flatMap(code -> code.variable("basename").text())
                        .orElse(url.startsWith("/") ? SlashPaths.parent(SlashPaths.parent(url)) : ""));
        Map<String, Visit> byRoute = new TreeMap<>();
        documents.forEach((path, visit) -> byRoute.put(
                (path + "/").startsWith(base + "/") ? RoutePaths.join("", path.substring(base.length())) : path,
                visit));
        return byRoute;
    }

    private static List<Expr> ancestry(Expr route, Map<String, Expr> routes) {
        List<Expr> steps = new ArrayList<>();
        for (Expr step = route;
                step != null && !steps.contains(step);
                step = routes.get(step.get("parentId").text().orElse(""))) {
            steps.add(0, step);
        }
        return steps;
    }

    private static Visit fetch(Expr part, Visit visit, Path file) {
        MANIFESTS.require(part.get("module").text().isPresent(), file);
        return visit.fetch(MODULES.stream()
                        .flatMap(key -> part.get(key).text().stream())
                        .toList())
                .fetch(part.get("imports").texts())
                .fetch(part.get("css").texts());
    }

    /** Fetches the style sheets that a route's {@code links} function names, which the manifest omits. */
    private static void linkedSheets(Expr route, Deployment files, Visit visit) {
        route.get("module")
                .text()
                .flatMap(files::find)
                .ifPresent(name -> visit.fetchWritten(files.script(name)
                        .tokens()
                        .objectsWith("href")
                        .filter(link -> link.get("rel").text().equals(Optional.of("stylesheet")))
                        .flatMap(link -> link.get("href").text().stream())
                        .toList()));
    }

    private static Optional<Path> manifestIn(Path output) {
        return Folders.subfolders(output)
                .flatMap(assets -> Folders.named(assets, "manifest-\\w+\\.js"))
                .filter(file -> new String(Deployment.read(file), ISO_8859_1).startsWith(MARK))
                .max(Comparator.comparingLong(file -> file.toFile().lastModified()));
    }
}
