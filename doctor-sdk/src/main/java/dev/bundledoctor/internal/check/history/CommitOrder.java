package dev.bundledoctor.internal.check.history;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.bundledoctor.internal.facts.Commit;
import dev.bundledoctor.internal.tools.support.Git;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Puts points in the order of their commits. */
public final class CommitOrder {
    private CommitOrder() {}

    /**
     * Dates give the order at first. A rebase gives many commits one date, and a clock may be wrong, so the commits that git
     * knows then change places until each follows its parents.
     *
     * @param points in the order in which their files were saved
     */
    public static List<Point> sort(List<Point> points, Git git) {
        Map<Object, Point> merged = new LinkedHashMap<>();
        points.forEach(
                point -> merged.merge(point.cleanId().<Object>map(id -> id).orElse(point.files()), point, Point::with));
        List<Point> byDate = merged.values().stream()
                .sorted(Comparator.comparing(Point::date)
                        .thenComparing(point -> point.cleanId().isEmpty()))
                .toList();
        Map<String, Integer> ranks = ranksOf(byDate, git);
        Predicate<Point> isKnown = point ->
                point.commit().filter(commit -> ranks.containsKey(commit.id())).isPresent();
        Iterator<Point> known = byDate.stream()
                .filter(isKnown)
                .sorted(Comparator.comparing(point ->
                        requireNonNull(ranks.get(point.commit().orElseThrow().id()))))
                .iterator();
        return byDate.stream()
                .map(point -> isKnown.test(point) ? known.next() : point)
                .toList();
    }

    private static Map<String, Integer> ranksOf(List<Point> points, Git git) {
        String ids = points.stream()
                .flatMap(point -> point.commit().stream())
                .map(Commit::id)
                .filter(id -> id.matches("\\p{XDigit}+"))
                .map(id -> id + "\n")
                .collect(joining());
        Map<String, Integer> ranks = new HashMap<>();
        git.askWith(ids, "rev-list", "--ignore-missing", "--date-order", "--reverse", "--stdin")
                .orElse(List.of())
                .forEach(id -> ranks.put(id, ranks.size()));
        return ranks;
    }
}
