package dev.bundledoctor.internal.read.pages;

import dev.bundledoctor.internal.facts.PageFacts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A production build as it is deployed.
 *
 * @param framework its name, if one made the build
 * @param bundler the tool that made its scripts, or {@code unknown}
 * @param pages sorted by route
 */
public record Site(@Nullable String framework, String bundler, Deployment files, List<PageFacts> pages, Advice advice) {

    /**
     * One-line instructions for the user on how to give the analysis more evidence.
     *
     * @param maps how to get source maps
     * @param imports how to get the imports
     */
    public record Advice(String maps, String imports) {
        public static final Advice VITE = new Advice(
                "set `build: { sourcemap: true }` in the Vite config",
                "add `doctor()` from `bundle-doctor/vite` to `plugins` in the Vite config");
    }
}
