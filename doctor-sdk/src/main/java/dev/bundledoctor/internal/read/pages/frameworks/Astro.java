package dev.bundledoctor.internal.read.pages.frameworks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.Documents;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.read.pages.Framework;
import dev.bundledoctor.internal.read.pages.ManifestReader;
import dev.bundledoctor.internal.read.pages.PageList;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.read.pages.Survey;
import dev.bundledoctor.internal.read.pages.Visit;
import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Astro's pages are HTML with islands. For a page that a server renders, the server's code names the islands. */
final class Astro implements Framework {
    private static final ManifestReader MANIFESTS = new ManifestReader("Astro 5 to 7");
    private static final Set<String> AT_LOAD = Set.of("load", "idle", "only");
    private static final String WHEN = "if an island is in view or its media query holds";
    private static final String PAGE_PREFIX = "(?s).*(?:astro:page|astro-page):";

    @Override
    public Stream<Path> placesIn(Path folder) {
        return Stream.concat(Stream.of(folder), Folders.subfolders(folder))
                .map(output -> Files.isDirectory(output.resolve("server")) ? output.resolve("client") : output);
    }

    @Override
    public boolean made(Path output) {
        // The _astro folder may be renamed in the config, and is absent if there are no assets.
        Path project =
                output.resolve(output.endsWith("client") ? "../.." : "..").normalize();
        boolean isConfigured = (output.endsWith("dist") || output.endsWith("dist/client"))
                && Files.isDirectory(output)
                && !Files.isDirectory(output.resolve("server"))
                && Folders.named(project, "astro\\.config\\..*").findAny().isPresent();
        return isConfigured || (Files.isDirectory(output.resolve("_astro")) && !output.endsWith("server"));
    }

    @Override
    public Survey read(Path output, Path project) {
        Deployment files = Deployment.of(output);
        Map<Visit, List<String>> waiting = new ConcurrentHashMap<>();
        Map<String, Visit> routes = new TreeMap<>(new Documents(files, (tag, visit) -> {
                    if (tag.name().equals("astro-island")) {
                        List<String> urls = Stream.of("component-url", "renderer-url", "before-hydration-url")
                                .map(tag::attribute)
                                .filter(url -> !url.isEmpty())
                                .toList();
                        island(urls, tag.attribute("client"), visit, waiting);
                    }
                })
                .openAll());
        if (output.endsWith("client") && Files.isDirectory(output.resolveSibling("server"))) {
            new Server(output.resolveSibling("server"), files, waiting).addRoutes(routes);
        }
        Map<List<String>, Visit> islands = new HashMap<>();
        waiting.forEach((visit, urls) -> visit.mayFetch(
                islands.computeIfAbsent(urls, unused -> new Visit(files).fetch(urls))
                        .fetched(),
                WHEN));
        return new Survey(
                "Astro",
                "vite",
                files,
                new PageList(routes).pages(source -> false),
                new Site.Advice(
                        "set `vite: { build: { sourcemap: true } }` in astro.config",
                        "add `doctor()` from `bundle-doctor/vite` to `vite.plugins` in astro.config"));
    }

    private static void island(List<String> urls, String directive, Visit visit, Map<Visit, List<String>> waiting) {
        if (AT_LOAD.contains(directive)) {
            visit.fetch(urls);
        } else {
            waiting.computeIfAbsent(visit, unused -> new ArrayList<>()).addAll(urls);
        }
    }

    private static final class Server {
        private final Deployment code;
        private final Deployment files;
        private final Map<Visit, List<String>> waiting;
        private final Path file;
        private final Expr manifest;
        private final Map<String, String> entryModules = new HashMap<>();

        Server(Path folder, Deployment files, Map<Visit, List<String>> waiting) {
            this.code = Deployment.of(folder);
            this.files = files;
            this.waiting = waiting;
            this.file = code.sizes().keySet().stream()
                    .filter(name -> name.endsWith("js"))
                    .map(folder::resolve)
                    .filter(one -> new String(Deployment.read(one), ISO_8859_1).contains("\"entryModules\":"))
                    .findFirst()
                    .orElseThrow(() -> MANIFESTS.unknown(folder));
            this.manifest = MANIFESTS
                    .script(file)
                    .objectsWith("entryModules")
                    .filter(one -> one.get("routes").isArray())
                    .findFirst()
                    .orElseThrow(() -> MANIFESTS.unknown(file));
            manifest.get("entryModules")
                    .members()
                    .forEach((id, name) -> name.text().ifPresent(text -> entryModules.put(id, text)));
        }

        void addRoutes(Map<String, Visit> routes) {
            Map<String, String> pageModules = new HashMap<>();
            entryModules.forEach((id, name) ->
                    pageModules.put(id.replaceFirst(PAGE_PREFIX, "").replace("@_@", "."), name));
            for (Expr route : manifest.get("routes").items()) {
                Expr data = route.get("routeData");
                if (data.get("type").text().equals(Optional.of("page"))
                        && !data.get("prerender").isTrue()
                        && !data.get("origin").text().equals(Optional.of("internal"))) {
                    Visit visit = new Visit(files);
                    Stream.of("styles", "scripts")
                            .flatMap(list -> route.get(list).items().stream())
                            .filter(item -> item.get("type").text().equals(Optional.of("external")))
                            .forEach(item -> visit.fetch(item.get("src").text().or(item.get("value")::text).stream()
                                    .toList()));
                    String page = data.get("component")
                            .text()
                            .map(pageModules::get)
                            .orElseThrow(() -> MANIFESTS.unknown(file));
                    new Visit(code)
                            .fetch(List.of(page))
                            .scripts()
                            .keySet()
                            .forEach(script -> addParts(script.tokens(), visit));
                    routes.putIfAbsent(data.get("route").text().orElseThrow(() -> MANIFESTS.unknown(file)), visit);
                }
            }
        }

        private void addParts(Tokens component, Visit visit) {
            component.objectsWith("client:component-path").forEach(props -> {
                String path = props.get("client:component-path").text().orElse("");
                String directive =
                        props.get("client:component-hydration").text().orElse("");
                island(Stream.concat(deployed(path), renderersOf(path, props)).toList(), directive, visit, waiting);
                visit.warn("A server renders it, and may leave out some of the islands that are counted.");
            });
            IntStream.range(0, component.count())
                    .mapToObj(component::string)
                    .flatMap(Optional::stream)
                    .filter(id -> id.contains("?astro&type=script"))
                    .forEach(id -> visit.fetch(deployed(id)
                            .filter(name -> files.find(name).isPresent())
                            .toList()));
        }

        /**
         * Returns the renderer scripts of an island. Astro's server asks each renderer whether a component is its own.
         * That code cannot run here, so the file's extension or the {@code client:only} directive decides.
         */
        private Stream<String> renderersOf(String path, Expr props) {
            List<String> all = entryModules.keySet().stream()
                    .filter(id -> id.matches(".*@astrojs/[\\w-]+/(dist/)?client[\\w.-]*"))
                    .toList();
            String kind = props.get("client:only").text().orElse(SlashPaths.extension(path));
            List<String> named =
                    all.stream().filter(id -> id.contains("@astrojs/" + kind)).toList();
            return (named.isEmpty()
                            ? all.stream().filter(id -> !id.matches(".*@astrojs/(vue|svelte)/.*"))
                            : named.stream())
                    .flatMap(this::deployed);
        }

        private Stream<String> deployed(String id) {
            return Stream.ofNullable(entryModules.get(id));
        }
    }
}
