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
    void aMissingBaseIsSaidAndCanBeAllowed() {
        String rule = "no-new-packages=error";
        Cli.check(App.sample("webpack"), "--rule", rule).expect(2);
        Cli.check(App.sample("webpack"), "--rule", rule, "--base", "none.snapshot")
                .refuses("does not exist", "--allow-missing-base");
        assertThat(Cli.check(App.sample("webpack"), "--rule", rule, "--base", "none.snapshot", "--allow-missing-base")
                        .expect(0)
                        .skipped())
                .contains("no-new-packages");
    }
}
