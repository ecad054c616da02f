package dev.bundledoctor.internal.tools.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.graph.DoctorException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** Asks git about the repository that a folder is in. */
public record Git(Path folder, Map<String, String> environment) {
    /** A hook runs with these set, and they would lead a command in another worktree back to the user's own. */
    public static final List<String> PLACING_VARIABLES = List.of("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE");

    /** Returns the lines that a command prints, or nothing if it fails or there is no git. */
    public Optional<List<String>> ask(String... words) {
        return askWith("", words);
    }

    public Optional<List<String>> askWith(String input, String... words) {
        try {
            return Optional.of(answer(input, words));
        } catch (DoctorException failed) {
            return Optional.empty();
        }
    }

    /** Returns the lines that a command prints, or throws with git's own words. */
    public List<String> require(String... words) {
        return answer("", words);
    }

    private List<String> answer(String input, String... words) {
        ProcessBuilder builder = new ProcessBuilder(Stream.concat(
                                Stream.of(
                                        "git",
                                        "--no-optional-locks",
                                        "-c",
                                        "log.showSignature=false",
                                        "-c",
                                        "core.hooksPath=/dev/null"),
                                Stream.of(words))
                        .toList())
                .directory(folder.toFile());
        builder.environment().putAll(environment);
        builder.environment().keySet().removeAll(PLACING_VARIABLES);
        try {
            Process process = builder.start();
            FutureTask<byte[]> complaint = new FutureTask<>(process.getErrorStream()::readAllBytes);
            new Thread(complaint, "doctor-git").start();
            try (OutputStream in = process.getOutputStream()) {
                in.write(input.getBytes(UTF_8));
            }
            String answer = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.waitFor() != 0) {
                throw new DoctorException("`git " + String.join(" ", words) + "` failed: "
                        + new String(complaint.get(), UTF_8)
                                .strip()
                                .lines()
                                .findFirst()
                                .orElse(""));
            }
            return answer.lines().toList();
        } catch (IOException | ExecutionException failure) {
            throw new DoctorException(
                    "Cannot run git: " + failure.getMessage() + ". Install it, and put it on the path.", failure);
        } catch (InterruptedException interrupted) {
            throw Waiting.interrupted(interrupted);
        }
    }
}
