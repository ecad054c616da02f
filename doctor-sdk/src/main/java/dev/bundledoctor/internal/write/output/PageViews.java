package dev.bundledoctor.internal.write.output;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.CacheChange;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.read.pages.RoutePaths;
import dev.bundledoctor.internal.tools.support.Nearest;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What every output needs of a build's pages. */
public final class PageViews {
    private static final int MOST_SUGGESTIONS = 5;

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

    /** Returns the builds that have a route, which some must. With no route, it returns them all. */
    public static List<Subject> holders(List<Subject> subjects, @Nullable String route) {
        if (route == null) {
            return subjects;
        }
        require(subjects, route);
        return subjects.stream()
                .filter(subject -> named(subject, route).isPresent())
                .toList();
    }

    public static void require(List<Subject> subjects, String route) {
        if (subjects.stream().allMatch(subject -> named(subject, route).isEmpty())) {
            List<String> near = Nearest.to(
                    route,
                    subjects.stream()
                            .flatMap(subject -> subject.build().chunkGraph().pages().stream())
                            .map(Page::route)
                            .toList(),
                    MOST_SUGGESTIONS);
            throw new DoctorException("The build has no page \"" + route + "\"."
                    + (near.isEmpty()
                            ? " `doctor analyze` lists them."
                            : " Did you mean " + String.join(", ", near) + "?"));
        }
    }

    public static Optional<Page> named(Subject subject, @Nullable String route) {
        return of(subject.build()).stream()
                .filter(page -> route != null && page.route().equals(RoutePaths.join("", route)))
                .findFirst();
    }
}
