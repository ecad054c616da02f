package dev.bundledoctor.internal.read.pages;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;

/** Joins what a framework's manifests say of its routes with the pages that it prerendered. */
public final class PageList {
    private final Map<String, Visit> visits;
    private final Map<String, String> patterns = new HashMap<>();

    public PageList(Map<String, Visit> routes) {
        this.visits = new TreeMap<>(routes);
    }

    /**
     * Adds prerendered pages. A route is represented by its heaviest prerendered page, and a page that no route serves
     * is listed on its own.
     *
     * @param isStatic whether only the HTML files are deployed, in which case each of them is also listed as a page
     * @param combine makes a page's visit from the visit of its HTML and the visit of its route
     */
    public PageList withPrerendered(Map<String, Visit> byUrl, boolean isStatic, BinaryOperator<Visit> combine) {
        Map<String, Visit> routes = Map.copyOf(visits);
        RoutePaths paths = new RoutePaths(routes.keySet());
        Map<String, Visit> heaviest = new HashMap<>();
        byUrl.forEach((url, html) -> {
            Optional<String> route = paths.serving(url);
            Visit visit = route.map(found -> combine.apply(html, requireNonNull(routes.get(found))))
                    .orElse(html);
            route.ifPresent(found -> heaviest.merge(found, visit, Visit::heavier));
            if (route.isEmpty() || (isStatic && !route.get().equals(url))) {
                visits.put(url, visit);
                route.ifPresent(found -> patterns.put(url, found));
            }
        });
        visits.putAll(heaviest);
        return this;
    }

    /**
     * Returns the pages, each with a warning of the lazy parts that it may load at the start. Pages with identical
     * visits are worked out only once.
     */
    public List<PageVisit> pages(Predicate<Visit.Source> isAccountedFor) {
        Map<Object, Visit> finished = new HashMap<>();
        LazyParts lazyParts = new LazyParts(isAccountedFor);
        return visits.entrySet().stream()
                .map(page -> new PageVisit(
                        page.getKey(),
                        patterns.get(page.getKey()),
                        finished.computeIfAbsent(
                                List.of(
                                        page.getValue().as("", null),
                                        page.getValue().hints()),
                                unused -> lazyParts.warn(page.getValue()))))
                .toList();
    }
}
