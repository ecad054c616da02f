package dev.bundledoctor.internal.facts;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A page.
 *
 * @param files the names of the assets that a browser fetches for it, sorted
 * @param askedBy for each file that the HTML does not name, the file that makes the browser ask for it
 * @param gap why its size is unknown, if it is
 * @param pattern the route that it is a prerendered instance of
 */
public record PageFacts(
        String route,
        List<String> files,
        Map<String, String> askedBy,
        Uncounted uncounted,
        @Nullable String gap,
        @Nullable String pattern) {

    /**
     * What a page may load beside its files.
     *
     * @param caveats warnings about what cannot be told from the page's files
     * @param lazy the files that those warnings speak of, which its code is known to ask for, though not when
     * @param unaccounted the files that it might load in some way that is not known
     * @param remotes the other builds that it takes code from
     */
    public record Uncounted(
            List<String> caveats, List<String> lazy, List<String> unaccounted, List<RemoteFacts> remotes) {
        public static final Uncounted NONE = new Uncounted(List.of(), List.of(), List.of(), List.of());
    }

    public PageFacts withUnaccounted(List<String> names) {
        return new PageFacts(
                route,
                files,
                askedBy,
                new Uncounted(uncounted.caveats(), uncounted.lazy(), names, uncounted.remotes()),
                gap,
                pattern);
    }

    public PageFacts withRemotes(List<RemoteFacts> remotes) {
        return new PageFacts(
                route,
                files,
                askedBy,
                new Uncounted(uncounted.caveats(), uncounted.lazy(), uncounted.unaccounted(), remotes),
                gap,
                pattern);
    }
}
