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
import dev.bundledoctor.internal.read.pages.RoutePaths;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.read.pages.Survey;
import dev.bundledoctor.internal.read.pages.TestedVersions;
import dev.bundledoctor.internal.read.pages.Visit;
import dev.bundledoctor.internal.read.script.Script;
import dev.bundledoctor.internal.tools.lexer.Expr;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Modern.js names its entries in one manifest, their routes in another, and each route's files in a third. */
final class ModernJs implements Framework {
    private static final ManifestReader MANIFESTS = TestedVersions.MODERN_JS.reader();

    static Site.Advice advice(String config) {
        return new Site.Advice(
                "set `output: { sourceMap: { js: 'source-map' } }` in " + config,
                "add `new DoctorPlugin()` from `bundle-doctor` to `tools.rspack.plugins` in " + config);
    }

    @Override
    public Stream<Path> placesIn(Path folder) {
        return Folders.subfolders(folder);
    }

    @Override
    public boolean made(Path output) {
        // Any two of its manifests tell such a build, so that the loss of one is named.
        return Stream.of("route.json", "modern.config.json", "nestedRoutes.json")
                        .filter(name -> Folders.has(output, name))
                        .count()
                >= 2;
    }

    @Override
    public Survey read(Path output, Path project) {
        Deployment files = Deployment.withoutFolders(output, List.of("bundles", "server", "worker", "api"));
        Path file = output.resolve("route.json");
        List<Expr> entries = MANIFESTS.json(file).get("routes").items().stream()
                .filter(entry -> entry.get("entryName").exists())
                .toList();
        MANIFESTS.require(!entries.isEmpty(), file);
        Expr nested = MANIFESTS.optionalJson(output.resolve("nestedRoutes.json"));
        String base = baseOf(output.resolve("modern.config.json"));
        Set<Script> entryScripts = new HashSet<>();
        ClientRoutes ownRouter = new ClientRoutes();
        Map<String, Visit> routes = new HashMap<>();
        Tree tree = new Tree(output.resolve("routes-manifest.json"), files, routes);
        for (Expr entry : entries) {
            String url = entry.get("urlPath").text().orElseThrow(() -> MANIFESTS.unknown(file));
            String html = entry.get("entryPath").text().flatMap(files::find).orElseThrow(() -> MANIFESTS.unknown(file));
            String name = entry.get("entryName").text().orElse("");
            String prefix = RoutePaths.join("", url.startsWith(base) ? url.substring(base.length()) : url);
            Visit shell = new Documents(files).open(Deployment.read(output.resolve(html)), html);
            if (nested.get(name).exists()) {

                tree.fetch(name, shell);
                nested.get(name).items().forEach(route -> tree.enter(route, prefix, shell));
            } else {
                ownRouter
                        .of(shell)
                        .forEach((path, landing) -> routes.put(RoutePaths.join("", prefix + path), landing.visit()));
                routes.putIfAbsent(prefix, shell);
            }
            entryScripts.addAll(shell.scripts().keySet());
        }
        tree.requireAllEntered(output.resolve("nestedRoutes.json"));
        // The entry's script has a loader for each route. Those loaders need no warning, as the routes count their
        // files.
        Visit all = new Visit(files);
        routes.values().forEach(all::include);
        List<PageVisit> pages = new PageList(routes)
                .pages(source -> entryScripts.contains(source.script())
                        && all.copy().follow(source).fetched().equals(all.fetched()));
        return new Survey("Modern.js", "rspack", files, pages, advice("modern.config"));
    }

    @Override
    public Hosting hosting(Path output, Path project) {
        return Hosting.ofServer("modern serve", baseOf(output.resolve("modern.config.json")));
    }

    /**
     * Returns the base URL from the config. The config is stored flattened into a list, in which each string is the
     * index of the value that it stands for.
     */
    private static String baseOf(Path config) {
        List<Expr> values = MANIFESTS.script(config).expressionAt(0).items();
        MANIFESTS.require(!values.isEmpty(), config);
        Function<Expr, Optional<Expr>> follow = index -> index.number().stream()
                .boxed()
                .flatMap(at -> values.stream().skip(at))
                .findFirst();
        return values.stream()
                .findFirst()
                .flatMap(root -> follow.apply(root.get("server")))
                .flatMap(server -> follow.apply(server.get("baseUrl")))
                .flatMap(urls ->
                        urls.isArray() ? urls.items().stream().findFirst().flatMap(follow) : Optional.of(urls))
                .flatMap(Expr::text)
                .orElse("")
                .replaceFirst("/$", "");
    }

    private static final class Tree {
        private final Path file;
        private final Map<String, Expr> assets;
        private final Map<String, Visit> routes;

        private final Deployment files;
        private final Set<String> entered = new HashSet<>();

        Tree(Path file, Deployment files, Map<String, Visit> routes) {
            this.file = file;
            this.files = files;
            this.assets = MANIFESTS.optionalJson(file).get("routeAssets").members();
            this.routes = routes;
        }

        /** A chunk that is named as {@code shop_cart/page} is the page of a route, which must then be among the routes. */
        void requireAllEntered(Path routesFile) {
            MANIFESTS.requireAll(
                    entered,
                    assets.keySet().stream()
                            .filter(id -> id.matches("(.*[/_])?(page|\\$)"))
                            .toList(),
                    routesFile);
        }

        /** Fetches a route's files. A route that the manifest does not list is part of its parent's chunk. */
        void fetch(String id, Visit visit) {
            MANIFESTS.require(!assets.isEmpty(), file);
            entered.add(id);
            List<String> urls = Optional.ofNullable(assets.get(id))
                    .map(own -> MANIFESTS.texts(own.get("assets"), file))
                    .orElse(List.of());
            MANIFESTS.requireAll(
                    urls.stream().flatMap(url -> files.find(url).stream()).toList(),
                    files.code().stream()
                            .filter(name -> name.contains("/async/" + id + "."))
                            .toList(),
                    file);
            visit.fetch(urls);
        }

        void enter(Expr route, String parentPath, Visit parent) {
            String path = RoutePaths.join(
                    "", parentPath + "/" + route.get("path").text().orElse(""));
            Visit visit = parent.copy();
            route.get("id").text().ifPresent(id -> fetch(id, visit));
            List<Expr> children = route.get("children").items();
            children.forEach(child -> enter(child, path, visit));
            if (children.isEmpty()) {
                routes.putIfAbsent(path, visit);
            }
        }
    }
}
