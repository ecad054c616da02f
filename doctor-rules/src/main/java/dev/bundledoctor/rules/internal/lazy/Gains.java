package dev.bundledoctor.rules.internal.lazy;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.Hold;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rules.internal.advice.Holds;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** What one change takes off each page or entry. */
final class Gains {
    /** Chosen by judgement. A win of under one part in this many of a page is lost among its larger ones. */
    private static final int LEAST_SHARE = 50;

    private final Map<Start.Visitor, Saving> savings = new LinkedHashMap<>();
    private final Map<Start.Visitor, Size> sizes = new LinkedHashMap<>();

    /** Pages that are added one after another with the very same saving share its size, which is costly to work out. */
    void add(List<Start.Visitor> alike, Saving saving) {
        add(alike, saving, UnaryOperator.identity());
    }

    void add(List<Start.Visitor> alike, Saving saving, UnaryOperator<Size> lessCosts) {
        Size size = lessCosts.apply(alike.get(0).saved().apply(saving));
        for (Start.Visitor visitor : alike) {
            savings.put(visitor, saving);
            sizes.put(visitor, size);
        }
    }

    /** Returns the one that gains most. Of equals, that is the first, and the landing page comes first. */
    Optional<Start.Visitor> best() {
        return sizes.keySet().stream()
                .reduce((one, other) -> sizeFor(other).rank() > sizeFor(one).rank() ? other : one);
    }

    Size sizeFor(Start.Visitor visitor) {
        return requireNonNull(sizes.get(visitor));
    }

    /** Tells whether some page gains this much more than it does by another change. */
    boolean exceeds(Gains other, long leastBytes) {
        return sizes.entrySet().stream()
                .anyMatch(page -> page.getValue().rank()
                                - (other.sizes.containsKey(page.getKey())
                                        ? other.sizeFor(page.getKey()).rank()
                                        : 0)
                        >= leastBytes);
    }

    /** Returns a sentence on what the page {@code /} gains, if that is not the one that gains most. */
    String ofLandingPage() {
        return sizes.entrySet().stream()
                .filter(page -> page.getKey().name().equals("/")
                        && !best().equals(Optional.of(page.getKey()))
                        && page.getValue().rank() > 0)
                .map(page -> " The page / loses " + page.getValue() + ".")
                .collect(joining());
    }

    Optional<Hold> hold() {
        return best().flatMap(visitor -> Holds.largest(visitor.holds().apply(requireNonNull(savings.get(visitor)))));
    }

    /** Code that only a setting keeps on the page counts, since the finding then names that setting. */
    boolean reaches(long leastBytes) {
        return best().filter(visitor -> sizeFor(visitor).rank()
                                + hold().filter(held -> held.kind() == Hold.Kind.MANUAL_CHUNK)
                                        .map(held -> held.size().rank())
                                        .orElse(0L)
                        >= Math.max(leastBytes, visitor.size().rank() / LEAST_SHARE))
                .isPresent();
    }

    /** The finding is about the user's build, whose pages are others than its traced twin's, so they are paired by route. */
    ReportData addTo(ReportData data, UnaryOperator<Size> marked) {
        Map<String, Size> byRoute = new HashMap<>();
        sizes.forEach((visitor, size) -> byRoute.put(visitor.name(), marked.apply(size)));
        return data.asDeferral()
                .withSavings(marked.apply(sizeFor(best().orElseThrow())))
                .withPageSavings(page -> byRoute.getOrDefault(page.route(), Size.sum(List.of())));
    }
}
