package dev.bundledoctor.rules.internal.lazy;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Hold;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.graph.Size;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * A first load: that of some pages with the same files, or that of an entry where the build has no pages.
 *
 * @param modules those in its files
 */
record Start(List<Visitor> visitors, Set<BundleModule> modules, List<BundleModule> roots) {
    /** Chosen for speed. The other pages of a large site seldom have a decision that these lack. */
    private static final int MOST_LOADS = 12;

    /** A page or an entry. An entry is taken to start at the route {@code /}. */
    record Visitor(
            String name,
            String route,
            Size size,
            Optional<Page> page,
            Function<Saving, Size> saved,
            Function<Saving, List<Hold>> holds) {
        static Visitor of(Page page) {
            return new Visitor(
                    page.route(),
                    page.route(),
                    page.initialSize(),
                    Optional.of(page),
                    saving -> saving.sizeOn(page),
                    saving -> saving.holdsOn(page));
        }

        static Visitor of(Entry entry) {
            return new Visitor(
                    "the entry " + entry.name(),
                    "/",
                    entry.initialSize(),
                    Optional.empty(),
                    saving -> saving.initialSize(entry),
                    saving -> saving.holdsIn(entry));
        }

        boolean isVisited() {
            return page.filter(Page::isVisited).isPresent();
        }
    }

    static List<Page> pagesOf(Build build) {
        return MissingDataException.attempt(build.chunkGraph()::pages).orElse(List.of()).stream()
                .filter(page -> MissingDataException.attempt(page::assets).isPresent())
                .toList();
    }

    /** Returns the landing page's load first, and then the heaviest others. */
    static List<Start> of(Build build) {
        List<Page> pages = pagesOf(build);
        if (pages.isEmpty()) {
            return build.chunkGraph().entries().stream()
                    .sorted(Comparator.comparingLong(
                            entry -> -entry.initialSize().rank()))
                    .limit(MOST_LOADS)
                    .map(entry -> new Start(
                            List.of(Visitor.of(entry)),
                            entry.initialChunks().stream()
                                    .flatMap(chunk -> chunk.modules().stream())
                                    .collect(toSet()),
                            entry.modules()))
                    .toList();
        }
        return pages.stream()
                .sorted(Comparator.comparing((Page page) -> !page.route().equals("/"))
                        .thenComparingLong(page -> -page.initialSize().rank()))
                .collect(groupingBy(Page::assets, LinkedHashMap::new, toList()))
                .values()
                .stream()
                .limit(MOST_LOADS)
                .map(alike -> new Start(
                        alike.stream().map(Visitor::of).toList(),
                        Set.copyOf(alike.get(0).modules()),
                        alike.get(0).roots()))
                .toList();
    }
}
