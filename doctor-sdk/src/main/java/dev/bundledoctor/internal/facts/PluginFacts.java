package dev.bundledoctor.internal.facts;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What only a plugin inside the build can know.
 *
 * @param config the bundler's resolved configuration
 * @param timesLoaders whether loaders were timed, so that no time means no loader
 */
public record PluginFacts(@Nullable Map<String, Object> config, boolean timesLoaders) {
    public static final PluginFacts NONE = new PluginFacts(null, false);
}
