package dev.bundledoctor.internal.edit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.support.Failures;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The user's command that builds, run by their shell. */
public record BuildCommand(String text, Path folder, Map<String, String> environment) {
    private static final int LINES_KEPT = 15;

    /** Runs it, and returns the end of its output if it fails. */
    public Optional<String> run() {
        List<String> shell = File.separatorChar == '\\' ? List.of("cmd", "/c", text) : List.of("sh", "-c", text);
        try {
            ProcessBuilder builder =
                    new ProcessBuilder(shell).directory(folder.toFile()).redirectErrorStream(true);
            builder.environment().putAll(environment);
            return await(builder.start());
        } catch (IOException failure) {
            throw new DoctorException("Cannot run `" + text + "`: " + Failures.describe(failure) + ".", failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new DoctorException("The run was interrupted.", interrupted);
        }
    }

    private static Optional<String> await(Process process) throws IOException, InterruptedException {
        Thread stop = new Thread(() -> Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList()
                .forEach(ProcessHandle::destroy));
        Runtime.getRuntime().addShutdownHook(stop);
        process.getOutputStream().close();
        Deque<String> last = new ArrayDeque<>();
        try (BufferedReader output = process.inputReader(UTF_8)) {
            output.lines().filter(line -> !line.isBlank()).forEach(line -> {
                last.add(line.replaceAll("\u001b\\[[\\d;]*[A-Za-z]", ""));
                if (last.size() > LINES_KEPT) {
                    last.pop();
                }
            });
        }
        int code = process.waitFor();
        try {
            Runtime.getRuntime().removeShutdownHook(stop);
        } catch (IllegalStateException shuttingDown) {
            throw new DoctorException("The run was interrupted.", shuttingDown);
        }
        last.add("It ended with exit code " + code + ".");
        return code == 0 ? Optional.empty() : Optional.of(String.join("\n", last));
    }
}
