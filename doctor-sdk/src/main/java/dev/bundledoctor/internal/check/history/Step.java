package dev.bundledoctor.internal.check.history;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.tools.support.Git;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;

/**
 * What one point changed in one app.
 *
 * @param index the point's place in the series
 * @param since the last point before it that had the app
 * @param commits how many commits lie between the two, if git was asked and knows
 * @param changes the first loads that changed, the largest change first
 * @param causes empty until both snapshots are read whole
 */
public record Step(int index, Point point, Point since, OptionalInt commits, List<Change> changes, List<Cause> causes) {
    /** Chosen by judgement. A minifier's choice of names moves a package by less than this. */
    private static final int LEAST_PACKAGE_BYTES = 200;

    /** One first load, against the last point that had it. */
    public record Change(Track track, Point.Figure before, Point.Figure after) {
        public long parsed() {
            return after.load().parsed() - before.load().parsed();
        }

        public OptionalLong gzip() {
            return before.load().gzip().isPresent() && after.load().gzip().isPresent()
                    ? OptionalLong.of(after.load().gzip().getAsLong()
                            - before.load().gzip().getAsLong())
                    : OptionalLong.empty();
        }
    }

    /** Code that came or went for one reason, with its packages and its parsed bytes. */
    public record Cause(String text, Location location, List<String> packages, long parsed) {}

    /** Returns the steps of a series, the largest first. A page that is new or gone makes none. */
    public static List<Step> in(List<Point> points) {
        Map<Track, Point.Figure> last = new HashMap<>();
        Map<String, Point> lastOfApp = new HashMap<>();
        List<Step> steps = new ArrayList<>();
        for (int index = 0; index < points.size(); index++) {
            Map<String, List<Change>> byApp = new TreeMap<>();
            points.get(index)
                    .figures()
                    .forEach((track, figure) -> Optional.ofNullable(last.put(track, figure))
                            .map(before -> new Change(track, before, figure))
                            .filter(change -> change.parsed() != 0)
                            .ifPresent(change -> byApp.computeIfAbsent(track.app(), unused -> new ArrayList<>())
                                    .add(change)));
            for (List<Change> changes : byApp.values()) {
                changes.sort(Comparator.comparingLong(change -> -Math.abs(change.parsed())));
                steps.add(new Step(
                        index,
                        points.get(index),
                        requireNonNull(lastOfApp.get(changes.get(0).track().app())),
                        OptionalInt.empty(),
                        List.copyOf(changes),
                        List.of()));
            }
            for (Track track : points.get(index).figures().keySet()) {
                lastOfApp.put(track.app(), points.get(index));
            }
        }
        steps.sort(Comparator.comparingLong(step -> -Math.abs(step.largest().parsed())));
        return List.copyOf(steps);
    }

    public Change largest() {
        return changes.get(0);
    }

    /** Returns by how much each package changed in the whole build, the largest change first. */
    public List<Map.Entry<String, Long>> packages() {
        Map<String, Long> before = largest().before().build().packages();
        Map<String, Long> after = largest().after().build().packages();
        Map<String, Long> changes = new TreeMap<>(after);
        before.forEach((name, bytes) -> changes.merge(name, -bytes, Long::sum));
        return changes.entrySet().stream()
                .filter(change -> Math.abs(change.getValue()) >= LEAST_PACKAGE_BYTES)
                .sorted(Comparator.comparingLong(change -> -Math.abs(change.getValue())))
                .toList();
    }

    /** Returns it with its causes, and with the number of commits that it covers. */
    public Step traced(List<Cause> found, Git git) {
        Optional<String> range = since.commit().flatMap(from -> point.commit().map(to -> from.id() + ".." + to.id()));
        OptionalInt count = range
                .flatMap(ids -> git.ask("rev-list", "--count", "--first-parent", "--end-of-options", ids, "--"))
                .stream()
                .flatMap(List::stream)
                .mapToInt(Integer::parseInt)
                .findFirst();
        return new Step(index, point, since, count, changes, found);
    }
}
