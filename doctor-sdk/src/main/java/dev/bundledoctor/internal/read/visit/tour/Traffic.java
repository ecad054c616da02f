package dev.bundledoctor.internal.read.visit.tour;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The requests of one page, as the browser reports them, and whether they have died down. */
final class Traffic {
    /** As in Lighthouse and Playwright, the network is idle after half a second without a request. */
    static final Duration QUIET = Duration.ofMillis(500);
    /** Chosen by judgement. A page that has only asked the same things again for this long is polling. */
    private static final Duration POLLING = Duration.ofSeconds(3);
    /** Chosen by judgement. A request for data that has had no answer for this long is a long poll. */
    private static final Duration LONG_POLL = Duration.ofSeconds(10);

    private static final Set<String> AWAITED = Set.of("Document", "Script", "Stylesheet");
    private static final Set<String> ENDLESS = Set.of("EventSource", "Media", "Ping", "WebSocket");

    /** One request. Only {@link Traffic} changes it, and others read it once the page is closed. */
    static final class Exchange {
        final String url;
        final String asker;
        /** Whether a service worker made it, which fills its cache while no page waits for that. */
        final boolean isInBackground;

        String type;
        int status;
        long bytes;
        String failure = "";
        boolean isOver;
        private final long started = System.nanoTime();
        private boolean isRepeat;

        private Exchange(String url, String type, String asker, boolean isInBackground) {
            this.url = url;
            this.type = type;
            this.asker = asker;
            this.isInBackground = isInBackground;
        }

        boolean hasFailed() {
            return !failure.isEmpty() || status >= HttpURLConnection.HTTP_BAD_REQUEST;
        }

        private boolean isPending(long now) {
            return !isOver
                    && !isInBackground
                    && !ENDLESS.contains(type)
                    && (AWAITED.contains(type) || (status == 0 && now - started < LONG_POLL.toNanos()));
        }
    }

    private final List<Exchange> all = new ArrayList<>();
    private final Map<String, Exchange> byId = new HashMap<>();
    private final Set<String> asked = new HashSet<>();
    private long lastAny = System.nanoTime();
    private long lastNew = lastAny;

    synchronized void accept(String event, JsonNode details, boolean isInBackground) {
        String id = details.path("requestId").asText();
        if (event.equals("Network.requestWillBeSent") && !Prefetches.has(details.path("request"))) {
            // A redirect goes on under the same id.
            Optional.ofNullable(byId.get(id)).ifPresent(earlier -> {
                earlier.isOver = true;
                earlier.status = details.path("redirectResponse").path("status").asInt();
            });
            start(
                    id,
                    new Exchange(
                            details.path("request").path("url").asText(),
                            details.path("type").asText(),
                            askerIn(details.path("initiator")),
                            isInBackground));
        } else if (event.equals("Network.webSocketCreated")) {
            start(id, new Exchange(details.path("url").asText(), "WebSocket", "", isInBackground));
        }
        Exchange exchange = byId.get(id);
        if (exchange == null) {
            return;
        }
        switch (event) {
            case "Network.responseReceived" -> {
                exchange.status = details.path("response").path("status").asInt();
                exchange.type = details.path("type").asText(exchange.type);
            }
            case "Network.dataReceived" ->
                exchange.bytes += details.path("dataLength").asLong();
            case "Network.loadingFinished" -> exchange.isOver = true;
            case "Network.loadingFailed" -> {
                exchange.isOver = true;
                exchange.failure = details.path("canceled").asBoolean()
                        ? ""
                        : details.path("errorText").asText();
            }
            default -> {}
        }
        if (!exchange.isInBackground && !ENDLESS.contains(exchange.type)) {
            lastAny = System.nanoTime();
            lastNew = exchange.isRepeat || (event.equals("Network.dataReceived") && !AWAITED.contains(exchange.type))
                    ? lastNew
                    : lastAny;
        }
    }

    /** Says that a worker has started from a URL, whose request the browser does not always mark as one for a script. */
    synchronized void startsWorker(String url) {
        all.stream().filter(exchange -> exchange.url.equals(url)).forEach(exchange -> {
            exchange.type = "Script";
            exchange.isOver = true;
        });
    }

    synchronized boolean isQuiet() {
        long now = System.nanoTime();
        List<Exchange> pending =
                all.stream().filter(exchange -> exchange.isPending(now)).toList();
        return (pending.isEmpty() && now - lastAny > QUIET.toNanos())
                || (pending.stream().allMatch(exchange -> exchange.isRepeat) && now - lastNew > POLLING.toNanos());
    }

    synchronized Optional<Exchange> withId(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    synchronized List<Exchange> all() {
        return List.copyOf(all);
    }

    private void start(String id, Exchange exchange) {
        if (Origin.in(exchange.url).isPresent()) {
            // A poll may have a counter or the time in its address.
            exchange.isRepeat =
                    !asked.add(exchange.url.replaceAll("\\?.*|\\d+", "")) && !AWAITED.contains(exchange.type);
            all.add(exchange);
            byId.put(id, exchange);
        }
    }

    private static String askerIn(JsonNode initiator) {
        return initiator
                .path("url")
                .asText(initiator
                        .path("stack")
                        .path("callFrames")
                        .path(0)
                        .path("url")
                        .asText());
    }
}
