package dev.bundledoctor.internal.check.history;

import dev.bundledoctor.internal.facts.Commit;
import dev.bundledoctor.internal.facts.Outline;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One state of the project. Several snapshots of one commit, as one for each app, make one point.
 *
 * @param date the commit's, or else the file's
 */
public record Point(Optional<Commit> commit, Instant date, List<Path> files, Map<Track, Figure> figures) {
    /** A first load, with the build and the file that it is from. */
    public record Figure(Outline.FirstLoad load, Outline build, Path file) {}

    /** One snapshot, and when its file was saved. */
    public record Saved(Path file, Optional<Commit> commit, Instant time, List<Outline> builds) {}

    /** Returns a point for each snapshot. An app's name counts only among several apps, so that a new name starts no new series. */
    public static List<Point> of(List<Saved> all, Predicate<String> isWanted) {
        boolean hasApps = all.stream()
                .anyMatch(saved -> saved.builds().stream().anyMatch(Outline::isInWorkspace)
                        || saved.builds().stream().map(Outline::app).distinct().count() > 1);
        return all.stream().map(saved -> of(saved, hasApps, isWanted)).toList();
    }

    /** A compiler's name counts only where an earlier build of the app has the same page. */
    private static Point of(Saved saved, boolean hasApps, Predicate<String> isWanted) {
        Map<Track, Figure> figures = new LinkedHashMap<>();
        for (Outline build : saved.builds()) {
            String app = hasApps ? build.app() : "";
            String compiler =
                    build.build().isEmpty() ? "build " + (saved.builds().indexOf(build) + 1) : build.build();
            for (Outline.FirstLoad load : build.loads()) {
                Track plain = new Track(app, "", load.name(), load.isPage());
                if (isWanted.test(load.name())) {
                    figures.put(
                            figures.containsKey(plain) ? new Track(app, compiler, load.name(), load.isPage()) : plain,
                            new Figure(load, build, saved.file()));
                }
            }
        }
        return new Point(
                saved.commit(), saved.commit().map(Commit::date).orElse(saved.time()), List.of(saved.file()), figures);
    }

    /** Returns the commit's id, unless there were changes beside it. */
    public Optional<String> cleanId() {
        return commit.filter(one -> !one.hasChanges()).map(Commit::id);
    }

    Point with(Point later) {
        Map<Track, Figure> both = new LinkedHashMap<>(figures);
        both.putAll(later.figures);
        return new Point(
                commit,
                date,
                Stream.concat(files.stream(), later.files.stream()).toList(),
                both);
    }

    /** Returns the commit's short id and subject, or the file's name. */
    public String title() {
        return commit.map(one ->
                        one.shortId() + " " + one.subject() + (one.hasChanges() ? " (with uncommitted changes)" : ""))
                .orElseGet(() -> String.valueOf(files.get(0).getFileName()));
    }

    public LocalDate day() {
        return LocalDate.ofInstant(date, ZoneOffset.UTC);
    }
}
