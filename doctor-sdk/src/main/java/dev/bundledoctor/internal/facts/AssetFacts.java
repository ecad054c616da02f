package dev.bundledoctor.internal.facts;

import dev.bundledoctor.graph.AssetType;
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
        @Nullable Map<Integer, Long> moduleBytes) {
    public static final long UNKNOWN_SIZE = -1;
}
