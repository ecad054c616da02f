package dev.bundledoctor.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.openqa.selenium.support.ui.WebDriverWait;

/** Chromium, and a server for a folder that notes which scripts and style sheets it is asked for. */
final class Visitor implements AutoCloseable {
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "js", "text/javascript", "css", "text/css");

    private final Path folder;
    private final HttpServer server;
    private final Browser browser = new Browser();
    private final Set<String> asked = ConcurrentHashMap.newKeySet();

    Visitor(Path folder) throws IOException {
        this.folder = folder;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::serve);
        server.start();
    }

    /** Opens a page, and fails unless it fetches just these files. */
    void confirms(String url, List<String> files, String description) {
        asked.clear();
        browser.driver.get("http://127.0.0.1:" + server.getAddress().getPort() + url);
        // The load event does not wait for an import().
        new WebDriverWait(browser.driver, Duration.ofSeconds(20), Duration.ofMillis(20))
                .withMessage(() -> description + " fetches " + asked + ", and not " + files)
                .until(unused -> asked.containsAll(files));
        browser.driver.executeAsyncScript("requestIdleCallback(arguments[0])");
        assertThat(files).as(description).containsExactlyInAnyOrderElementsOf(asked);
    }

    /** Fails unless the open page has run far enough to set a global. */
    void seesDefined(String global) {
        browser.until(() -> Boolean.TRUE.equals(browser.driver.executeScript("return arguments[0] in window", global)));
    }

    @Override
    public void close() {
        browser.driver.quit();
        server.stop(0);
    }

    private void serve(HttpExchange exchange) throws IOException {
        String name = exchange.getRequestURI().getPath().substring(1);
        String type = name.substring(name.lastIndexOf('.') + 1);
        try (exchange) {
            if (!Files.isRegularFile(folder.resolve(name))) {
                exchange.sendResponseHeaders(404, -1);
                return;
            }
            if (!type.equals("html")) {
                asked.add(name);
            }
            exchange.getResponseHeaders().set("content-type", TYPES.get(type));
            exchange.sendResponseHeaders(200, 0);
            Files.copy(folder.resolve(name), exchange.getResponseBody());
        }
    }

    String origin() {
        return "http://localhost:" + server.getAddress().getPort();
    }

    /** Opens a page, and returns the bytes of the scripts and styles that it has fetched by the time that it defines a global. */
    long bytesUntil(String url, String global) {
        asked.clear();
        browser.driver.get("http://127.0.0.1:" + server.getAddress().getPort() + url);
        seesDefined(global);
        browser.driver.executeAsyncScript("requestIdleCallback(arguments[0])");
        return asked.stream()
                .mapToLong(name -> folder.resolve(name).toFile().length())
                .sum();
    }
}
