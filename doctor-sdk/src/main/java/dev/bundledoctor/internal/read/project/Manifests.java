package dev.bundledoctor.internal.read.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.internal.tools.json.JsonReader;
import dev.bundledoctor.internal.tools.support.Encodings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

    /** Reads the manifest in a folder, if there is a sound one. */
    public static Optional<Map<String, Object>> in(Path folder) {
        return read(folder.resolve("package.json"));
    }

    public static Optional<Map<String, Object>> read(Path file) {
        try {
            return Optional.of(parse(Files.readAllBytes(file)));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** Returns the names of the packages that a manifest asks for. Only a project gets its {@code devDependencies}. */
    public static List<String> dependenciesOf(Map<String, Object> manifest, boolean isProject) {
        return Stream.of("dependencies", "optionalDependencies", "peerDependencies", "devDependencies")
                .filter(list -> isProject || !list.equals("devDependencies"))
                .flatMap(list -> manifest.get(list) instanceof Map<?, ?> ranges
                        ? ranges.keySet().stream().map(String::valueOf)
                        : Stream.empty())
                .toList();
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
