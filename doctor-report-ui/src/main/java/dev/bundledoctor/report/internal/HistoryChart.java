package dev.bundledoctor.report.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.graph.ByteSize;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * One app's first loads over time, in the units of a drawing that is 1,000 wide and 300 high.
 *
 * @param unshown how many of its pages have no line
 */
public record HistoryChart(
        String app,
        List<Line> lines,
        List<Tick> ticks,
        List<Mark> marks,
        String firstDay,
        String lastDay,
        int unshown) {
    private static final int MOST_LINES = 8;
    private static final int TICKS = 4;
    private static final int LEFT = 70;
    private static final int WIDTH = 915;
    private static final int BOTTOM = 275;
    private static final int HEIGHT = 260;

    /** Pages whose sizes were always the same, as a path that changes level at each commit. */
    public record Line(String name, int colour, String path, String first, String last) {}

    /** A level on the scale of sizes. */
    public record Tick(long y, String size) {}

    /** A step, which leads to its changes. */
    public record Mark(long x, long y, int radius, String link, String title) {}

    private record Scale(int points, long most) {
        long x(int point) {
            return LEFT + Math.round((double) WIDTH * point / Math.max(1, points - 1));
        }

        long y(long bytes) {
            return BOTTOM - Math.round((double) HEIGHT * bytes / Math.max(1, most));
        }
    }

    static List<HistoryChart> of(JsonNode points, List<JsonNode> steps) {
        Map<String, Map<String, NavigableMap<Integer, Long>>> apps = new TreeMap<>();
        IntStream.range(0, points.size())
                .forEach(point -> HistoryView.loadsOf(points.get(point))
                        .forEach(load -> apps.computeIfAbsent(HistoryView.appOf(load), unused -> new TreeMap<>())
                                .computeIfAbsent(HistoryView.nameOf(load), unused -> new TreeMap<>())
                                .put(point, load.at("/initial/parsed").asLong())));
        return apps.entrySet().stream()
                .map(app -> of(app.getKey(), app.getValue(), points, steps))
                .toList();
    }

    private static HistoryChart of(
            String app, Map<String, NavigableMap<Integer, Long>> pages, JsonNode points, List<JsonNode> steps) {
        Map<NavigableMap<Integer, Long>, List<String>> alike = new LinkedHashMap<>();
        pages.forEach((name, sizes) ->
                alike.computeIfAbsent(sizes, unused -> new ArrayList<>()).add(name));
        List<Map.Entry<NavigableMap<Integer, Long>, List<String>>> shown = alike.entrySet().stream()
                .sorted(Comparator.comparingLong(
                        line -> Collections.min(line.getKey().values())
                                - Collections.max(line.getKey().values())))
                .limit(MOST_LINES)
                .toList();
        Scale scale = new Scale(
                points.size(),
                pages.values().stream()
                        .mapToLong(sizes -> Collections.max(sizes.values()))
                        .max()
                        .orElse(0));
        List<JsonNode> own = steps.stream()
                .filter(step -> HistoryView.loadsOf(step)
                        .anyMatch(load -> HistoryView.appOf(load).equals(app)))
                .toList();
        return new HistoryChart(
                app,
                IntStream.range(0, shown.size())
                        .mapToObj(at ->
                                line(shown.get(at).getValue(), at, shown.get(at).getKey(), scale))
                        .toList(),
                IntStream.rangeClosed(0, TICKS)
                        .mapToLong(tick -> scale.most() * tick / TICKS)
                        .mapToObj(bytes -> new Tick(scale.y(bytes), new ByteSize(bytes).toString()))
                        .toList(),
                // The largest steps are drawn last, so that small ones do not cover them.
                IntStream.range(0, own.size())
                        .map(at -> own.size() - 1 - at)
                        .mapToObj(rank -> mark(own.get(rank), rank < MOST_LINES, pages, scale))
                        .toList(),
                HistoryView.dayOf(points.path(0)),
                HistoryView.dayOf(points.path(points.size() - 1)),
                pages.size()
                        - shown.stream()
                                .mapToInt(line -> line.getValue().size())
                                .sum());
    }

    private static Line line(List<String> names, int colour, NavigableMap<Integer, Long> sizes, Scale scale) {
        StringBuilder path = new StringBuilder("M" + scale.x(sizes.firstKey()) + " "
                + scale.y(sizes.firstEntry().getValue()));
        sizes.forEach((point, bytes) -> path.append("H" + scale.x(point) + "V" + scale.y(bytes)));
        return new Line(
                names.get(0) + (names.size() > 1 ? ", like " + (names.size() - 1) + " more" : ""),
                colour,
                path.toString(),
                new ByteSize(sizes.firstEntry().getValue()).toString(),
                new ByteSize(sizes.lastEntry().getValue()).toString());
    }

    private static Mark mark(
            JsonNode step, boolean isLarge, Map<String, NavigableMap<Integer, Long>> pages, Scale scale) {
        int point = step.path("point").asInt();
        String page = HistoryView.nameOf(HistoryView.loadsOf(step).findFirst().orElseThrow());
        return new Mark(
                scale.x(point),
                scale.y(requireNonNull(pages.get(page)).getOrDefault(point, 0L)),
                isLarge ? 7 : 3,
                "#" + HistoryView.idOf(step),
                HistoryView.signed(step.at("/delta/parsed").asLong()) + " on " + page + ": "
                        + step.path("title").asText());
    }
}
