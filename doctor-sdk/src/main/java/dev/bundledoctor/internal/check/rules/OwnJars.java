package dev.bundledoctor.internal.check.rules;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.support.Failures;
import java.io.IOException;
import java.net.URI;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipFile;

/** Finds the jars that the program's classes come from, which rules are compiled against. */
public final class OwnJars {
    private OwnJars() {}

    /**
     * Returns the jar that holds a class. In the npm package the classes are inside the runtime image, so the jar is
     * looked for in the folder that the launcher names in {@code doctor.jars}.
     */
    public static Path of(Class<?> type) {
        URI place = URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString());
        if (!"jrt".equals(place.getScheme())) {
            return Path.of(place);
        }
        Path folder = Path.of(System.getProperty("doctor.jars", ""));
        String cure = ". Install the package bundle-doctor again.";
        try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder, "*.jar")) {
            for (Path jar : jars) {
                try (ZipFile zip = new ZipFile(jar.toFile())) {
                    if (zip.getEntry(type.getName().replace('.', '/') + ".class") != null) {
                        return jar;
                    }
                }
            }
        } catch (IOException failure) {
            throw new DoctorException(
                    "Cannot read the jars in " + folder + ": " + Failures.describe(failure) + cure, failure);
        }
        throw new DoctorException("No jar in " + folder + " holds " + type.getName() + cure);
    }
}
