package dev.bundledoctor.internal.read.visit.tour;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.bundledoctor.internal.read.pages.Documents;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** Serves a folder on 127.0.0.1 as a static host does: under its base path, and with the app's shell for a path that has no file. */
final class FileServer implements AutoCloseable {
    private static final List<String> SHELLS =
            List.of("200.html", "__spa-fallback.html", "index.csr.html", "index.html");
    private static final Map<String, String> TYPES = Map.of(
            "html",
            "text/html; charset=utf-8",
            "htm",
            "text/html; charset=utf-8",
            "js",
            "text/javascript; charset=utf-8",
            "mjs",
            "text/javascript; charset=utf-8",
            "cjs",
            "text/javascript; charset=utf-8",
            "css",
            "text/css; charset=utf-8",
            "json",
            "application/json",
            "svg",
            "image/svg+xml",
            "wasm",
            "application/wasm",
            "txt",
            "text/plain; charset=utf-8");

    private final Path folder;
    private final String base;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    FileServer(Path folder, String base) {
        this.folder = folder.toAbsolutePath().normalize();
        this.base = base;
        // Without this, each small answer waits 40 ms for an acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        try {
            this.server = HttpServer.create(Ports.anyLocal(), 0);
        } catch (IOException failure) {
            throw Ports.refusal(failure);
        }
        server.createContext("/", this::answer);
        server.setExecutor(threads);
        server.start();
    }

    static String typeOf(String name) {
        return TYPES.getOrDefault(
                SlashPaths.extension(SlashPaths.withoutQuery(name)).toLowerCase(Locale.ROOT),
                "application/octet-stream");
    }

    Origin origin() {
        return new Origin(false, "127.0.0.1", server.getAddress().getPort());
    }

    /** Tells whether a route is a folder's own page, whose relative URLs hold only behind a slash. */
    boolean hasIndexAt(String route) {
        return fileAt(base + route + "/index.html").isPresent();
    }

    /** Tells whether a route has no page of its own, so that the router in the shell has to show it. */
    boolean leavesToRouter(String route) {
        return pageAt(base + route).isEmpty();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        boolean wantsPage = "navigate".equals(exchange.getRequestHeaders().getFirst("sec-fetch-mode"));
        Optional<Path> file = exchange.getRequestMethod().equals("GET")
                ? pageAt(path).or(() -> wantsPage ? shellAbove(path) : Optional.empty())
                : Optional.empty();
        try (exchange) {
            if (file.isEmpty()) {
                exchange.sendResponseHeaders(HttpURLConnection.HTTP_NOT_FOUND, -1);
                return;
            }
            exchange.getResponseHeaders().set("content-type", typeOf(file.get().toString()));
            exchange.sendResponseHeaders(HttpURLConnection.HTTP_OK, Files.size(file.get()));
            Files.copy(file.get(), exchange.getResponseBody());
        }
    }

    private Optional<Path> pageAt(String path) {
        return Stream.of(path, path + "/index.html", path + "/index.htm", path.replaceFirst("/$", "") + ".html")
                .flatMap(one -> fileAt(one).stream())
                .findFirst();
    }

    /** A build may have several apps, so the nearest shell is taken: {@code admin.html} for {@code /admin.html/users}. */
    private Optional<Path> shellAbove(String path) {
        return Stream.iterate(path, above -> !above.isEmpty(), SlashPaths::parent)
                .map(SlashPaths::parent)
                .flatMap(above -> Stream.concat(
                        Stream.of(above).filter(Documents::isPage),
                        SHELLS.stream().map(shell -> above + "/" + shell)))
                .flatMap(shell -> fileAt(shell).stream())
                .findFirst();
    }

    /** Some tools write their pages into a folder that has the base path's name, and most do not. */
    private Optional<Path> fileAt(String path) {
        return Stream.of(path, path.startsWith(base + "/") ? path.substring(base.length()) : path)
                .flatMap(name -> LocalPaths.resolve(folder, name.replaceFirst("^/+", "")).stream())
                .filter(file -> file.startsWith(folder) && Files.isRegularFile(file))
                .findFirst();
    }
}
