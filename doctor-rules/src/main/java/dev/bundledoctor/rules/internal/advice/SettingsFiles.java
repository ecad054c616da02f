package dev.bundledoctor.rules.internal.advice;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the files that hold the settings of a project's tools. They may lie above the project, in its workspace. */
final class SettingsFiles {
    private SettingsFiles() {}

    /** Returns a folder and all those above it, the nearest first. */
    static List<Path> upFrom(Path folder) {
        return Stream.iterate(folder.toAbsolutePath().normalize(), Objects::nonNull, Path::getParent)
                .toList();
    }

    /** The settings that matter are ASCII, so this reads them in any encoding. */
    static String asciiOf(Path file) {
        try {
            return Files.readString(file, ISO_8859_1).replaceAll("[^\\s -~]", "");
        } catch (IOException unreadable) {
            throw BrowserClue.unreadable(file.getFileName().toString());
        }
    }

    /** Returns a folder's {@code package.json} if it holds this text. Most do not, and then Jackson need not be loaded. */
    static Optional<JsonNode> manifestWith(String text, Path folder) {
        return Optional.of(folder.resolve("package.json"))
                .filter(Files::isRegularFile)
                .map(SettingsFiles::asciiOf)
                .filter(manifest -> manifest.contains(text))
                .map(manifest -> {
                    try {
                        return new ObjectMapper().readTree(manifest);
                    } catch (JsonProcessingException broken) {
                        throw BrowserClue.unreadable("package.json");
                    }
                });
    }
}
