package dev.bundledoctor.internal.tools.browser;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.support.Child;
import dev.bundledoctor.internal.tools.support.Waiting;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A connection to a browser. A session is the line to one of its pages or workers; the empty one is to the browser itself. */
public final class DevTools implements AutoCloseable {
    public static final String BROWSER = "";

    private static final ObjectMapper JSON = new ObjectMapper();

    /** Gets a session's events, in their order. It must not wait for an answer, since that comes on the same thread. */
    public interface Listener {
        void accept(String session, String event, JsonNode details);
    }

    /** The browser refused a command or did not answer in time, as when the page has gone or hangs. */
    public static final class Unanswered extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Unanswered(String message) {
            super(message);
        }
    }

    private final AtomicInteger lastId = new AtomicInteger();
    private final Map<Integer, CompletableFuture<JsonNode>> open = new ConcurrentHashMap<>();
    private final Map<String, Listener> listeners = new ConcurrentHashMap<>();
    private final CompletableFuture<JsonNode> gone = new CompletableFuture<>();
    private final WebSocket socket;
    private CompletableFuture<WebSocket> lastSent;

    private DevTools(URI address) {
        lastSent = HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .newWebSocketBuilder()
                .buildAsync(address, new Receiver());
        socket = lastSent.join();
    }

    static DevTools at(URI address) {
        try {
            return new DevTools(address);
        } catch (CompletionException refused) {
            throw lost();
        }
    }

    public void listen(String session, Listener listener) {
        listeners.put(session, listener);
    }

    public void forget(Listener listener) {
        listeners.values().removeIf(listener::equals);
    }

    /** Sends a command whose answer does not matter. */
    public void tell(String session, String command, Map<String, ?> parameters) {
        write(lastId.incrementAndGet(), session, command, parameters);
    }

    /** Sends a command and waits for its answer. Throws {@link DoctorException} if the browser has gone. */
    public JsonNode ask(String session, String command, Map<String, ?> parameters, Duration most) {
        int id = lastId.incrementAndGet();
        CompletableFuture<JsonNode> answer = new CompletableFuture<>();
        open.put(id, answer);
        write(id, session, command, parameters);
        try {
            JsonNode message = (gone.isDone() ? gone : answer).get(most.toNanos(), TimeUnit.NANOSECONDS);
            if (message.has("error")) {
                throw new Unanswered(
                        command + ": " + message.path("error").path("message").asText());
            }
            return message.path("result");
        } catch (TimeoutException late) {
            throw new Unanswered(command + " had no answer in time");
        } catch (ExecutionException closed) {
            throw lost();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw Waiting.interrupted(interrupted);
        } finally {
            open.remove(id);
        }
    }

    @Override
    public void close() {
        socket.abort();
        fail(new IOException("closed"));
    }

    /** A WebSocket takes one message at a time. */
    private synchronized void write(int id, String session, String command, Map<String, ?> parameters) {
        ObjectNode message = JSON.createObjectNode()
                .put("id", id)
                .put("method", command)
                .set("params", JSON.valueToTree(parameters));
        if (!session.isEmpty()) {
            message.put("sessionId", session);
        }
        lastSent = lastSent.thenCompose(ready -> ready.sendText(message.toString(), true));
    }

    private void fail(Throwable cause) {
        gone.completeExceptionally(cause);
        open.values().forEach(answer -> answer.completeExceptionally(cause));
    }

    private static DoctorException lost() {
        return new DoctorException(
                Child.areBeingStopped()
                        ? "The run was interrupted."
                        : "The browser ended before the visit did. Give the machine more memory, or name another Chrome, Chromium or Edge with --browser.");
    }

    private final class Receiver implements WebSocket.Listener {
        private final StringBuilder text = new StringBuilder();

        @Override
        public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence part, boolean isLast) {
            text.append(part);
            if (isLast) {
                try {
                    dispatch(JSON.readTree(text.toString()));
                } catch (JsonProcessingException garbled) {
                    fail(garbled);
                }
                text.setLength(0);
            }
            from.request(1);
            return null;
        }

        @Override
        public @Nullable CompletionStage<?> onClose(WebSocket from, int status, String reason) {
            fail(new IOException(reason));
            return null;
        }

        @Override
        public void onError(WebSocket from, Throwable error) {
            fail(error);
        }

        private void dispatch(JsonNode message) {
            String session = message.path("sessionId").asText();
            if (message.has("id")) {
                Optional.ofNullable(open.get(message.path("id").asInt())).ifPresent(answer -> answer.complete(message));
            } else {
                Optional.ofNullable(listeners.get(session))
                        .ifPresent(listener ->
                                listener.accept(session, message.path("method").asText(), message.path("params")));
            }
        }
    }
}
