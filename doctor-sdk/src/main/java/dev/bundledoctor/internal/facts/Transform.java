package dev.bundledoctor.internal.facts;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What loaders did to a module.
 *
 * @param loaders their files
 * @param code what the bundler parsed
 * @param codeMap the source map from that code to the source
 * @param loaderMillis each loader's time by its file, as the plugin measured it
 * @param profiledMillis the bundler's own figure for loading and parsing, or -1
 */
public record Transform(
        List<String> loaders,
        @Nullable StoredText code,
        @Nullable StoredText codeMap,
        Map<String, Double> loaderMillis,
        long profiledMillis) {
    public static final Transform NONE = new Transform(List.of(), null, null, Map.of(), -1);
}
