package dev.bundledoctor.internal.write.output;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.CacheChange;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What every output needs of a build's pages. */
public final class PageViews {
    private PageViews() {}

    /** Returns the pages, or none where the build has none. */
    public static List<Page> of(Build build) {
        return MissingDataException.attempt(build.chunkGraph()::pages).orElse(List.of());
    }

    /** Returns the changed pages. For a build with no pages, such as a library, the list is empty and not missing. */
    public static List<BuildDiff.Change<Page>> changes(BuildDiff diff) {
        return of(diff.head()).isEmpty() ? List.of() : diff.pages();
    }

    /** Returns the changed pages to show to people. Prerendered pages are left out, as they only repeat their route. */
    public static List<BuildDiff.Change<Page>> headlines(BuildDiff diff) {
        return changes(diff).stream()
                .filter(change ->
                        change.head().or(change::base).flatMap(Page::pattern).isEmpty())
                .toList();
    }

    /** Returns the pages for which a returning visitor fetches anything again, the costliest first. */
    public static List<Map.Entry<Page, CacheChange>> refetching(BuildDiff diff) {
        CacheChange cache = diff.cache();
        Map<List<Asset>, CacheChange> byFiles = new HashMap<>();
        return of(diff.head()).stream()
                .filter(page -> page.pattern().isEmpty())
                .flatMap(page -> MissingDataException.attempt(page::assets).stream()
                        .map(files -> Map.entry(page, byFiles.computeIfAbsent(files, unused -> cache.on(page)))))
                .filter(page -> !page.getValue().refetched().isEmpty())
                .sorted(Comparator.comparingLong(
                        page -> -page.getValue().refetchedSize().rank()))
                .toList();
    }
}
