package dev.bundledoctor.internal.read.pages.frameworks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.ManifestReader;
import dev.bundledoctor.internal.read.pages.TestedVersions;
import dev.bundledoctor.internal.read.pages.Visit;
import dev.bundledoctor.internal.tools.lexer.Expr;
import dev.bundledoctor.internal.tools.lexer.Tokens;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The server of an Astro build. Its manifest lists the routes, and their code names the islands. */
final class AstroServer {
    private static final ManifestReader MANIFESTS = TestedVersions.ASTRO.reader();
    private static final String PAGE_PREFIX = "(?s).*(?:astro:page|astro-page):";

    /** Astro empties the module of a page that it has prerendered, and leaves a comment. */
    private static final int MOST_STUB_BYTES = 200;

    private final Deployment code;

    private final Path file;
    private final Expr manifest;
    private final Map<String, String> entryModules = new HashMap<>();

    AstroServer(Path folder) {
        this.code = Deployment.of(folder);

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

    /** Returns the site's base path, with no slash at either end. */
    String base() {
        return String.join("/", SlashPaths.segments(manifest.get("base").text().orElse("")));
    }

    void addRoutes(Map<String, Visit> routes, Deployment files, AstroIslands islands) {
        Map<String, String> pageModules = new HashMap<>();
        entryModules.forEach((id, name) -> pageModules.put(pageOf(id), name));
        MANIFESTS.requireAll(
                manifest.get("routes").items().stream()
                        .flatMap(route -> route.get("routeData").get("component").text().stream())
                        .toList(),
                entryModules.entrySet().stream()
                        .filter(module -> module.getKey().matches(PAGE_PREFIX + ".*@_@astro")
                                && code.sizes().getOrDefault(module.getValue(), 0L) > MOST_STUB_BYTES)
                        .map(module -> pageOf(module.getKey()))
                        .toList(),
                file);
        for (Expr route : manifest.get("routes").items()) {
            Expr data = route.get("routeData");
            if (data.get("type").text().equals(Optional.of("page"))
                    && !data.get("prerender").isTrue()
                    && !data.get("origin").text().equals(Optional.of("internal"))) {
                Visit visit = new Visit(files);
                Stream.of("styles", "scripts")
                        .flatMap(list -> route.get(list).items().stream())
                        .filter(item -> item.get("type").text().equals(Optional.of("external")))
                        .forEach(item -> visit.fetch(List.of(item.get("src")
                                .text()
                                .or(item.get("value")::text)
                                .orElseThrow(() -> MANIFESTS.unknown(file)))));
                String page =
                        data.get("component").text().map(pageModules::get).orElseThrow(() -> MANIFESTS.unknown(file));
                new Visit(code)
                        .fetch(List.of(page))
                        .scripts()
                        .keySet()
                        .forEach(script -> addParts(script.tokens(), visit, files, islands));
                routes.putIfAbsent(data.get("route").text().orElseThrow(() -> MANIFESTS.unknown(file)), visit);
            }
        }
    }

    private static String pageOf(String moduleId) {
        return moduleId.replaceFirst(PAGE_PREFIX, "").replace("@_@", ".");
    }

    private void addParts(Tokens component, Visit visit, Deployment files, AstroIslands islands) {
        component.objectsWith("client:component-path").forEach(props -> {
            String path = props.get("client:component-path").text().orElse("");
            String directive = props.get("client:component-hydration").text().orElse("");
            if (!path.isEmpty() && deployed(path).findAny().isEmpty()) {
                visit.warn("The server's manifest lacks its island " + SlashPaths.fileName(path)
                        + ", which is not counted.");
            }
            List<String> renderers = renderersOf(path, props).toList();
            if (!path.isEmpty() && renderers.isEmpty()) {
                visit.warn("The server's manifest lacks the renderer of " + SlashPaths.fileName(path)
                        + ", which is not counted.");
            }
            islands.add(Stream.concat(deployed(path), renderers.stream()).toList(), directive, visit);
            visit.warn("A server renders it, and may leave out some of the islands that are counted.");
        });
        // A chunk may hold the manifest, which has every page's scripts as its keys.
        IntStream.range(0, component.count())
                .filter(token -> component.kind(token + 1) != ':')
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
        return (named.isEmpty() ? all.stream().filter(id -> !id.matches(".*@astrojs/(vue|svelte)/.*")) : named.stream())
                .flatMap(this::deployed);
    }

    private Stream<String> deployed(String id) {
        return Stream.ofNullable(entryModules.get(id));
    }
}
