package dev.bundledoctor.cli.dist;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.stream.Stream;

/** The packages, built by the documented command and installed as a user would, once for all of a run's JVMs. */
final class Distribution {
    static final Path FOLDER = Run.PROJECT.resolve("doctor-cli/target/packed/dist");
    static final Path INSTALLED = install(Run.PROJECT.resolve("doctor-cli/target/installed"));
    static final Path NODE = INSTALLED.resolve("bin/node");

    /** An environment in which there is Node and no Java. */
    static final Map<String, String> ENVIRONMENT = Map.of(
            "PATH",
            NODE.getParent().toString(),
            "JAVA_HOME",
            "",
            "DOCTOR_CACHE_DIR",
            INSTALLED.resolve(".cache").toString(),
            "NO_COLOR",
            "1");

    private Distribution() {}

    private static Path install(Path folder) {
        Path stamp = folder.resolve("run-" + System.getProperty("build.started").replaceAll("\\W", ""));
        try (FileChannel lock = FileChannel.open(
                folder.resolveSibling("install.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            if (!Files.exists(stamp)) {
                Run.process(Run.PROJECT, Map.of(), "rm", "-rf", folder).expect(0);
                Run.process(
                                Run.PROJECT,
                                Map.of(),
                                "mvn",
                                "-B",
                                "-q",
                                "-Pdist",
                                "-Dbuild.folder=target/packed",
                                "package")
                        .expect(0);
                App.in(folder)
                        .link(
                                "bin/node",
                                Run.process(folder, Map.of(), "node", "-p", "process.execPath")
                                        .out()
                                        .strip());
                npm(folder, Map.of(), "install", "--save-dev", main()).expect(0);
                npm(folder, Map.of(), "install", "--save-optional", runtime()).expect(0);
                Files.createFile(stamp);
            }
            return folder;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static Path main() {
        return tarball("bundle-doctor-\\d.*");
    }

    static Path runtime() {
        return tarball("bundle-doctor-[a-z].*");
    }

    private static Path tarball(String name) {
        return App.files(FOLDER, ".tgz").stream()
                .filter(file -> file.getFileName().toString().matches(name))
                .findFirst()
                .orElseThrow();
    }

    static Run npm(Path folder, Map<String, String> environment, Object... args) {
        return Run.process(
                folder,
                environment,
                Stream.concat(Stream.of("npm", "--no-audit", "--no-fund", "--prefer-offline"), Stream.of(args))
                        .toArray());
    }

    /** Lets a project import the npm package, and these of the tools. */
    static App link(App app, String... tools) {
        app.link(
                "node_modules/bundle-doctor",
                INSTALLED.resolve("node_modules/bundle-doctor").toString());
        Stream.of(tools)
                .forEach(name -> app.link(
                        "node_modules/" + name,
                        App.TOOLS.resolve("node_modules/" + name).toString()));
        return app;
    }

    /** Runs Node in a project. Both of its streams are in the result's {@code out}. */
    static Run node(App app, Object... args) {
        Run run = Run.process(
                app.folder(),
                ENVIRONMENT,
                Stream.concat(Stream.of(NODE), Stream.of(args)).toArray());
        return new Run(run.exitCode(), run.out() + run.err(), run.out() + run.err());
    }
}
