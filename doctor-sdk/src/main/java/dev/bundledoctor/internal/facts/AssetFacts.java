package dev.bundledoctor.internal.facts;

import dev.bundledoctor.graph.AssetType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An emitted file.
 *
 * @param size its length, or {@link #UNKNOWN_SIZE}
 * @param sourceMap the name of its map, if the stats give one
 * @param moduleBytes each module's bytes in it, if the bundler counted them
 */
public record AssetFacts(
        String name,
        AssetType type,
        long size,
        @Nullable String sourceMap,
        @Nullable Map<Integer, Long> moduleBytes,
        Traits traits) {
    public static final long UNKNOWN_SIZE = -1;

    /**
     * What else the stats may say of it.
     *
     * @param hashes the hashes in its name
     * @param sourceFile the file that it is a copy of
     */
    public record Traits(
            boolean isMinified,
            List<String> hashes,
            @Nullable String sourceFile) {
        public static final Traits NONE = new Traits(false, List.of(), null);
    }
}
