package dev.bundledoctor.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.edit.BuildCommand;
import dev.bundledoctor.internal.tools.support.Child;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.Git;
import dev.bundledoctor.internal.tools.support.Scratch;
import dev.bundledoctor.internal.tools.support.Waiting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One commit, checked out in the temporary folder. It is removed when it is closed, and also if this program is interrupted. */
final class Worktree implements AutoCloseable {
    private static final String PREFIX = "doctor-replay-";
    private static final Pattern LISTED =
            Pattern.compile("worktree (.*[/\\\\]" + PREFIX + "(\\d{1,10})-\\d+[/\\\\][^/\\\\]+)");
    private static final long MILLIS_BETWEEN_LOOKS = 50;

    private final Git git;
    private final Path top;
    private final Thread hook = new Thread(this::remove, "doctor-remove-worktree");
    private @Nullable Child build;
    private boolean isRemoved;

    /** Makes only the folder, which has the repository's name, since an app with no name of its own takes that. */
    Worktree(Git git, String name) {
        this.git = git;
        try {
            this.top = Files.createTempDirectory(
                            PREFIX + ProcessHandle.current().pid() + "-")
                    .toRealPath()
                    .resolve(name);
        } catch (IOException failure) {
            throw new DoctorException(
                    "Cannot make a temporary folder: " + Failures.describe(failure)
                            + ". Set TMPDIR to one that has room.",
                    failure);
        }
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Removes the worktrees that a killed run has left. */
    static void sweep(Git git) {
        git.require("worktree", "list", "--porcelain").stream()
                .map(LISTED::matcher)
                .filter(line -> line.matches()
                        && ProcessHandle.of(Long.parseLong(line.group(2)))
                                .flatMap(owner -> owner.info().command())
                                .isEmpty())
                .forEach(line -> remove(git, Path.of(line.group(1))));
    }

    synchronized Path checkOut(String commit) {
        requireOpen();
        git.require("worktree", "add", "--quiet", "--detach", top.toString(), commit);
        return top;
    }

    /** Runs a command in a folder, and throws with the end of its output if it fails. */
    void run(String command, Path folder) {
        try (Child child = start(command, folder)) {
            Waiting.until(() -> child.exitCode().isPresent(), Duration.ofDays(1), MILLIS_BETWEEN_LOOKS);
            if (child.exitCode().orElse(-1) != 0) {
                throw new DoctorException(
                        "The command ended with exit code " + child.exitCode().orElse(-1) + "." + child.lastOutput());
            }
        } catch (IOException failure) {
            throw new DoctorException("Cannot run `" + command + "`: " + Failures.describe(failure) + ".", failure);
        }
    }

    private synchronized Child start(String command, Path folder) throws IOException {
        requireOpen();
        ProcessBuilder builder = new ProcessBuilder(Child.inShell(command)).directory(folder.toFile());
        builder.environment().putAll(git.environment());
        builder.environment().keySet().removeAll(Git.PLACING_VARIABLES);
        // A budget of that day must not fail the build. Husky would write its hooks into the config that all worktrees
        // share.
        builder.environment().putAll(Map.of(BuildCommand.PROVING, "1", "HUSKY", "0"));
        build = Child.start(builder, line -> {}, () -> {});
        return build;
    }

    private void requireOpen() {
        if (isRemoved) {
            throw new DoctorException("The run was interrupted.");
        }
    }

    @Override
    public void close() {
        remove();
        if (!Child.areBeingStopped()) {
            Runtime.getRuntime().removeShutdownHook(hook);
        }
    }

    private synchronized void remove() {
        if (!isRemoved) {
            isRemoved = true;
            Optional.ofNullable(build).ifPresent(Child::stop);
            remove(git, top);
        }
    }

    private static void remove(Git git, Path top) {
        Scratch.delete(requireNonNull(top.getParent()).toFile());
        git.ask("worktree", "remove", "--force", "--force", top.toString());
    }
}
