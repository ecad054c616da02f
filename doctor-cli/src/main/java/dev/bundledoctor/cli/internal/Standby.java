package dev.bundledoctor.cli.internal;

import dev.bundledoctor.internal.json.JsonReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** Lets a bundler plugin start the program before the build, and send its arguments after it. */
final class Standby {
    private Standby() {}

    static boolean isAsked() {
        return Boolean.getBoolean("doctor.standby");
    }

    /** Reads one line, a JSON array, and leaves the rest for the command. Empty if the plugin went away first. */
    static Optional<String[]> awaitArguments(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                return Optional.empty();
            }
            line.write(next);
        }
        return Optional.ofNullable(JsonReader.of(line.toByteArray()).names())
                .map(arguments -> arguments.toArray(String[]::new));
    }
}
