package dev.bundledoctor.cli.internal.start;

import dev.bundledoctor.internal.engine.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs a file of command lines in one process, from which Java makes the runtime's ahead-of-time cache. */
public final class Training {
    private Training() {}

    public static void main(String[] args) throws IOException {
        Main.spareLookups();
        for (String line : Files.readAllLines(Path.of(args[0]))) {
            if (Main.run(Console.silent(), line.split(" ")) != 0) {
                Main.run(Console.ofProcess(), line.split(" "));
                throw new IllegalStateException("The training failed at: " + line);
            }
        }
        // Leaving this way loads classes too.
        System.exit(0);
    }
}
