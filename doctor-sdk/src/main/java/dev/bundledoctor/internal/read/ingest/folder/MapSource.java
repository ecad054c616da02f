package dev.bundledoctor.internal.read.ingest.folder;

import dev.bundledoctor.internal.tools.sourcemap.SourceMap;
import dev.bundledoctor.internal.tools.sourcemap.TextDigest;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A source as one map lists it.
 *
 * @param name as the map spells it
 * @param text stands for its text, if the map holds that
 */
record MapSource(String name, Path mapFolder, Optional<TextDigest> text) {
    static MapSource of(SourceMap map, int source, Path mapFolder) {
        return new MapSource(map.sources().get(source), mapFolder, map.digest(source));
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
