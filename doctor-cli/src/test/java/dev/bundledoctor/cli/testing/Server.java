package dev.bundledoctor.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A real HTTP server on the loopback address, which gives its answers in turn and then repeats the last. */
public final class Server implements AutoCloseable {
    public record Request(String method, String path, String authorization, String body) {}

    public final List<Request> requests = new CopyOnWriteArrayList<>();

    private final HttpServer http;

    /** Each answer is a status, perhaps with a header after it; {@code 0} never answers, and {@code -1} hangs up. */
    public Server(String... answers) throws IOException {
        http = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        http.createContext("/", exchange -> {
            String[] answer = answers[Math.min(requests.size(), answers.length - 1)].split(" ", 3);
            requests.add(new Request(
                    exchange.getRequestMethod(),
                    exchange.getRequestURI().toString(),
                    exchange.getRequestHeaders().getFirst("Authorization"),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            if (answer.length > 1) {
                exchange.getResponseHeaders().add(answer[1], answer[2]);
            }
            int status = Integer.parseInt(answer[0]);
            if (status > 0) {
                exchange.sendResponseHeaders(status, -1);
            } else if (status < 0) {
                exchange.close();
            }
        });
        http.start();
    }

    public String url() {
        return "http://127.0.0.1:" + http.getAddress().getPort();
    }

    @Override
    public void close() {
        http.stop(0);
    }
}
