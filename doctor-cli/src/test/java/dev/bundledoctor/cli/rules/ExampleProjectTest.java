package dev.bundledoctor.cli.rules;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.internal.fixtures.Server;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Builds the example project as its reader would, and runs its jar through {@code ./doctor}. */
@Tag("slow")
class ExampleProjectTest {
    @TempDir
    static Path example;

    private static Path jar;

    @TempDir
    Path folder;

    @BeforeAll
    static void buildTheJar() {
        App.copy(Run.PROJECT.resolve("docs/examples/team-rules"), example);
        Run.process(
                        Run.PROJECT,
                        Map.of(),
                        "mvn",
                        "-B",
                        "-q",
                        "install",
                        "-pl",
                        "doctor-sdk",
                        "-am",
                        "-Dmaven.test.skip",
                        "-Dbuild.folder=target/example")
                .expect(0);
        assertThat(Run.process(example, Map.of(), "mvn", "-B", "package")
                        .expect(0)
                        .out())
                .contains("Tests run: 3, Failures: 0");
        jar = example.resolve("target/team-rules.jar");
    }

    @Test
    void theLimitHasALinkAndTheUploaderSends() throws IOException {
        try (Server server = new Server("200")) {
            Run run = Cli.launcher(
                    folder,
                    "check",
                    App.sample("rspack"),
                    "--rules",
                    jar,
                    "--format",
                    "json",
                    "--rule",
                    "few-assets=[\"error\",{\"limit\":1}]",
                    "--rule",
                    "send-result={\"url\":\"" + server.url() + "\"}");
            assertThat(run.expect(1).findings("few-assets").get(0).get("detail").toString())
                    .isEqualTo(
                            "{\"type\":\"link\",\"description\":\"Our budgets\",\"link\":\"https://example.com/budgets\"}");
            assertThat(run.out()).contains("window.app");
            assertThat(server.requests)
                    .singleElement()
                    .extracting(Server.Request::body)
                    .asString()
                    .contains("Our budgets")
                    .doesNotContain("window.app");
        }
        assertThat(Cli.launcher(folder, "rules", "--rules", jar).out())
                .contains("Sends each result to the team's service.");
    }

    @Test
    void theProjectThatInitWritesBuildsAgainstItsOwnCopyOfTheSdk() {
        assertThat(Cli.launcher(folder, "init", "rule", "team-policy", "--maven")
                        .expect(0)
                        .out())
                .contains("mvn -f team-policy package", "--rules team-policy/target/team-policy.jar");
        assertThat(Run.process(folder, Map.of(), "mvn", "-B", "-f", "team-policy", "package")
                        .expect(0)
                        .out())
                .contains("Tests run: 2, Failures: 0")
                .doesNotContain("[WARNING]");
        assertThat(Cli.check(App.sample("webpack"), "--rules", folder.resolve("team-policy/target/team-policy.jar"))
                        .findings("team-policy"))
                .singleElement()
                .asString()
                .contains("zip-tables@1.5.0");
        Cli.doctor(folder, "init", "rule", "team-policy", "--maven").refuses("exists already");
    }

    @ParameterizedTest
    @CsvSource({"true, true", "true, false", "false, false"})
    void aCodeViewPointsIntoTheTypeScript(boolean codeInStats, boolean inlineMap) {
        Path stats = App.in(folder)
                .file("src/main.ts", """
                        interface Shape {
                          sides: number;
                        }
                        enum Kind { Round }
                        const größe: Shape = { sides: Kind.Round };   console.log('😀', größe.sides);
                        """)
                .file("ts-loader.cjs", """
                        const ts = require(%s);
                        module.exports = (code) => ts.transpileModule(code, { compilerOptions: { target: 'es5', inlineSourceMap: %s } }).outputText;
                        """.formatted(
                                "'" + App.TOOLS.resolve("node_modules/typescript") + "'", inlineMap))
                .build(
                        "webpack",
                        "{ entry: './src/main.ts', stats: { source: %s }, module: { rules: [{ test: /ts$/, loader: './ts-loader.cjs' }] } }"
                                .formatted(codeInStats));
        JsonNode finding = Cli.launcher(folder, "check", stats, "--rules", jar, "--format", "json")
                .findings("no-console")
                .get(0);
        assertThat(finding.at("/detail/file/content").asText()).startsWith("interface Shape");
        assertThat(finding.at("/detail/file/ranges/0").toString())
                .isEqualTo("{\"start\":{\"line\":5,\"column\":47},\"end\":{\"line\":5,\"column\":77}}");
    }
}
