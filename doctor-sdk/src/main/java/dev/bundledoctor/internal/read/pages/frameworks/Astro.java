package dev.bundledoctor.internal.read.pages.frameworks;

import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.Documents;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.read.pages.Framework;
import dev.bundledoctor.internal.read.pages.Hosting;
import dev.bundledoctor.internal.read.pages.PageList;
import dev.bundledoctor.internal.read.pages.RoutePaths;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.read.pages.Survey;
import dev.bundledoctor.internal.read.pages.Visit;
import dev.bundledoctor.internal.read.project.Manifests;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Astro's pages are HTML with islands. For a page that a server renders, the server's code names the islands. */
final class Astro implements Framework {
    /** The folder in which Cloudflare Pages finds a server among the browser's files. */
    private static final String WORKER = "_worker.js";
    /** Where each host's adapter puts the server's code. */
    private static final Map<String, List<String>> HOSTS = Map.of(
            "@astrojs/netlify",
            List.of(".netlify/build"),
            "@astrojs/vercel",
            List.of(".vercel/output/_functions", ".vercel/output/functions/_render.func/dist/server"));

    @Override
    public Stream<Path> placesIn(Path folder) {
        return Stream.concat(Stream.of(folder), Folders.subfolders(folder))
                .map(output -> isSplit(output) ? output.resolve("client") : output);
    }

    @Override
    public boolean made(Path output) {
        // The _astro folder may be renamed in the config, and is absent if there are no assets.
        Path project =
                output.resolve(output.endsWith("client") ? "../.." : "..").normalize();
        boolean isConfigured = (output.endsWith("dist") || output.endsWith("dist/client"))
                && Files.isDirectory(output)
                && !isSplit(output)
                && Folders.named(project, "astro\\.config\\..*").findAny().isPresent();
        return isConfigured || (Files.isDirectory(output.resolve("_astro")) && !output.endsWith("server"));
    }

    /** Vercel's adapter moves the server away, and leaves only the client's folder. */
    private static boolean isSplit(Path output) {
        return Files.isDirectory(output.resolve("server"))
                || Folders.children(output).toList().equals(List.of(output.resolve("client")));
    }

    /** Returns the folder of the server's code. A host's folder counts only while the project has that host's adapter. */
    private static Optional<Path> serverOf(Path output, Path project) {
        List<String> packages = Manifests.in(project)
                .map(manifest -> Manifests.dependenciesOf(manifest, true))
                .orElse(List.of());
        Stream<Path> ofHosts = HOSTS.entrySet().stream()
                .filter(host -> packages.contains(host.getKey()))
                .sorted(Map.Entry.comparingByKey())
                .flatMap(host -> host.getValue().stream())
                .map(project::resolve);
        return Stream.concat(
                        Stream.of(output.endsWith("client") ? output.resolveSibling("server") : output.resolve(WORKER)),
                        ofHosts)
                .filter(folder -> Folders.named(folder, ".*\\.m?js").findAny().isPresent())
                .findFirst();
    }

    @Override
    public Survey read(Path output, Path project) {
        Optional<AstroServer> server = serverOf(output, project).map(AstroServer::new);
        // Cloudflare's adapter puts the files into a folder that has the name of the base path.
        String base = server.map(AstroServer::base)
                .filter(path -> !path.isEmpty()
                        && Files.isDirectory(output.resolve(path))
                        && !Files.isDirectory(output.resolve("_astro")))
                .orElse("");
        Deployment files = Deployment.withoutFolders(output, List.of(WORKER)).alsoRootedIn(base);
        AstroIslands islands = new AstroIslands(files);
        Map<String, Visit> routes = new TreeMap<>();
        new Documents(files, islands::see)
                .openAll()
                .forEach((url, visit) -> routes.put(
                        (url + "/").startsWith("/" + base + "/")
                                ? RoutePaths.join("", url.substring(base.length() + 1))
                                : url,
                        visit));
        server.ifPresent(found -> found.addRoutes(routes, files, islands));
        islands.warnOfThoseThatWait();
        return new Survey(
                "Astro",
                "vite",
                files,
                new PageList(routes).pages(source -> false),
                new Site.Advice(
                        "set `vite: { build: { sourcemap: true } }` in astro.config",
                        "add `doctor()` from `bundle-doctor/vite` to `vite.plugins` in astro.config"));
    }

    @Override
    public Hosting hosting(Path output, Path project) {
        return serverOf(output, project)
                .map(server -> server.endsWith("dist/server") && !Folders.has(server, "wrangler.json")
                        ? Hosting.ofNode(server.resolve("entry.mjs"), project, new AstroServer(server).base())
                        : new Hosting(Optional.empty(), Optional.empty(), new AstroServer(server).base()))
                .orElseGet(() -> Hosting.ofFiles(output));
    }
}
