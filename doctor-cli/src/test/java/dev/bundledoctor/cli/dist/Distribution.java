package dev.bundledoctor.cli.dist;

import dev.bundledoctor.cli.testing.App;
import dev.bundledoctor.cli.testing.Run;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** The packages, built once by the documented command and installed as a user would. */
final class Distribution {
    static final Path FOLDER = build();

    private Distribution() {}

    private static Path build() {
        Run.process(Run.PROJECT, Map.of(), "mvn", "-B", "-q", "-Pdist", "-Dbuild.folder=target/packed", "package")
                .expect(0);
        return Run.PROJECT.resolve("doctor-cli/target/packed/dist");
    }

    /** Installs the tarballs, and returns an environment in which there is Node and no Java. */
    static Map<String, String> install(Path folder) {
        App app = App.in(folder)
                .link(
                        "bin/node",
                        Run.process(folder, Map.of(), "node", "-p", "process.execPath")
                                .out()
                                .strip());
        Stream<Object> tarballs = App.files(FOLDER, ".tgz").stream().map(Object.class::cast);
        Run.process(
                        folder,
                        Map.of(),
                        Stream.concat(
                                        Stream.of("npm", "install", "--no-audit", "--no-fund", "--prefer-offline"),
                                        tarballs)
                                .toArray())
                .expect(0);
        return Map.of(
                "PATH",
                app.folder().resolve("bin").toString(),
                "JAVA_HOME",
                "",
                "DOCTOR_CACHE_DIR",
                folder.resolve(".cache").toString(),
                "NO_COLOR",
                "1");
    }
}
