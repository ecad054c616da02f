package dev.bundledoctor.internal.read.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.internal.tools.json.JsonReader;
import dev.bundledoctor.internal.tools.support.Encodings;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads {@code package.json} files. */
public final class Manifests {
    private Manifests() {}

    static Map<String, Object> parse(byte[] bytes) throws IOException {
        return JsonReader.of(Encodings.decode(bytes).getBytes(UTF_8)).object();
    }

    public static Optional<String> text(Map<String, Object> manifest, String key) {
        return manifest.get(key) instanceof String text && !text.isBlank() ? Optional.of(text) : Optional.empty();
    }

    /** Reads the licence, also in the older forms: an object with a {@code type}, or a list of alternatives. */
    public static Optional<String> license(Map<String, Object> manifest) {
        Object declared = manifest.containsKey("license") ? manifest.get("license") : manifest.get("licenses");
        List<String> names = (declared instanceof List<?> list ? list.stream() : Stream.ofNullable(declared))
                .map(one -> one instanceof Map<?, ?> fields ? fields.get("type") : one)
                .filter(one -> one instanceof String name && !name.isBlank())
                .map(String.class::cast)
                .toList();
        return names.size() > 1
                ? Optional.of("(" + String.join(" OR ", names) + ")")
                : names.stream().findFirst();
    }
}
