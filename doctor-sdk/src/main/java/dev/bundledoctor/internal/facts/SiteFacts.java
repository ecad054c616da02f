package dev.bundledoctor.internal.facts;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A build as a visitor sees it: a set of pages.
 *
 * @param framework the name of the framework that made the build, if any
 * @param pages sorted by route
 * @param gap why the pages are unknown, if they are
 * @param leftOver the length of each script and style sheet that an earlier build left in the output folder, by its name
 * @param visits by route
 * @param unused by route, the stretches of each of its files that did not run
 */
public record SiteFacts(
        @Nullable String framework,
        List<PageFacts> pages,
        @Nullable String gap,
        Map<String, Long> leftOver,
        Map<String, VisitFacts> visits,
        Map<String, Map<String, Ranges>> unused) {
    public static final SiteFacts UNKNOWN = unknown(
            "The build has no pages: there is no HTML or framework's manifest beside its files."
                    + " Run doctor in the project's folder after the whole build, or list the routes under \"pages\" in the config.");

    public SiteFacts(
            @Nullable String framework, List<PageFacts> pages, @Nullable String gap, Map<String, Long> leftOver) {
        this(framework, pages, gap, leftOver, Map.of(), Map.of());
    }

    public static SiteFacts unknown(String gap) {
        return new SiteFacts(null, List.of(), gap, Map.of());
    }

    /** Returns the site of a build that has no pages, as when another compiler's build has them. */
    public static SiteFacts withoutPages(@Nullable String framework) {
        return new SiteFacts(framework, List.of(), null, Map.of());
    }

    /** Returns the pages, and after them each visited page once more as its files tell it. Later stages know a page by its index here. */
    public List<PageFacts> inEveryReading() {
        return visits.isEmpty()
                ? pages
                : Stream.concat(
                                pages.stream(),
                                pages.stream()
                                        .flatMap(page -> Stream.ofNullable(visits.get(page.route())))
                                        .flatMap(visit -> visit.fromFiles().stream()))
                        .toList();
    }

    /** Returns the pages as they were before any visit. */
    public List<PageFacts> asFilesTell() {
        return pages.stream()
                .flatMap(
                        page -> Optional.ofNullable(visits.get(page.route()))
                                .map(VisitFacts::fromFiles)
                                .orElse(Optional.of(page))
                                .stream())
                .toList();
    }

    public SiteFacts withUnused(Map<String, Map<String, Ranges>> other) {
        return new SiteFacts(framework, pages, gap, leftOver, visits, other);
    }
}
