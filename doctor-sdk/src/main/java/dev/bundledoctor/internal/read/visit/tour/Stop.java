package dev.bundledoctor.internal.read.visit.tour;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.read.pages.RoutePaths;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * A page that is to be opened.
 *
 * @param path where it is, below the app's base path
 * @param expected the files that the build's files say it loads
 */
record Stop(String route, String path, List<String> expected) {
    private static final Pattern PARAMETER = Pattern.compile("[\\[*]|/:");

    /** Returns a stop for each page that has an address. A prerendered page is opened only where it stands for its route. */
    static List<Stop> among(List<PageFacts> pages, Map<String, String> urls) {
        SortedMap<String, Stop> stops = new TreeMap<>();
        Map<String, PageFacts> byRoute = pages.stream().collect(toMap(PageFacts::route, page -> page));
        for (PageFacts page : pages) {
            PageFacts route = byRoute.get(requireNonNullElse(page.pattern(), page.route()));
            if (route != null
                    && !PARAMETER.matcher(page.route()).find()
                    && route.files().equals(page.files())) {
                stops.putIfAbsent(
                        route.route(),
                        new Stop(
                                route.route(),
                                page.route()
                                        .replace("%", "%25")
                                        .replace("#", "%23")
                                        .replace("?", "%3F"),
                                route.files()));
            }
        }
        urls.forEach((written, path) -> {
            String route = RoutePaths.join("", written);
            stops.put(
                    route,
                    new Stop(
                            route,
                            path,
                            Optional.ofNullable(byRoute.get(route))
                                    .map(PageFacts::files)
                                    .orElse(List.of())));
        });
        return List.copyOf(stops.values());
    }
}
