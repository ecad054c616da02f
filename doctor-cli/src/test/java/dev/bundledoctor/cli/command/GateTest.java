package dev.bundledoctor.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands {@code analyze} and {@code check}, on the samples. */
class GateTest {
    private static final Path STATS = App.sample("webpack");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void theClinicIsReadRight(String bundler) {
        Path stats = App.sample(bundler);
        Run run = Cli.check(stats).expect(0);
        BuildJson build = run.build().addsUp();
        Map<String, Long> listed = new TreeMap<>();
        build.rows("assets")
                .forEach(asset -> listed.put(
                        asset.get("name").asText(), asset.at("/size/parsed").asLong()));
        Map<String, Long> onDisk = new TreeMap<>();
        App.files(stats.getParent(), "")
                .forEach(file ->
                        onDisk.put(file.getFileName().toString(), file.toFile().length()));
        onDisk.remove("stats.json");
        assertThat(listed).isEqualTo(onDisk);
        assertThat(BuildJson.texts(build.json(), "entries", "name")).containsExactly("admin", "main");
        assertThat(build.bundlePackage("zip-tables").get("license").asText()).isEqualTo("GPL-3.0-only");
        assertThat(BuildJson.texts(build.bundlePackage("sheet-writer"), "dependencies"))
                .containsExactly("node_modules/zip-tables");
        assertThat(run.findings("duplicate-package")).singleElement().satisfies(finding -> {
            assertThat(finding.get("message").asText()).contains("tiny-date", "2.0.1", "1.2.0");
            assertThat(finding.get("location").toString())
                    .isEqualTo("{\"path\":\"src/main.js\",\"line\":2,\"column\":1}");
            assertThat(finding.at("/savings/parsed").asLong())
                    .isEqualTo(build.parsed("node_modules/@acme/widget-kit/node_modules/tiny-date/index.js"));
        });
        assertThat(run.err()).isEmpty();
        Cli.check(stats, "--rule", "duplicate-package=error").expect(1);
    }

    @Test
    void analyzePrintsTheSummaryAndWritesTheReport() {
        Run run = Cli.doctor(folder, "analyze", STATS).expect(0);
        assertThat(run.out())
                .containsPattern("main +44.1 kB")
                .containsPattern("zip-tables@1.5.0 +23.0 kB")
                .containsPattern("src/export.js:1  sheet-writer +35.5 kB")
                .contains("> 2 | import { widget } from '@acme/widget-kit';")
                .doesNotContain("\u001b");
        assertThat(App.read(folder.resolve("doctor-report.html"))).contains("tiny-date ships 2 times", "44.1 kB");
    }

    @Test
    void checkWritesNothingAndAgreesWithAnalyze() {
        Run check = Cli.doctor(folder, "check", STATS, "--format", "json");
        assertThat(folder).isEmptyDirectory();
        Run analyze = Cli.doctor(folder, "analyze", STATS, "--format", "json=out/result.json", "--html", "out/r.html");
        assertThat(folder.resolve("out/result.json")).hasContent(check.out());
        assertThat(analyze.out()).contains("Passed");
    }

    @Test
    void colourNeedsATerminalAndYieldsToNoColor() {
        assertThat(Cli.inConsole(folder, new byte[0], Map.of(), true, "check", STATS)
                        .out())
                .contains("\u001b[33mwarn");
        assertThat(Cli.inConsole(folder, new byte[0], Map.of("NO_COLOR", "1"), true, "check", STATS)
                        .out())
                .doesNotContain("\u001b");
    }

    @Test
    void maxWarningsIsInclusive() {
        int warnings = Cli.check(STATS).json().get("findings").size();
        Cli.check(STATS, "--max-warnings", warnings).expect(0);
        Cli.check(STATS, "--max-warnings", warnings - 1).expect(1);
    }

    @Test
    void usageMistakesHaveNoVerdict() {
        Cli.doctor(folder).refuses("subcommand");
        Cli.doctor(folder, "chekc", STATS).refuses("doctor check");
        Cli.doctor(folder, "check", STATS, "--format", "jsno").refuses("Did you mean \"json\"");
        Cli.doctor(folder, "check", STATS, "--dist", "nowhere").refuses("does not exist");
        Cli.doctor(folder, "check", STATS, "--rule", "duplicate-package").refuses("NAME=SETTING");
    }

    @Test
    void noOutputGoesOverAnInput() {
        Path stats = App.write(folder.resolve("stats.json"), App.read(STATS).getBytes(UTF_8));
        Cli.doctor(folder, "check", stats, "--format", "json=./stats.json").refuses("already an input");
        Cli.doctor(folder, "analyze", stats, "--html", "stats.json/report.html").refuses("Cannot write");
        assertThat(stats).hasSameTextualContentAs(STATS);
    }

    @Test
    void theLauncherWorksThroughALinkFromAnyFolder() {
        new App(folder).link("my bin/doctor", Run.PROJECT.resolve("doctor").toString());
        Run run = Run.process(
                folder,
                Map.of("LC_ALL", "C"),
                folder.resolve("my bin/doctor"),
                "check",
                STATS,
                "--format",
                "json",
                "--rule",
                "duplicate-package=error");
        assertThat(run).isEqualTo(Cli.check(STATS, "--rule", "duplicate-package=error"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"LANG", "LC_TIME"})
    void aLocaleThatIsNotInstalledDoesNotHideFiles(String variable) {
        // The shell makes the folder, since this JVM's own locale may not be able to name it.
        String script = "mkdir -p dist/$(printf '\\303\\274')ber && cd dist/*ber && echo '<p>' >index.html && cd ../.."
                + " && LC_ALL= LC_CTYPE= LANG=C.UTF-8 " + variable
                + "=xx_XX.UTF-8 \"$0\" check --format json; code=$?; rm -r dist; exit $code";

        Run run = Run.process(folder, Map.of(), "sh", "-c", script, Run.PROJECT.resolve("doctor"));

        assertThat(BuildJson.texts(run.expect(0).build().json(), "pages", "route"))
                .containsExactly("/über");
    }

    @Test
    void statsCannotGetFilesOutsideTheProjectIntoAReport() {

        App app = App.clinic(folder.resolve("app"));
        Path stats = app.folder().resolve("dist/esbuild/stats.json");
        app.file("../secret/main.js", "import { widget } from '@acme/widget-kit'; // the password");
        App.write(
                stats,
                App.read(stats)
                        .replace("\"src/main.js\"", "\"../secret/main.js\"")
                        .getBytes(UTF_8));
        App.delete(stats.getParent(), ".map");
        assertThat(Cli.check(stats).out()).contains("../secret/main.js").doesNotContain("the password");
    }
}
