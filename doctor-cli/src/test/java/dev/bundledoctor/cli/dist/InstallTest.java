package dev.bundledoctor.cli.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The npm packages under each package manager, and on machines that their runtime does not suit. */
@Tag("slow")
class InstallTest {
    private static final String RUNTIME =
            Distribution.runtime().getFileName().toString().replaceAll("-\\d.*", "");
    private static final boolean HAS_CACHE =
            Files.exists(Distribution.INSTALLED.resolve("node_modules/" + RUNTIME + "/doctor.aot"));

    /** It needs the parser's and Brotli's native libraries, and fails the gate. */
    private static final List<Object> CHECK = List.of(
            "check",
            App.sample("esbuild"),
            "--brotli",
            "--rule",
            "ecma-version-check=[\"error\",{\"ecmaVersion\":2019}]");

    @TempDir
    Path folder;

    private Run run(Map<String, String> more, List<?> command, List<?> args) {
        Map<String, String> environment = new HashMap<>(Distribution.ENVIRONMENT);
        environment.putAll(more);
        return Run.process(
                folder,
                environment,
                Stream.of(List.of(Distribution.NODE), command, args)
                        .flatMap(List::stream)
                        .toArray());
    }

    /** With this, Java stops if it cannot use its cache. */
    private static Map<String, String> demandingTheCache() {
        return Map.of("DOCTOR_JAVA_OPTS", HAS_CACHE ? "-XX:AOTMode=on" : "");
    }

    private App vendored() throws IOException {
        Files.createDirectory(folder.resolve("vendor"));
        Files.copy(Distribution.main(), folder.resolve("vendor/doctor.tgz"));
        Files.copy(Distribution.runtime(), folder.resolve("vendor/runtime.tgz"));
        return App.in(folder);
    }

    /** Copies the main package, beside a runtime package whose Java the test provides. */
    private App withOwnRuntime(String build) {
        Path main = Distribution.INSTALLED.resolve("node_modules/bundle-doctor");
        App.copy(main, folder.resolve("node_modules/bundle-doctor"));
        return App.in(folder).file("node_modules/" + RUNTIME + "/package.json", "{\"doctorBuild\":\"" + build + "\"}");
    }

    @Test
    void theInstalledCommandStartsFromItsCacheAndWarnsOfNothing() {
        assumeTrue(HAS_CACHE, "The runtime was linked from a JDK before 25.");
        Path log = folder.resolve("classes.log");
        Run run = run(
                Map.of(
                        "DOCTOR_JAVA_OPTS",
                        "-Xlog:class+load:file=" + log,
                        "HOME",
                        "/dev/null/none",
                        "DOCTOR_CACHE_DIR",
                        ""),
                List.of(Distribution.INSTALLED.resolve("node_modules/.bin/doctor")),
                CHECK);
        assertThat(run.expect(1).err()).doesNotContainIgnoringCase("warning:");
        assertThat(App.read(log))
                .contains(
                        "start.Main source: shared objects file",
                        "picocli.CommandLine source: shared objects file",
                        "json.JsonReader source: shared objects file");
    }

    @Test
    void afterItsFirstRunTheCommandNeedsNodeOnlyWhereTheRuntimeIsOfAnotherBuild() {
        assumeTrue(HAS_CACHE, "The runtime was linked from a JDK before 25.");
        Path installed = Distribution.INSTALLED.resolve("node_modules");
        App app = App.in(folder)
                .link("node_modules/" + RUNTIME, installed.resolve(RUNTIME).toString())
                .link("node_modules/.bin/doctor", "node_modules/bundle-doctor/bin/doctor.cjs");
        Run.process(folder, Map.of(), "cp", "-R", installed.resolve("bundle-doctor"), "node_modules")
                .expect(0);
        Object[] command = Stream.concat(Stream.of(folder.resolve("node_modules/.bin/doctor")), CHECK.stream())
                .toArray();
        Map<String, String> withBrokenNode = Map.of("NODE_OPTIONS", "--require ./no-such-file.cjs");

        Run first = Run.process(folder, Map.of(), command).expect(1);

        assertThat(Run.process(folder, withBrokenNode, command).expect(1).out())
                .contains("ecma-version-check")
                .isEqualTo(first.out());
        app.file("node_modules/bundle-doctor/bin/build", "another\n");
        assertThat(Run.process(folder, withBrokenNode, command).err()).contains("no-such-file.cjs");
        assertThat(Run.process(folder, Map.of(), command).expect(1).out()).isEqualTo(first.out());
    }

    @Test
    void theReleaseWorkflowsTrialPasses() {
        assumeTrue(HAS_CACHE, "The runtime was linked from a JDK before 25.");
        Run.process(
                        folder,
                        Map.of("npm_config_prefer_offline", "true"),
                        "sh",
                        Run.PROJECT.resolve("doctor-cli/src/main/dist/try-packages"),
                        Distribution.FOLDER)
                .expect(0);
    }

