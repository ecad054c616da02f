package dev.bundledoctor.internal.check.script;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.support.Child;
import dev.bundledoctor.internal.tools.support.Waiting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The user's Node, started to host rules. */
record NodeProcess(Child child, String greeting) {
    private static final String SCRIPT = "lib/rules/process.cjs";
    private static final Duration MOST_START = Duration.ofSeconds(30);
    private static final long MILLIS_BETWEEN_LOOKS = 2;

    static NodeProcess start(Surroundings around) {
        // The npm command passes its own Node, which may not be the one on the path.
        String node = System.getProperty("doctor.node", "node");
        ProcessBuilder builder = new ProcessBuilder(
                        node, scriptFor(around.workingFolder()).toString())
                .directory(around.workingFolder().toFile());
        builder.environment().putAll(around.environment());
        AtomicReference<@Nullable String> greeting = new AtomicReference<>();
        try {
            Child child = Child.start(
                    builder,
                    line -> {
                        if (line.startsWith(Wire.GREETING)) {
                            greeting.compareAndSet(null, line);
                        } else if (greeting.get() != null && !line.isBlank()) {
                            around.print().accept(line);
                        }
                    },
                    () -> {});
            Waiting.until(
                    () -> greeting.get() != null || child.exitCode().isPresent(), MOST_START, MILLIS_BETWEEN_LOOKS);
            String heard = greeting.get();
            if (heard == null) {
                child.close();
                throw new DoctorException(cannotStart() + child.lastOutput());
            }
            return new NodeProcess(child, heard);
        } catch (IOException failure) {
            throw new DoctorException(cannotStart(), failure);
        }
    }

    private static String cannotStart() {
        return "A rule in JavaScript or TypeScript runs in Node, which did not start. Put Node 20 or newer on the path.";
    }

    /** The launchers say where their own copy of the scripts is. A program that uses the Java API has only the project's. */
    private static Path scriptFor(Path workingFolder) {
        return Stream.concat(
                        Stream.ofNullable(System.getProperty("doctor.npm")).map(Path::of),
                        ScriptFiles.installed("bundle-doctor", workingFolder).stream())
                .map(folder -> folder.resolve(SCRIPT))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(
                        () -> new DoctorException(
                                "A rule in JavaScript or TypeScript needs the npm package bundle-doctor. Install it in the project."));
    }
}
