package dev.bundledoctor.internal.read.pages.frameworks;

import dev.bundledoctor.internal.read.markup.Tag;
import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.Visit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Astro's islands are fetched at the start or wait for something, as their directives say. */
final class AstroIslands {
    private static final Set<String> AT_LOAD = Set.of("load", "idle", "only");

    private final Deployment files;
    private final Map<Visit, List<String>> waiting = new ConcurrentHashMap<>();

    AstroIslands(Deployment files) {
        this.files = files;
    }

    void see(Tag tag, Visit visit) {
        if (tag.name().equals("astro-island")) {
            add(
                    Stream.of("component-url", "renderer-url", "before-hydration-url")
                            .map(tag::attribute)
                            .filter(url -> !url.isEmpty())
                            .toList(),
                    tag.attribute("client"),
                    visit);
        }
    }

    void add(List<String> urls, String directive, Visit visit) {
        if (AT_LOAD.contains(directive)) {
            visit.fetch(urls);
        } else {
            waiting.computeIfAbsent(visit, unused -> new ArrayList<>()).addAll(urls);
        }
    }

    void warnOfThoseThatWait() {
        Map<List<String>, Visit> islands = new HashMap<>();
        waiting.forEach((visit, urls) -> visit.mayFetch(
                islands.computeIfAbsent(urls, unused -> new Visit(files).fetch(urls))
                        .fetched(),
                "if an island is in view or its media query holds"));
    }
}
