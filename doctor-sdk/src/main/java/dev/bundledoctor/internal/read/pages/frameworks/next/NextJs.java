package dev.bundledoctor.internal.read.pages.frameworks.next;

import dev.bundledoctor.internal.read.pages.Deployment;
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
import dev.bundledoctor.internal.read.script.Script;
import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Next.js lists the files of the Pages Router in one manifest, and those of the App Router in one for each route. */
public final class NextJs implements Framework {
    static final ManifestReader MANIFESTS = TestedVersions.NEXT_JS.reader();

    @Override
    public Stream<Path> placesIn(Path folder) {
        Stream<Path> behindExport = Stream.of(folder.resolveSibling(".next"))
                .filter(build -> Folders.children(folder.resolve("_next/static"))
                        .anyMatch(id -> Folders.has(build, "static/" + id.getFileName() + "/_buildManifest.js")));
        return Stream.concat(
                behindExport,
                Stream.of(folder, folder.resolve("build"), folder.resolve("dist"))
                        .flatMap(Folders::children)
                        .filter(child -> !child.endsWith("node_modules")));
    }

    @Override
    public boolean made(Path output) {
        // Either manifest tells such a build, so that the loss of the other is named.
        return Folders.has(output, "BUILD_ID")
                && (Folders.has(output, "build-manifest.json") || Folders.has(output, "routes-manifest.json"));
    }

    @Override
    public Survey read(Path output, Path project) {
        Deployment files = Deployment.of(output, "static", project.resolve("public"));
        ServerCode server = new ServerCode(output);
        ScriptElements elements = new ScriptElements(files, server);
        Expr config = MANIFESTS
                .optionalJson(output.resolve("required-server-files.json"))
                .get("config");
        PagesRouter pagesRouter = new PagesRouter(output, files, elements);
        AppRouter appRouter = new AppRouter(output, files, server, elements);
        Map<String, Visit> routes = new HashMap<>(pagesRouter.routes());
        // A route of the Pages Router always loads all of its files.
        List<Visit> exact = List.copyOf(routes.values());
        routes.putAll(appRouter.routes());
        Map<String, Visit> prerendered = new TreeMap<>(appRouter.prerendered());
        prerendered.putAll(pagesRouter.prerendered());
        boolean isExport = MANIFESTS
                .optionalJson(output.resolve("export-detail.json"))
                .get("outDirectory")
                .exists();
        // Only a fully prerendered page shows which of a route's components are rendered. A partly prerendered page
        // lacks some, so the route's files are added to it.
        boolean isPartial = config.get("cacheComponents").isTrue()
                || config.get("experimental").get("ppr").isTrue();
        Set<Script> own = pagesRouter.frameworkScripts();
        List<PageVisit> pages = new PageList(routes)
                .withPrerendered(
                        prerendered,
                        isExport,
                        (html, route) -> isPartial || html.scripts().isEmpty() || exact.contains(route)
                                ? html.copy().include(route)
                                : html.copy()
                                        .fetch(elements.unseenInMarkup(route))
                                        .fetch(namedByPayload(html, route)))
                .pages(source -> own.stream()
                        .anyMatch(script ->
                                script.equals(source.script()) || script.calls(source.script(), source.request())));
        // A prerendered page does not load the client components that it does not render.
        List<String> aside = Stream.of(
                        routes.values().stream()
                                .flatMap(route -> route.fetched().stream())
                                .toList(),
                        pagesRouter.aside(),
                        appRouter.aside())
                .flatMap(List::stream)
                .distinct()
                .toList();
        boolean isTurbopack = files.sizes().keySet().stream().anyMatch(name -> name.contains("/turbopack-"));
        return new Survey(
                "Next.js",
                isTurbopack ? "turbopack" : "webpack",
                files,
                pages,
                aside,
                new Site.Advice(
                        "set `productionBrowserSourceMaps: true` in next.config",
                        (isTurbopack && hasNoGraph(output) ? "upgrade to Next.js 16.5 or build with webpack, and " : "")
                                + "wrap the config in next.config as `withDoctor(config)`, from `bundle-doctor/next`"));
    }

    @Override
    public Hosting hosting(Path output, Path project) {
        String base = MANIFESTS
                .optionalJson(output.resolve("routes-manifest.json"))
                .get("basePath")
                .text()
                .orElse("");
        // The export's folder is recorded as a path on the machine that built.
        return MANIFESTS
                .optionalJson(output.resolve("export-detail.json"))
                .get("outDirectory")
                .text()
                .map(folder -> Hosting.ofFiles(project.resolve(SlashPaths.fileName(SlashPaths.normalize(folder))))
                        .under(base))
                .orElseGet(() -> Hosting.ofServer("next start", base));
    }

    /** The data that is inlined in a page names the scripts of the components that it rendered, and React loads those without any tag. */
    private static List<String> namedByPayload(Visit html, Visit route) {
        return route.fetched().stream()
                .filter(name -> name.startsWith("static/") && name.endsWith(".js") && html.mentions(name))
                .toList();
    }

    private static boolean hasNoGraph(Path output) {
        return MANIFESTS
                .optionalJson(output.resolve("diagnostics/framework.json"))
                .get("version")
                .text()
                .filter(version -> version.matches("(15|16\\.[0-4])\\..*"))
                .isPresent();
    }
}
