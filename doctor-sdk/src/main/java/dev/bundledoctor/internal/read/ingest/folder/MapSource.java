package dev.bundledoctor.internal.read.ingest.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.internal.tools.sourcemap.SourceMap;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A source as one map lists it.
 *
 * @param name as the map spells it
 * @param text stands for its text, if the map holds that
 */
record MapSource(String name, Path mapFolder, Optional<Text> text) {
    /** Enough of a text to know it again, without keeping it. Line endings and outer blanks do not count. */
    record Text(long bytes, int hash) {
        static Text of(String text) {
            return new Text(
                    text.getBytes(UTF_8).length,
                    text.replace("\r", "").replace("\uFEFF", "").strip().hashCode());
        }

        boolean isLike(Text other) {
            return hash == other.hash;
        }
    }

    static MapSource of(SourceMap map, int source, Path mapFolder) {
        return new MapSource(
                map.sources().get(source), mapFolder, map.content(source).map(Text::of));
    }

    String fileName() {
        return SlashPaths.fileName(SourcePaths.pathIn(name));
    }

    /**
     * Tells whether a bundler may have copied this source from a library's map. It keeps the text, and puts other folders
     * in front of the name.
     */
    boolean isCopyOf(MapSource original) {
        if (text.isPresent() && original.text.isPresent()) {
            return text.get().isLike(original.text.get());
        }
        return ("/" + SourcePaths.pathIn(name))
                .endsWith("/" + SourcePaths.withoutParents(SourcePaths.pathIn(original.name)));
    }
}
