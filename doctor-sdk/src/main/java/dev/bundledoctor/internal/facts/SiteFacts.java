package dev.bundledoctor.internal.facts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A build as a visitor sees it: a set of pages.
 *
 * @param framework the name of the framework that made the build, if any
 * @param pages sorted by route
 * @param gap why the pages are unknown, if they are
 */
public record SiteFacts(
        @Nullable String framework,
        List<PageFacts> pages,
        @Nullable String gap) {
    public static final SiteFacts UNKNOWN = unknown(
            "The build has no pages: there is no HTML or framework's manifest beside its files."
                    + " Run doctor in the project's folder after the whole build, or list the routes under \"pages\" in the config.");

    public static SiteFacts unknown(String gap) {
        return new SiteFacts(null, List.of(), gap);
    }
}
