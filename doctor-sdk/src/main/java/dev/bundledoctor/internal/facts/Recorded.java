package dev.bundledoctor.internal.facts;

import dev.bundledoctor.graph.BuiltApp;
import dev.bundledoctor.graph.Measure;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a snapshot holds in place of the emitted files and the project.
 *
 * @param assets one for each of the build's assets
 * @param project the name in its {@code package.json}
 * @param app null in a snapshot of an earlier release
 */
public record Recorded(
        @Nullable String project,
        @Nullable BuiltApp app,
        int gzipLevel,
        List<Sizes> assets,
        List<PackageFacts> packages) {
    /**
     * An asset's measurements.
     *
     * @param totals its compressed sizes, where they were known
     * @param parts each module's bytes; null if they were unknown
     * @param estimated the modules whose bytes are apportioned
     * @param moved the estimated modules whose code a minifier moved
     * @param gzip each part's share of the gzipped size; null if the parts' positions were unknown
     */
    public record Sizes(
            Map<Measure, Long> totals,
            @Nullable Map<Integer, Long> parts,
            List<Integer> estimated,
            List<Integer> moved,
            Map<String, Long> remainders,
            @Nullable Parts gzip,
            @Nullable Fingerprint fingerprint) {}

    /** An asset's bytes, split among its modules and the named remainders that belong to no module. */
    public record Parts(Map<Integer, Long> modules, Map<String, Long> remainders) {}
}
