package dev.bundledoctor.internal.facts;

import dev.bundledoctor.internal.tools.support.Git;
import java.time.Instant;
import java.util.Optional;

/**
 * The commit that a snapshot was made from.
 *
 * @param hasChanges whether tracked files differed from it
 */
public record Commit(String id, Instant date, String subject, boolean hasChanges) {
    private static final int SHORT_ID = 7;

    /** Returns the commit that is checked out, if the folder is in a repository that has one. */
    public static Optional<Commit> checkedOut(Git git) {
        return named("HEAD", git)
                .map(head -> new Commit(
                        head.id,
                        head.date,
                        head.subject,
                        git.ask("status", "--porcelain", "--untracked-files=no")
                                .filter(lines -> !lines.isEmpty())
                                .isPresent()));
    }

    public static Optional<Commit> named(String revision, Git git) {
        return git.ask("log", "-1", "--encoding=UTF-8", "--format=%H%n%ct%n%s", revision, "--")
                .filter(lines -> lines.size() >= 2)
                .map(lines -> new Commit(
                        lines.get(0),
                        Instant.ofEpochSecond(Long.parseLong(lines.get(1))),
                        String.join(" ", lines.subList(2, lines.size())),
                        false));
    }

    public String shortId() {
        return id.substring(0, Math.min(SHORT_ID, id.length()));
    }
}
