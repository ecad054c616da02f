package dev.bundledoctor.internal.read.pages.frameworks.next;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.Documents;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.read.pages.Framework;
import dev.bundledoctor.internal.read.pages.ManifestReader;
import dev.bundledoctor.internal.read.pages.PageList;
import dev.bundledoctor.internal.read.pages.PageVisit;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.read.pages.Survey;
import dev.bundledoctor.internal.read.pages.Visit;
import dev.bundledoctor.internal.read.script.Script;
import dev.bundledoctor.internal.tools.files.LocalPaths;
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
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Next.js lists the files of the Pages Router in one manifest, and those of the App Router in one for each route. */
public final class NextJs implements Framework {
    private static final ManifestReader MANIFESTS = new ManifestReader("Next.js 15 and 16");
    private static final Pattern NO_PAGE =
            Pattern.compile("/(_app|_document|_error|_not-found|_global-error|404|500)|/api(/.*)?|.*/\\(\\.+\\).*");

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
        return Folders.has(output, "BUILD_ID") && Folders.has(output, "build-manifest.json");
    }

    @Override
    public Survey read(Path output, Path project) {
        Deployment files = Deployment.of(output, "static", project.resolve("public"));
        Manifests build = new Manifests(output, files);
        Map<String, Visit> routes = new HashMap<>();
        build.addPagesRouter(routes);
        Map<String, Visit> prerendered = new Documents(files).openPrerendered(output.resolve("server/app"));
        // The files that the root layout takes from the public folder show only in prerendered markup.
        List<String> fromPublic = Optional.ofNullable(prerendered.get("/_not-found")).stream()
                .flatMap(visit -> visit.fetched().stream())
                .filter(name -> !name.startsWith("static/"))
                .toList();
        build.addAppRouter(routes, fromPublic);
        prerendered.putAll(new Documents(files).openPrerendered(output.resolve("server/pages")));
        prerendered.keySet().removeIf(NO_PAGE.asMatchPredicate());
        boolean isExport = MANIFESTS
                .optionalJson(output.resolve("export-detail.json"))
                .get("outDirectory")
                .exists();
        // Only a fully prerendered page shows which of a route's components are rendered. A partly prerendered page
        // lacks some, so the route's files are added to it.
        Expr config = MANIFESTS
                .optionalJson(output.resolve("required-server-files.json"))
                .get("config");
        boolean isPartial = config.get("cacheComponents").isTrue()
                || config.get("experimental").get("ppr").isTrue();
        Set<Script> own = build.frameworkScripts();
        List<PageVisit> pages = new PageList(routes)
                .withPrerendered(
                        prerendered,
                        isExport,
                        (html, route) -> isPartial || html.fetched().isEmpty()
                                ? html.copy().include(route)
                                : html)
                .pages(source -> own.stream()
                        .anyMatch(script ->
                                script.equals(source.script()) || script.calls(source.script(), source.request())));
        return new Survey(
                "Next.js",
                build.isTurbopack() ? "turbopack" : "webpack",
                files,
                pages,
                new Site.Advice(
                        "set `productionBrowserSourceMaps: true` in next.config",
                        (build.isTurbopack() && hasNoGraph(output)
                                        ? "upgrade to Next.js 16.5 or build with webpack, and "
                                        : "")
                                + "wrap the config in next.config as `withDoctor(config)`, from `bundle-doctor/next`"));
    }

    private static boolean hasNoGraph(Path output) {
        return MANIFESTS
                .optionalJson(output.resolve("diagnostics/framework.json"))
                .get("version")
                .text()
                .filter(version -> version.matches("(15|16\\.[0-4])\\..*"))
                .isPresent();
    }

    private static final class Manifests {
        private final Path output;
        private final Deployment files;
        private final Path file;
        private final Expr manifest;

        private final Map<Path, Set<String>> namedPaths = new HashMap<>();

        Manifests(Path output, Deployment files) {
            this.output = output;
            this.files = files;
            this.file = output.resolve("build-manifest.json");
            this.manifest = MANIFESTS.json(file);
        }

        boolean isTurbopack() {
            return files.sizes().keySet().stream().anyMatch(name -> name.contains("/turbopack-"));
        }

        /**
         * Returns the framework's own scripts. The router needs their lazy requests only to change pages or to show an
         * error.
         */
        Set<Script> frameworkScripts() {
            return new Visit(files)
                    .fetch(manifest.get("pages").get("/_error").texts())
                    .scripts()
                    .keySet();
        }

        void addPagesRouter(Map<String, Visit> routes) {
            MANIFESTS.require(manifest.get("pages").isObject(), file);
            manifest.get("pages").members().forEach((route, own) -> {
                if (!NO_PAGE.matcher(route).matches()) {
                    routes.put(
                            route,
                            new Visit(files)
                                    .fetch(MANIFESTS.texts(own, file))
                                    .fetch(MANIFESTS.texts(manifest.get("pages").get("/_app"), file))
                                    .fetch(MANIFESTS.texts(manifest.get("lowPriorityFiles"), file)));
                }
            });
        }

        /**
         * Adds the App Router's pages. A parallel slot ({@code /@name}) is listed under its page's route too. The page
         * includes the slot, so pages are taken first.
         */
        void addAppRouter(Map<String, Visit> routes, List<String> fromPublic) {
            MANIFESTS.optionalJson(output.resolve("app-path-routes-manifest.json")).members().entrySet().stream()
                    .filter(entry -> entry.getKey().endsWith("/page"))
                    .sorted(Comparator.comparing(entry -> entry.getKey().contains("/@")))
                    .forEach(entry -> entry.getValue()
                            .text()
                            .filter(NO_PAGE.asMatchPredicate().negate())
                            .ifPresent(route -> routes.computeIfAbsent(
                                    route, unused -> appPage(entry.getKey()).fetch(fromPublic))));
        }

        private Visit appPage(String key) {
            String stem = "server/app" + key.replace("%5F", "_");
            Path references = output.resolve(stem + "_client-reference-manifest.js");
            Tokens script = MANIFESTS.script(references);
            Expr lists =
                    script.objectsWith("entryCSSFiles").findFirst().orElseThrow(() -> MANIFESTS.unknown(references));
            Visit visit = new Visit(files).fetch(MANIFESTS.texts(manifest.get("rootMainFiles"), file));
            boolean isExact = lists.get("entryJSFiles").exists();
            // webpack's manifest also has the modules of sibling pages, so the server's code tells which are this
            // page's.
            Set<String> named = isExact ? Set.of() : pathsNamedBy(output.resolve(stem + ".js"));
            lists.get("entryCSSFiles").members().forEach((segment, sheets) -> {
                if (isExact || named.stream().anyMatch(path -> path.startsWith(segment + "."))) {
                    visit.fetch(itemsOf(sheets, references).stream()
                            .filter(sheet -> !sheet.get("inlined").isTrue())
                            .map(sheet -> urlOf(sheet.isObject() ? sheet.get("path") : sheet, references))
                            .toList());
                }
            });
            Stream<Expr> scripts = isExact
                    ? lists.get("entryJSFiles").members().values().stream()
                    : lists.get("clientModules").members().entrySet().stream()
                            .filter(module -> named.contains(module.getKey()))
                            .map(module -> module.getValue().get("chunks"));
            return visit.fetch(scripts.flatMap(list -> itemsOf(list, references).stream())
                    .map(item -> urlOf(item, references))
                    .filter(url -> url.contains("/"))
                    .toList());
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

        private static String urlOf(Expr item, Path source) {
            return item.text().orElseThrow(() -> MANIFESTS.unknown(source));
        }

        private Set<String> pathsNamedBy(Path page) {
            Stream<Path> traced = MANIFESTS.optionalJson(Path.of(page + ".nft.json")).get("files").texts().stream()
                    .flatMap(name -> LocalPaths.resolve(page.getParent(), name).stream())
                    .filter(chunk -> chunk.startsWith(output.resolve("server/chunks"))
                            && chunk.toString().endsWith(".js"));
            return Stream.concat(Stream.of(page), traced)
                    .flatMap(code -> namedPaths.computeIfAbsent(code, Manifests::pathsIn).stream())
                    .collect(toSet());
        }

        private static Set<String> pathsIn(Path code) {
            Tokens tokens = MANIFESTS.script(code);
            return IntStream.range(0, tokens.count())
                    .mapToObj(tokens::string)
                    .flatMap(Optional::stream)
                    .filter(SlashPaths::isAbsolute)
                    .collect(toSet());
        }
    }
}
