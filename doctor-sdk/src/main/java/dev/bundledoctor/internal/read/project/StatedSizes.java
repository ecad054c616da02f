package dev.bundledoctor.internal.read.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;

/** Compares the length of a file on disk with the length that the stats give it. */
public final class StatedSizes {
    /** Fixed by UTF-8, for one unit of UTF-16. */
    private static final int MOST_BYTES_OF_CHARACTER = 3;

    private StatedSizes() {}

    public static String disagreement(AssetFacts asset, long size) {
        return asset.name() + " has " + size + " bytes on disk but " + asset.size()
                + " in the stats, so it is from another build, or was changed afterwards. Write the stats again, or pass their own output folder with --dist.";
    }

    public static boolean isAsStated(AssetFacts asset, Path file) {
        return asset.size() == AssetFacts.UNKNOWN_SIZE
                || LocalPaths.sizeOf(file) == asset.size()
                || DebugIds.explain(file, asset.size())
                || hasCharacters(file, asset.size());
    }

    /** Tells whether a file's content has the stated length. */
    public static boolean isAsStated(AssetFacts asset, byte[] content) {
        return asset.size() == AssetFacts.UNKNOWN_SIZE
                || content.length == asset.size()
                || new String(content, UTF_8).length() == asset.size();
    }

    /** webpack 4 gives the length of some files as JavaScript does for a string, so a sign such as an arrow counts as one. */
    public static boolean hasCharacters(Path file, long count) {
        long bytes = LocalPaths.sizeOf(file);
        if (bytes <= count || bytes > count * MOST_BYTES_OF_CHARACTER) {
            return false;
        }
        try (Reader text = Files.newBufferedReader(file)) {
            return text.skip(Long.MAX_VALUE) == count;
        } catch (IOException notText) {
            return false;
        }
    }
}
