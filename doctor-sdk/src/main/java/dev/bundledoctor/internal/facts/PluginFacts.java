package dev.bundledoctor.internal.facts;

import dev.bundledoctor.graph.Activity;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What only a plugin inside the build can know.
 *
 * @param config the bundler's resolved configuration
 * @param timesLoaders whether loaders were timed; if so, a module with no recorded time had no loader
 */
public record PluginFacts(@Nullable Map<String, Object> config, boolean timesLoaders, List<Activity> timeline) {
    public static final PluginFacts NONE = new PluginFacts(null, false, List.of());

    public static PluginFacts of(@Nullable Object json, boolean timesLoaders, List<Activity> timeline) {
        Map<String, Object> config = new LinkedHashMap<>();
        if (json instanceof Map<?, ?> given) {
            given.forEach((key, value) -> config.put(key.toString(), value));
        }
        return new PluginFacts(config.isEmpty() ? null : Collections.unmodifiableMap(config), timesLoaders, timeline);
    }
}
