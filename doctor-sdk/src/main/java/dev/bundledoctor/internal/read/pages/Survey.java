package dev.bundledoctor.internal.read.pages;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a framework's reader finds in a build. {@link Site#of} then gives every script and style sheet its account.
 *
 * @param framework its name, if one made the build
 * @param bundler the tool that made its scripts, or {@code unknown}
 * @param pages sorted by route
 * @param entries those that a server's manifest names, in a build that has no pages
 * @param aside the URLs of files that the framework is known to load for no page's first load, as for its error pages
 */
public record Survey(
        @Nullable String framework,
        String bundler,
        Deployment files,
        List<PageVisit> pages,
        List<EntryFiles> entries,
        List<String> aside,
        Site.Advice advice) {
    public Survey(
            @Nullable String framework, String bundler, Deployment files, List<PageVisit> pages, Site.Advice advice) {
        this(framework, bundler, files, pages, List.of(), advice);
    }

    public Survey(
            @Nullable String framework,
            String bundler,
            Deployment files,
            List<PageVisit> pages,
            List<String> aside,
            Site.Advice advice) {
        this(framework, bundler, files, pages, List.of(), aside, advice);
    }
}
