package dev.bundledoctor.internal.facts;

import dev.bundledoctor.graph.AssetType;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An emitted file.
 *
 * @param size its length, or {@link #UNKNOWN_SIZE}
 */
public record AssetFacts(String name, AssetType type, long size, Evidence evidence, Traits traits) {
    public static final long UNKNOWN_SIZE = -1;

    /**
     * The evidence of what an asset contains, apart from the file itself.
     *
     * @param sourceMap the name of its map, if the stats give one
     * @param moduleBytes each module's bytes in it, in the file's order, if the bundler counted them
     * @param content its bytes in base64, if a plugin saw them and they are in no file of their own
     */
    public record Evidence(
            @Nullable String sourceMap,
            @Nullable Map<Integer, Long> moduleBytes,
            @Nullable StoredText content) {
        public static final Evidence NONE = new Evidence(null, null, null);
    }

    /**
     * Further properties of an asset that the stats may give.
     *
     * @param hashes the hashes in its name; null where the bundler does not say
     * @param sourceFile the file that it is a copy of
     * @param inlinedInto the HTML page that the asset was inlined into
     */
    public record Traits(
            boolean isMinified,
            @Nullable List<String> hashes,
            @Nullable String sourceFile,
            @Nullable String inlinedInto) {
        public static final Traits NONE = new Traits(false, null, null, null);
    }
}
