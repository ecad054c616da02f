package dev.bundledoctor.internal.tools.files;

import dev.bundledoctor.internal.tools.support.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** The native parser is unpacked into Java's temporary folder and run from there. */
public final class TemporaryFolder {
    private static final String CURE = " Choose another with DOCTOR_JAVA_OPTS=-Djava.io.tmpdir=FOLDER.";

    /** Longer than any of the parser's libraries, so that a folder which is nearly full fails the probe too. */
    private static final int PROBE_BYTES = 2_000_000;

    private TemporaryFolder() {}

    /** Tries the folder, and returns why it cannot serve, with the cure. */
    public static Optional<String> problem() {
        String folder = System.getProperty("java.io.tmpdir");
        return faultOf(folder)
                .map(fault -> "The JavaScript parser cannot load from the temporary folder " + folder + ": " + fault
                        + "." + CURE);
    }

    /** Tells whether a rule was skipped for this reason. */
    public static boolean isCauseOf(String reason) {
        return reason.endsWith(CURE);
    }

    private static Optional<String> faultOf(String folder) {
        try {
            Path probe = Files.createTempFile(Path.of(folder), "doctor", ".probe");
            try {
                Files.write(probe, new byte[PROBE_BYTES]);
                boolean runs = probe.toFile().setExecutable(true) && Files.isExecutable(probe);
                return runs ? Optional.empty() : Optional.of("it does not allow running code");
            } finally {
                Files.delete(probe);
            }
        } catch (IOException failure) {
            return Optional.of(Failures.describe(failure));
        } catch (InvalidPathException invalid) {
            return Optional.of("that is no path");
        }
    }
}
