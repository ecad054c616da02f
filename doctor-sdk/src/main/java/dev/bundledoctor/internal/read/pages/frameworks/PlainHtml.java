package dev.bundledoctor.internal.read.pages.frameworks;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.internal.read.pages.ClientRoutes;
import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.Documents;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.read.pages.Framework;
import dev.bundledoctor.internal.read.pages.PageList;
import dev.bundledoctor.internal.read.pages.PageVisit;
import dev.bundledoctor.internal.read.pages.RoutePaths;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.read.pages.Survey;
import dev.bundledoctor.internal.read.pages.Visit;
import dev.bundledoctor.internal.read.script.Script;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Any build with HTML pages, and the single-page apps among them. */
final class PlainHtml implements Framework {
    private static final List<String> USUAL_OUTPUTS = List.of(
            "dist", "build", "out", "_site", "www", ".vitepress/dist", "docs/.vitepress/dist", ".vercel/output/static");
    /** The names under which prerendering tools keep the shell, which is the page that every route starts from. */
    private static final List<String> SHELLS = List.of("index.csr.html", "200.html", "__spa-fallback.html");

    @Override
    public Stream<Path> placesIn(Path folder) {
        return USUAL_OUTPUTS.stream().map(folder::resolve);
    }

    @Override
    public boolean made(Path output) {
        return Folders.filesIn(output).keySet().stream().anyMatch(name -> name.matches("(?i).*\\.(html?|[cm]?js|css)"));
    }

    @Override
    public Survey read(Path output, Path project) {
        Deployment files = Deployment.of(output);
        List<PageVisit> pages = pagesOf(files, true);
        if (Folders.named(project, "vite\\.config\\..*").findAny().isPresent()) {
            return new Survey(null, "vite", files, pages, Site.Advice.VITE);
        }
        if (Folders.named(project, "rsbuild\\.config\\..*").findAny().isPresent()) {
            return new Survey("Rsbuild", "rspack", files, pages, ModernJs.advice("rsbuild.config"));
        }
        Optional<WebpackKit> kit = WebpackKit.behind(files, project);
        if (kit.isPresent()) {
            return new Survey(null, "webpack", files, pages, kit.get().advice());
        }
        return new Survey(
                null,
                "unknown",
                files,
                pages,
                new Site.Advice(
                        "turn on the bundler's source maps",
                        "add Bundle Doctor's plugin to the bundler's config, or write its stats to stats.json in the output folder"));
    }

    static List<PageVisit> pagesOf(Deployment files, boolean isStatic) {
        ClientRoutes routes = new ClientRoutes();
        Map<List<Script>, SortedMap<String, Visit>> apps = new LinkedHashMap<>();
        new Documents(files)
                .openAll()
                .forEach((url, visit) -> apps.computeIfAbsent(routes.routersOf(visit), unused -> new TreeMap<>())
                        .put(url, visit));
        SortedMap<String, PageVisit> pages = new TreeMap<>();
        apps.forEach((routers, documents) -> {
            PageList list = routers.isEmpty()
                    ? new PageList(documents)
                    : singlePageApp(routes, documents, apps.size() > 1, isStatic);
            list.pages(routes::accountsFor)
                    .forEach(page -> pages.merge(
                            page.route(),
                            page,
                            (one, other) -> other.visit().bytes() > one.visit().bytes() ? other : one));
        });
        return List.copyOf(pages.values());
    }

    /**
     * Returns the pages of a single-page app. If a build has several apps, each app's routes go under the address of
     * its HTML page.
     */
    private static PageList singlePageApp(
            ClientRoutes routes, SortedMap<String, Visit> documents, boolean hasOthers, boolean isStatic) {
        String home = Collections.min(documents.keySet(), Comparator.comparingInt(String::length));
        Optional<String> kept = documents.keySet().stream()
                .filter(url -> SHELLS.contains(SlashPaths.fileName(url)))
                .findFirst();
        Visit shell = requireNonNull(documents.get(kept.orElse(home)));
        String address = kept.map(SlashPaths::parent).orElse(home);
        Map<String, Visit> landings = new HashMap<>();
        Map<String, ClientRoutes.Landing> declared = routes.of(shell);
        boolean namesItself =
                declared.keySet().stream().anyMatch(path -> path.startsWith(address.replaceFirst("\\.html?$", "")));
        String prefix = hasOthers && !namesItself ? address : "";
        declared.forEach((path, landing) -> landings.put(RoutePaths.join("", prefix + path), landing.visit()));
        Map<String, Visit> prerendered = new TreeMap<>(documents);
        kept.ifPresent(prerendered::remove);
        if (kept.isEmpty() && prefix.isEmpty() && landings.containsKey("/")) {
            prerendered.remove(home);
        }
        return new PageList(landings)
                .withPrerendered(
                        prerendered, isStatic, (html, route) -> html.copy().include(route));
    }
}
