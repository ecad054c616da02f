package dev.bundledoctor.cli.testing;

import dev.bundledoctor.cli.internal.start.Main;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the command line. */
public final class Cli {
    private Cli() {}

    /** Runs the command inside this JVM. */
    public static Run doctor(Path workingFolder, Object... args) {
        return inConsole(workingFolder, new byte[0], Map.of(), false, args);
    }

    public static Run inConsole(
            Path workingFolder, byte[] in, Map<String, String> environment, boolean terminal, Object... args) {
        String[] words = Stream.of(args).map(Object::toString).toArray(String[]::new);
        return Run.captured(workingFolder, in, environment, terminal, console -> Main.run(console, words));
    }

    /** Runs {@code ./doctor} as a process. */
    public static Run launcher(Path workingFolder, Object... args) {
        return Run.process(
                workingFolder,
                Map.of(),
                Stream.concat(Stream.of(Run.PROJECT.resolve("doctor")), Stream.of(args))
                        .toArray());
    }

    /** Runs {@code check --format json}. */
    public static Run check(Path stats, Object... more) {
        return doctor(
                stats.getParent(),
                Stream.concat(Stream.of("check", stats, "--format", "json"), Stream.of(more))
                        .toArray());
    }
}
