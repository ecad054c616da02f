package dev.bundledoctor.internal.engine;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.facts.Commit;
import dev.bundledoctor.internal.tools.support.Child;
import dev.bundledoctor.internal.tools.support.Git;
import dev.bundledoctor.internal.tools.support.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Builds past commits, each in a worktree of its own, and adds their snapshots to a folder.
 *
 * @param range the commits, as git names them
 * @param stats what each snapshot is made of, from the working folder's place in the worktree
 */
public record Replay(String range, String command, List<String> stats, Reading reading) {

    void into(SnapshotFolder folder) {
        Session session = folder.session();
        Git git = folder.git();
        List<String> commits = commits(git);
        Set<String> known = folder.points(name -> true, new ConcurrentHashMap<>()).stream()
                .flatMap(point -> point.cleanId().stream())
                .collect(toSet());
        List<String> wanted = commits.stream().filter(id -> !known.contains(id)).toList();
        session.console()
                .tell("Building " + Words.count(wanted.size(), "commit") + " of " + range
                        + (wanted.size() < commits.size()
                                ? ". The folder has the other " + (commits.size() - wanted.size()) + "."
                                : "."));
        Worktree.sweep(git);
        List<String> failed = new ArrayList<>();
        for (String id : wanted) {
            Commit commit = Commit.named(id, git).orElseThrow();
            session.console()
                    .tell("[" + (wanted.indexOf(id) + 1) + "/" + wanted.size() + "] " + commit.shortId() + " "
                            + commit.subject());
            try {
                build(commit, folder);
            } catch (DoctorException failure) {
                if (Child.areBeingStopped()) {
                    throw new DoctorException("The run was interrupted. The same command goes on from here.", failure);
                }
                session.console()
                        .tell(("It gave no snapshot. " + failure.getMessage())
                                .indent(2)
                                .stripTrailing());
                failed.add(commit.shortId());
            }
        }
        if (failed.size() == commits.size()) {
            throw new DoctorException(
                    "No commit of " + range
                            + " gave a snapshot. A worktree has no node_modules, so --build has to install too, as in \"npm ci && npm run build\".");
        }
        if (!failed.isEmpty()) {
            session.note("These commits gave no snapshot, so the next one that did has their changes too: "
                    + String.join(", ", failed) + ".");
        }
    }

    /** A merge stands for the branch that it brings in, whose own commits would make the sizes jump to and fro. */
    private List<String> commits(Git git) {
        List<String> commits;
        try {
            commits = git.require("rev-list", "--first-parent", "--reverse", "--end-of-options", range, "--");
        } catch (DoctorException unknown) {
            throw new DoctorException(
                    unknown.getMessage()
                            + "\n--replay takes a range of this repository's commits, such as HEAD~10..HEAD. A shallow clone needs `git fetch --unshallow` first.",
                    unknown);
        }
        if (commits.isEmpty()) {
            throw new DoctorException(
                    "The range " + range + " has no commits. Put the older one first, as in HEAD~10..HEAD.");
        }
        return commits;
    }

    private void build(Commit commit, SnapshotFolder folder) {
        Console console = folder.session().console();
        List<String> place = folder.git().require("rev-parse", "--show-toplevel", "--show-prefix");
        try (Worktree tree =
                new Worktree(folder.git(), String.valueOf(Path.of(place.get(0)).getFileName()))) {
            Path here = tree.checkOut(commit.id()).resolve(place.size() > 1 ? place.get(1) : "");
            if (!Files.isDirectory(here)) {
                throw new DoctorException("The commit has no folder " + place.get(1) + ".");
            }
            tree.run(command, here);
            Reading there = reading.config().named() == null
                    ? reading
                    : reading.withConfig(ConfigChoice.namedOrDefault(
                            reading.config().file(console).toString()));
            try (Session quiet = new Session(console.muted().in(here))) {
                // A build may rewrite tracked files, such as the lockfile, and is of its commit all the same.
                new SnapshotJob(
                                stats,
                                folder.path().resolve(commit.id() + ".snapshot").toString(),
                                there)
                        .run(quiet, Optional.of(commit));
                quiet.notes.withAsides().forEach(note -> console.tell("  note: " + note));
            }
        }
    }
}
