package dev.bundledoctor.internal.check.history;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;

/**
 * A project's sizes over time.
 *
 * @param steps the largest first
 * @param skipped why each file that does not count was left out, by its name
 */
public record Series(List<Point> points, List<Step> steps, Map<String, String> skipped) {
    /** Returns every page and entry that any point has. Those that changed most come first, and then the heaviest. */
    public List<Track> tracks() {
        Map<Track, LongSummaryStatistics> sizes = new LinkedHashMap<>();
        points.forEach(point -> point.figures()
                .forEach((track, figure) -> sizes.computeIfAbsent(track, unused -> new LongSummaryStatistics())
                        .accept(figure.load().parsed())));
        return sizes.entrySet().stream()
                .sorted(Comparator.comparingLong((Map.Entry<Track, LongSummaryStatistics> one) ->
                                one.getValue().getMin() - one.getValue().getMax())
                        .thenComparingLong(one -> -one.getValue().getMax()))
                .map(Map.Entry::getKey)
                .toList();
    }
}