    @Test
    void theLockfileServesAnotherSystemToo() throws IOException {
        vendored().file("as-a-mac.cjs", "Object.defineProperty(process, 'platform', { value: 'darwin' });");
        Distribution.npm(folder, Map.of(), "install", "--package-lock-only", "--save-dev", "./vendor/doctor.tgz")
                .expect(0);
        Distribution.npm(folder, Map.of(), "install", "--package-lock-only", "--save-optional", "./vendor/runtime.tgz")
                .expect(0);
        Distribution.npm(folder, Map.of("NODE_OPTIONS", "--require ./as-a-mac.cjs"), "ci")
                .expect(0);
        assertThat(folder.resolve("package-lock.json")).content().contains(RUNTIME);
        assertThat(folder.resolve("node_modules/" + RUNTIME)).doesNotExist();
        run(Map.of("JAVA_HOME", System.getProperty("java.home")), List.of("node_modules/.bin/doctor"), CHECK)
                .expect(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pnpm/bin/pnpm.cjs", "yarn/bin/yarn.js", "yarn4/bin/yarn.js"})
    void otherPackageManagersInstallItWithItsCache(String manager) throws IOException {
        // Only the plugins and rules in JavaScript load the dependencies, so an empty package stands in for them and no
        // registry is asked.
        String local = Run.parse(App.read(Run.PROJECT.resolve("doctor-cli/npm/package.json")))
                .get("dependencies")
                .propertyStream()
                .map(one -> "\"" + one.getKey() + "\":\"link:./empty\"")
                .collect(Collectors.joining(",", "{", "}"));
        vendored()
                .file("empty/package.json", "{\"name\":\"empty\",\"version\":\"1.0.0\"}")
                .file("yarn.lock", "")
                .file(".npmrc", "auto-install-peers=false\nstore-dir=store\n")
                .file("package.json", """
     {"name": "app", "private": true, "resolutions": %s,
      "devDependencies": {"bundle-doctor": "file:./vendor/doctor.tgz"},
      "optionalDependencies": {"%s": "file:./vendor/runtime.tgz"}}""".formatted(local, RUNTIME));
        Map<String, String> environment = new HashMap<>(demandingTheCache());
        environment.putAll(Map.of(
                "HOME",
                folder.toString(),
                "CI",
                "",
                "YARN_ENABLE_IMMUTABLE_INSTALLS",
                "false",
                "YARN_ENABLE_TELEMETRY",
                "false",
                "NO_UPDATE_NOTIFIER",
                "1",
                "PATH",
                System.getenv("PATH")));
        List<?> command = List.of(App.TOOLS.resolve("node_modules/" + manager));
        run(environment, command, List.of("install", manager.startsWith("yarn4") ? "--mode=skip-build" : "--offline"))
                .expect(0);
        // `pnpm doctor` is a command of pnpm's own.
        assertThat(run(
                                environment,
                                List.of(command.get(0), manager.startsWith("pnpm") ? "exec" : "run", "doctor"),
                                CHECK)
                        .expect(1)
                        .out())
                .contains("ecma-version-check");
    }

    @Test
    void aRuntimeThatCannotRunGivesWayToTheMachinesJava() {
        String java = "node_modules/" + RUNTIME + "/runtime/bin/java";
        List<?> command = List.of("node_modules/bundle-doctor/bin/doctor.cjs");
        App app = withOwnRuntime("");
        // As on musl, whose loader is another file, and as on a glibc that lacks a symbol.
        for (String script : List.of("#!/lib/no-such-loader\n", "#!/bin/sh\nexit 1\n")) {
            assertThat(app.file(java, script).folder().resolve(java).toFile().setExecutable(true))
                    .isTrue();
            run(Map.of(), command, CHECK).refuses("cannot run on this system", "Install Java 17");
            assertThat(run(Map.of("JAVA_HOME", System.getProperty("java.home")), command, CHECK)
                            .expect(1)
                            .out())
                    .contains("ecma-version-check");
        }
    }

    @Test
    void aRuntimeOfAnotherBuildRunsThisBuildsJars() {
        withOwnRuntime("another")
                .link(
                        "node_modules/" + RUNTIME + "/runtime",
                        Distribution.INSTALLED
                                .resolve("node_modules/" + RUNTIME + "/runtime")
                                .toString());
        Path log = folder.resolve("classes.log");
        Run run = run(
                Map.of("DOCTOR_JAVA_OPTS", "-Xlog:class+load:file=" + log),
                List.of("node_modules/bundle-doctor/bin/doctor.cjs"),
                CHECK);
        assertThat(run.expect(1).err()).doesNotContainIgnoringCase("warning:");
        assertThat(App.read(log)).containsPattern("start.Main source: file:.*doctor.jar");
    }

    @Test
    void withoutATemporaryFolderWhatNeedsOneNamesTheCure() {
        Map<String, String> nowhere = Map.of(
                "DOCTOR_JAVA_OPTS",
                "-Djava.io.tmpdir=/dev/null/none",
                "HOME",
                "/dev/null/none",
                "DOCTOR_CACHE_DIR",
                "");
        List<?> command = List.of(Distribution.INSTALLED.resolve("node_modules/.bin/doctor"));
        Run run = run(nowhere, command, CHECK).expect(2);
        assertThat(run.out() + run.err())
                .contains("The JavaScript parser cannot load", "Brotli's native library cannot load");
        run(Map.of(), command, List.of("init", "rule", "policy")).expect(0);
        run(nowhere, command, List.of("check", App.sample("esbuild"), "--rules=rules/Policy.java"))
                .refuses("DOCTOR_CACHE_DIR");
    }
}
