package dev.bundledoctor.internal.edit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.support.Child;
import dev.bundledoctor.internal.tools.support.Failures;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** The user's command that builds, run by their shell. */
public record BuildCommand(String text, Path folder, Map<String, String> environment) {
    /** Set for the build, so that a budget which the edits are meant to mend does not fail it. The plugins read it too. */
    public static final String PROVING = "DOCTOR_PROVING";

    private static final int LINES_KEPT = 15;

    /** Chosen by judgement. What the command wrote before it ended is in the pipe already, and is read at once. */
    private static final long MOST_MILLIS_FOR_OUTPUT = 500;

    /** Runs it, and returns the end of its output if it fails. */
    public Optional<String> run() {

        try {
            ProcessBuilder builder = new ProcessBuilder(Child.inShell(text))
                    .directory(folder.toFile())
                    .redirectErrorStream(true);
            builder.environment().putAll(environment);
            builder.environment().put(PROVING, "1");
            return await(builder.start());
        } catch (IOException failure) {
            throw new DoctorException("Cannot run `" + text + "`: " + Failures.describe(failure) + ".", failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new DoctorException("The run was interrupted.", interrupted);
        }
    }

    /** A child that stays in the background, such as Nx's daemon, holds the pipe open, so the end of the output is not awaited. */
    private static Optional<String> await(Process process) throws IOException, InterruptedException {
        Thread stop = new Thread(() -> stopAll(process));
        try {
            Runtime.getRuntime().addShutdownHook(stop);
        } catch (IllegalStateException shuttingDown) {
            stopAll(process);
            throw new DoctorException("The run was interrupted.", shuttingDown);
        }
        process.getOutputStream().close();
        Queue<String> last = new ConcurrentLinkedQueue<>();
        Thread reader = new Thread(() -> keepLastLines(process, last), "doctor-build-output");
        reader.setDaemon(true);
        reader.start();
        int code = process.waitFor();
        reader.join(MOST_MILLIS_FOR_OUTPUT);
        try {
            Runtime.getRuntime().removeShutdownHook(stop);
        } catch (IllegalStateException shuttingDown) {
            throw new DoctorException("The run was interrupted.", shuttingDown);
        }
        return code == 0
                ? Optional.empty()
                : Optional.of(Stream.concat(last.stream(), Stream.of("It ended with exit code " + code + "."))
                        .collect(joining("\n")));
    }

    private static void stopAll(Process process) {
        Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList()
                .forEach(ProcessHandle::destroy);
    }

    private static void keepLastLines(Process process, Queue<String> last) {
        try (BufferedReader output = process.inputReader(UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                if (!line.isBlank()) {
                    last.add(line.replaceAll("\u001b\\[[\\d;]*[A-Za-z]", ""));
                }
                if (last.size() > LINES_KEPT) {
                    last.remove();
                }
            }
        } catch (IOException unreadable) {
            last.add("The rest of its output cannot be read: " + Failures.describe(unreadable) + ".");
        }
    }
}
