package dev.bundledoctor.cli.dist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The npm runtime is linked only from a JDK that jlink supports, and holds that JDK's classes unchanged. */
class RuntimeJdkTest {
    private static final Path SCRIPTS = Run.PROJECT.resolve("doctor-cli/src/main/dist");

    /** jlink itself writes these classes for each image, to suit the modules that the image holds. */
    private static final Pattern WRITTEN_BY_JLINK =
            Pattern.compile(".*/(jdk/internal/module/SystemModules[^/]+|java/lang/invoke/\\w+\\$Holder\\.class)");

    @TempDir
    Path folder;

    private Run findJdk(Object buildingJdk, Map<String, String> environment) {
        return Run.process(folder, environment, "sh", SCRIPTS.resolve("find-jdk"), buildingJdk)
                .expect(0);
    }

    private Run packRuntime(Path jdk) {
        return Run.process(folder, Map.of(), "sh", SCRIPTS.resolve("pack-runtime"), "bundle-doctor.tgz", jdk);
    }

    /** Makes a stand-in for a JDK 25 without jmods, whose jlink says whether it can link from the run-time image. */
    private Path jdk25(String name, String linking) {
        Path jdk = folder.resolve(name);
        App.in(jdk)
                .file("release", "JAVA_VERSION=\"25.0.2\"\n")
                .file("bin/jlink", "#!/bin/sh\necho 'Linking from run-time image " + linking + "'\n");
        assertThat(jdk.resolve("bin/jlink").toFile().setExecutable(true)).isTrue();
        return jdk;
    }

    private static FileSystem imageOf(Object javaHome) throws IOException {
        return FileSystems.newFileSystem(URI.create("jrt:/"), Map.of("java.home", javaHome.toString()));
    }

    private static List<String> classesOfJavaBase(FileSystem image) throws IOException {
        try (Stream<Path> files = Files.walk(image.getPath("/modules/java.base"))) {
            return files.map(Path::toString)
                    .filter(name -> name.endsWith(".class"))
                    .filter(WRITTEN_BY_JLINK.asMatchPredicate().negate())
                    .sorted()
                    .toList();
        }
    }

    @Tag("slow")
    @Test
    void theRuntimesJavaBaseIsTheJdksOwn() throws IOException {
        String runtimePackage = Distribution.runtime().getFileName().toString().replaceAll("-\\d.*", "");
        String jdk = findJdk(System.getProperty("java.home"), Map.of()).out().strip();
        try (FileSystem own = imageOf(jdk);
                FileSystem shipped =
                        imageOf(Distribution.INSTALLED.resolve("node_modules/" + runtimePackage + "/runtime"))) {
            List<String> classes = classesOfJavaBase(own);
            assertThat(classes).contains("/modules/java.base/module-info.class").isEqualTo(classesOfJavaBase(shipped));
            for (String name : classes) {
                byte[] original = Files.readAllBytes(own.getPath(name));
                assertThat(Arrays.mismatch(original, Files.readAllBytes(shipped.getPath(name))))
                        .as("the first changed byte of %s", name)
                        .isEqualTo(-1);
            }
        }
    }

    @Test
    void aJdk25IsChosenOnlyIfItCanBeLinked() {
        Map<String, String> noneNamed = Map.of("DOCTOR_RUNTIME_JDK", "");
        Path linkable = jdk25("linkable", "enabled");
        assertThat(findJdk(linkable, noneNamed)).isEqualTo(new Run(0, linkable + "\n", ""));

        // The machine may have a better JDK 25. If it has none, the fallback is the given JDK, with a warning.
        Path unlinkable = jdk25("unlinkable", "disabled");
        assertThat(findJdk(unlinkable, noneNamed))
                .satisfiesAnyOf(
                        run -> assertThat(run.out()).doesNotContain(unlinkable.toString()),
                        run -> assertThat(run.err()).contains("No JDK 25 that jlink can link from"));
    }

    @Test
    void aJdkThatCannotBeLinkedIsRefusedWithTheCauseAndTheCure() {
        assertThat(packRuntime(jdk25("unlinkable", "disabled")).expect(1).err())
                .contains("neither jmods nor a linkable run-time image", "DOCTOR_RUNTIME_JDK", "Temurin 25");
        assertThat(packRuntime(folder.resolve("missing")).expect(1).err())
                .contains("no bin/jlink", "DOCTOR_RUNTIME_JDK");
    }
}
