package dev.bundledoctor.internal.facts;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A page.
 *
 * @param files the names of the assets that a browser fetches for it, sorted
 * @param askedBy for each file that the HTML does not name, the file that makes the browser ask for it
 * @param caveats warnings about what cannot be told from the page's files
 * @param gap why its size is unknown, if it is
 * @param pattern the route that it is a prerendered instance of
 */
public record PageFacts(
        String route,
        List<String> files,
        Map<String, String> askedBy,
        List<String> caveats,
        @Nullable String gap,
        @Nullable String pattern) {}
