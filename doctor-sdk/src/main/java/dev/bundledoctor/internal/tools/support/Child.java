package dev.bundledoctor.internal.tools.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** A program that runs beside this one. It is stopped with all that it has started, also if this one is interrupted. */
public final class Child implements AutoCloseable {
    private static final int LINES_KEPT = 15;
    /** Chosen by judgement. A program that has not ended this long after it was asked to is killed. */
    private static final Duration GRACE = Duration.ofSeconds(2);

    private static final long MILLIS_BETWEEN_LOOKS = 10;
    /** With it, a child leads a process group, which still holds a grandchild whose parent has gone. */
    private static final Optional<Path> SETSID = Stream.of("/usr/bin/setsid", "/bin/setsid")
            .map(Path::of)
            .filter(Files::isExecutable)
            .findFirst();

    private final Process process;
    private final Runnable cleanUp;
    private final Thread hook = new Thread(this::stop, "doctor-stop-child");
    private final Thread reader = new Thread(this::read, "doctor-child-output");
    private final Deque<String> lastLines = new ConcurrentLinkedDeque<>();
    private final Consumer<String> onLine;
    private boolean isStopped;

    private Child(Process process, Consumer<String> onLine, Runnable cleanUp) {
        this.process = process;
        this.onLine = onLine;
        this.cleanUp = cleanUp;
    }

    /** Starts a program. {@code cleanUp} runs once it has been stopped. */
    public static Child start(ProcessBuilder builder, Consumer<String> onLine, Runnable cleanUp) throws IOException {
        List<String> command = Stream.concat(SETSID.map(Path::toString).stream(), builder.command().stream())
                .toList();
        Child child =
                new Child(builder.command(command).redirectErrorStream(true).start(), onLine, cleanUp);
        try {
            Runtime.getRuntime().addShutdownHook(child.hook);
        } catch (IllegalStateException shuttingDown) {
            child.stop();
            throw Waiting.interrupted(shuttingDown);
        }
        child.process.getOutputStream().close();
        child.reader.setDaemon(true);
        child.reader.start();
        return child;
    }

    /** Returns the words by which the system's shell runs a command line. */
    public static List<String> inShell(String line) {
        return File.separatorChar == '\\' ? List.of("cmd", "/c", line) : List.of("sh", "-c", line);
    }

    /** Tells whether this program is ending, as after a signal. A child that goes then was stopped by us, and has not failed. */
    public static boolean areBeingStopped() {
        try {
            return Runtime.getRuntime().removeShutdownHook(new Thread(() -> {}));
        } catch (IllegalStateException shuttingDown) {
            return true;
        }
    }

    public OptionalInt exitCode() {
        return process.isAlive() ? OptionalInt.empty() : OptionalInt.of(process.exitValue());
    }

    /** Returns the end of what it has printed, with a line break before each line. */
    public String lastOutput() {
        Waiting.until(() -> process.isAlive() || !reader.isAlive(), GRACE, MILLIS_BETWEEN_LOOKS);
        return lastLines.stream().map(line -> "\n" + line).collect(joining());
    }

    @Override
    public void close() {
        stop();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            throw Waiting.interrupted(shuttingDown);
        }
    }

    /** Stops it and all that it has started, and returns once they have ended. */
    public synchronized void stop() {
        if (isStopped) {
            return;
        }
        isStopped = true;
        boolean wasInterrupted = Thread.interrupted();
        List<ProcessHandle> all = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
        all.forEach(ProcessHandle::destroy);
        signalGroup("TERM");
        Waiting.until(() -> all.stream().noneMatch(Child::runs), GRACE, MILLIS_BETWEEN_LOOKS);
        all.forEach(ProcessHandle::destroyForcibly);
        signalGroup("KILL");
        Waiting.until(() -> all.stream().noneMatch(Child::runs), GRACE, MILLIS_BETWEEN_LOOKS);
        cleanUp.run();
        if (wasInterrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** In a container with no init, an orphan that has ended stays listed, but has no command any more. */
    private static boolean runs(ProcessHandle handle) {
        return handle.isAlive() && handle.info().command().isPresent();
    }

    private void signalGroup(String signal) {
        if (SETSID.isEmpty()) {
            return;
        }
        try {
            new ProcessBuilder(inShell("kill -s " + signal + " -- -" + process.pid()))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .onExit()
                    .join();
        } catch (IOException noShell) {
            // Each process that was still below the child has had the signal by itself.
        }
    }

    private void read() {
        try (BufferedReader output = process.inputReader(UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                onLine.accept(line);
                // The frames of a stack would push out the message that stands above them.
                if (!line.isBlank() && !line.matches("\\s+at .*:\\d+:\\d+\\)?( \\{)?")) {
                    lastLines.add(line.replaceAll("\u001b\\[[\\d;]*[A-Za-z]", ""));
                }
                if (lastLines.size() > LINES_KEPT) {
                    lastLines.remove();
                }
            }
        } catch (IOException closed) {
            // The pipe closes when the program is stopped.
        }
    }
}
