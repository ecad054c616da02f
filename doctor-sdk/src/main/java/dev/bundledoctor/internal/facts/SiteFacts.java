package dev.bundledoctor.internal.facts;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A build as a visitor sees it: a set of pages.
 *
 * @param framework the name of the framework that made the build, if any
 * @param pages sorted by route
 * @param gap why the pages are unknown, if they are
 * @param leftOver the length of each script and style sheet that an earlier build left in the output folder, by its name
 */
public record SiteFacts(
        @Nullable String framework,
        List<PageFacts> pages,
        @Nullable String gap,
        Map<String, Long> leftOver) {
    public static final SiteFacts UNKNOWN = unknown(
            "The build has no pages: there is no HTML or framework's manifest beside its files."
                    + " Run doctor in the project's folder after the whole build, or list the routes under \"pages\" in the config.");

    public static SiteFacts unknown(String gap) {
        return new SiteFacts(null, List.of(), gap, Map.of());
    }

    /** Returns the site of a build that has no pages, as when another compiler's build has them. */
    public static SiteFacts withoutPages(@Nullable String framework) {
        return new SiteFacts(framework, List.of(), null, Map.of());
    }
}
