package dev.bundledoctor.cli.ci;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.internal.fixtures.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What would let a failing build through, or let its source out. */
class WeakVerdictTest {
    private static final String GROWTH = "entry-growth-limit=[\"error\",{\"maxInitialGrowth\":\"1 kB\"}]";

    @TempDir
    Path folder;

    private Path snapshot(Path stats) {
        Cli.doctor(folder, "snapshot", stats, "-o", "base.snapshot").expect(0);
        return folder.resolve("base.snapshot");
    }

    @Test
    void aRenamedEntryIsStillCompared() {
        App app = App.in(folder.resolve("app"))
                .file("src/main.js", "window.a = 1;")
                .file("src/other.js", "window.b = 1;");
        Path base = snapshot(app.build("rspack", "{ entry: { main: './src/main.js', other: './src/other.js' } }"));
        Path stats = app.file("src/main.js", "window.a = " + App.text("a", 5000))
                .build("rspack", "{ entry: { shop: './src/main.js', other: './src/other.js' } }");
        assertThat(Cli.check(stats, "--base", base, "--rule", GROWTH).expect(1).out())
                .contains("The initial load of shop grew by 5.0 kB");
    }

    @Test
    void anotherProjectsBaseGivesNoVerdictOnNewPackages() {
        Path stats = App.in(folder.resolve("app"))
                .file("start.js", "window.a = 1;")
                .build("esbuild", "{ entryPoints: { main: 'start.js' } }");
        assertThat(Cli.check(stats, "--base", snapshot(App.sample("esbuild")), "--rule", "no-new-packages=error")
                        .expect(2)
                        .out())
                .contains("The base shares none of its own files");
    }

    @Test
    void aBaseThatMayBeMissingIsNamedInEveryFormatAndTheReport() {
        for (String format : List.of("json", "markdown", "sarif", "junit", "github", "gitlab")) {
            assertThat(Cli.doctor(
                                    folder,
                                    "analyze",
                                    App.sample("esbuild"),
                                    "--base",
                                    "none",
                                    "--allow-missing-base",
                                    "--rule",
                                    GROWTH,
                                    "--format",
                                    format)
                            .expect(0)
                            .out())
                    .as(format)
                    .contains("does not exist yet");
        }
        assertThat(App.read(folder.resolve("doctor-report.html"))).contains("does not exist yet");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rspack", "webpack"})
    void aFailedBuildFailsAtAnyLevelAndItsSourceStaysOut(String bundler) throws IOException {
        App app = App.in(folder)
                .file("src/main.js", "const password = 'hunter2' oops;")
                .file("doctor.config.json", "{ linter: { level: 'Warn' } }");
        Path stats = app.build(bundler);
        assertThat(Run.parse(App.read(stats)).get("errors").toString()).contains("hunter2");
        assertThat(Cli.doctor(folder, "check", stats).expect(1).out())
                .containsAnyOf("Expected a semicolon", "Unexpected token");

        Cli.doctor(folder, "analyze", stats, "--no-source", "--format", "json=out.json", "--format", "sarif=out.sarif")
                .expect(1);
        Stream.of("out.json", "out.sarif", "doctor-report.html")
                .forEach(file ->
                        assertThat(App.read(folder.resolve(file))).as(file).doesNotContain("hunter2"));
        try (Server server = new Server("204")) {
            Cli.doctor(folder, "check", stats, "--rule", "upload-data=[\"warn\",{\"url\":\"" + server.url() + "\"}]")
                    .expect(1);
            assertThat(server.requests.get(0).body()).contains("build-errors").doesNotContain("hunter2");
        }
    }

    @Test
    void aJavaThatCannotStartIsNoVerdict() {
        Run.process(
                        folder,
                        Map.of("DOCTOR_JAVA_OPTS", "-XX:+NoSuchFlag"),
                        Run.PROJECT.resolve("doctor"),
                        "check",
                        App.sample("rspack"))
                .expect(2);
        Cli.launcher(folder, "check", App.sample("rspack"), "--max-warnings", 0).expect(1);
    }

    @Test
    void whatAKilledRunLeftGoesWithTheNextAndALiveRunsFileStays() {
        String dead = ".doctor-"
                + Run.process(folder, Map.of(), "node", "-p", "String(process.pid)")
                        .out()
                        .strip() + "-1.tmp";
        String live = ".doctor-" + ProcessHandle.current().pid() + "-1.tmp";
        new App(folder).file(dead, "half").file(live, "half");
        snapshot(App.sample("rspack"));
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("base.snapshot", live);
    }

    @Test
    void anEntryIsKnownByItsFilesWhenItsStartIsRenamedToo() {
        String imports = "import './a.js'; import './b.js'; import './c.js';";
        App app = App.in(folder.resolve("app")).file("src/main.js", imports).file("src/other.js", "window.o = 1;");
        Stream.of("a", "b", "c").forEach(name -> app.file("src/" + name + ".js", "window." + name + " = 1;"));
        Path base = snapshot(app.build("esbuild", "{ entryPoints: ['src/main.js', 'src/other.js'] }"));
        String heavy = "window.more = " + App.text("more", 5000);
        Path renamed = app.file("src/shop.js", imports + heavy)
                .build("esbuild", "{ entryPoints: ['src/shop.js', 'src/other.js'] }");
        assertThat(Cli.check(renamed, "--base", base, "--rule", GROWTH)
                        .expect(1)
                        .out())
                .contains("shop grew by 5.0 kB");
        Path another = app.file("src/shop.js", "import './a.js';" + heavy).build("esbuild");
        assertThat(Cli.check(another, "--base", base, "--rule", GROWTH)
                        .expect(0)
                        .out())
                .contains("The base has no entry shop");
    }
}
