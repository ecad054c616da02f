package dev.bundledoctor.internal.read.visit.tour;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.support.Encodings;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The cookies and local storage of a visitor who has logged in, as Playwright saves them. */
final class StorageState {
    static final StorageState NONE = new StorageState(MissingNode.getInstance());

    private static final List<String> COOKIE_KEYS =
            List.of("name", "value", "domain", "path", "expires", "httpOnly", "secure", "sameSite");
    /** Chosen by judgement. A shorter part of a value, such as "true" or "dark", is no secret and may well be in any text. */
    private static final int LEAST_SECRET_LENGTH = 6;

    private final JsonNode state;

    private StorageState(JsonNode state) {
        this.state = state;
    }

    static StorageState read(Path file) {
        String cure =
                " Save it with Playwright's `context.storageState({ path })`, or correct visit.storageState in the config.";
        try {
            JsonNode state = new ObjectMapper().readTree(Encodings.decode(Files.readAllBytes(file)));
            if (!state.path("cookies").isArray() && !state.path("origins").isArray()) {
                throw new DoctorException(file + " has neither cookies nor origins." + cure);
            }
            return new StorageState(state);
        } catch (JsonProcessingException garbled) {
            // Jackson's message would quote the file.
            throw new DoctorException(file + " is not valid JSON." + cure);
        } catch (IOException failure) {
            throw new DoctorException("Cannot read " + file + ": " + Failures.describe(failure) + "." + cure, failure);
        }
    }

    /** Returns the cookies. What was saved on this machine, under any of its names, goes to the app's host. */
    List<Map<String, Object>> cookiesFor(Origin app) {
        return state.path("cookies")
                .valueStream()
                .map(saved -> {
                    Map<String, Object> cookie = new HashMap<>(Map.of("path", "/"));
                    COOKIE_KEYS.stream().filter(saved::hasNonNull).forEach(key -> cookie.put(key, saved.get(key)));
                    if (Origin.isLoopback(saved.path("domain").asText("localhost")) && Origin.isLoopback(app.host())) {
                        cookie.put("domain", app.host());
                    }
                    return cookie;
                })
                .toList();
    }

    /** Returns a script that fills local storage before the page's own scripts run, and leaves alone what those have set. */
    Optional<String> scriptFor(Origin app) {
        ObjectNode byOrigin = JsonNodeFactory.instance.objectNode();
        for (JsonNode saved : state.path("origins")) {
            Origin.in(saved.path("origin").asText())
                    .map(origin -> Origin.isLoopback(origin.host()) && Origin.isLoopback(app.host()) ? app : origin)
                    .ifPresent(origin ->
                            saved.path("localStorage").forEach(byOrigin.withArrayProperty(origin.toString())::add));
        }
        return byOrigin.isEmpty()
                ? Optional.empty()
                : Optional.of("for (const { name, value } of " + byOrigin
                        + "[location.origin] ?? []) localStorage.getItem(name) ?? localStorage.setItem(name, value);");
    }

    /** Returns a text without the saved values, which a page may have put into an error or an address. */
    String hiddenIn(String text) {
        List<String> secrets = state.findValues("value").stream()
                .map(JsonNode::asText)
                .flatMap(value -> Stream.of(value, SlashPaths.decoded(value), URLEncoder.encode(value, UTF_8)))
                .flatMap(value -> Stream.concat(Stream.of(value), Stream.of(value.split("[\\s\"',:{}\\[\\]]+"))))
                .filter(secret -> secret.length() >= LEAST_SECRET_LENGTH && text.contains(secret))
                .sorted(Comparator.comparingInt(secret -> -secret.length()))
                .toList();
        String hidden = text;
        for (String secret : secrets) {
            hidden = hidden.replace(secret, "…");
        }
        return hidden;
    }
}
