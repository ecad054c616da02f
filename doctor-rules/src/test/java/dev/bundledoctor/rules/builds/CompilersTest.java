package dev.bundledoctor.rules.builds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the rules make of several compilers, and of one that failed. */
@Tag("slow")
class CompilersTest {
    @TempDir
    Path folder;

    @Test
    void nextJsGivesOneBuildPerCompiler() {
        App app = App.in(folder.resolve("site"))
                .install("dep", "1.2.3", App.code("dep", 5000))
                .link("../node_modules", App.TOOLS.resolve("node_modules").toString())
                .file(
                        "pages/index.js",
                        "import { dep } from 'dep';\nexport default () => <p onClick={(e) => alert(dep(e.x))}>Hi</p>;\n")
                .file("next.config.js", """
                        module.exports = {
                          transpilePackages: ['dep'],
                          webpack(config) {
                            config.plugins.push({ apply: (compiler) => compiler.hooks.done.tap('stats', (stats) =>
                              require('fs').writeFileSync(`${config.name}.json`, JSON.stringify(stats.toJson()))) });
                            return config;
                          },
                        };
                        """);
        Run.process(
                        app.folder(),
                        Map.of("NEXT_TELEMETRY_DISABLED", "1"),
                        "node",
                        App.TOOLS.resolve("node_modules/next/dist/bin/next"),
                        "build",
                        "--no-lint")
                .expect(0);
        Run run = Check.in(app.folder(), "client.json", "server.json")
                .format("json")
                .run()
                .expect(0);
        assertThat(BuildJson.texts(run.json(), "builds", "name")).containsExactly("client", "server");
        assertThat(run.build(0).packages()).contains("dep@1.2.3", "next@15.5.31", "react-dom@18.3.1");
        assertThat(run.build(0).bundlePackage("dep").at("/size/parsed").asLong())
                .isBetween(4000L, 5500L);
        assertThat(run.build(1).asset("../pages/_app.js").at("/size/gzip").asLong())
                .isGreaterThan(100);
        assertThat(run.findings("duplicate-package")).isEmpty();
        assertThat(run.out()).doesNotContain(folder.toString());
    }

    @Test
    void severalCompilersAreNeverSummed() {
        Path stats = App.small(folder)
                .build(
                        "webpack",
                        "['a', 'b'].map((name) => ({ name, devtool: false, output: { filename: name + '-[name].js' } }))");
        String limit = "assets-count-limit=[\"error\",{\"limit\":2}]";
        Run nested = Jobs.check(stats, limit).expect(0);
        assertThat(BuildJson.texts(nested.json(), "builds", "name")).containsExactly("a", "b");
        assertThat(nested.build(1).rows("assets")).hasSize(2);
        App.write(
                stats,
                Run.parse(App.read(stats)).get("children").toPrettyString().getBytes(UTF_8));
        assertThat(Jobs.check(stats, limit)).isEqualTo(nested);
        assertThat(Jobs.check(stats, limit.replace('2', '1')).expect(1).findings("assets-count-limit"))
                .extracting(finding -> finding.get("fingerprint"))
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "webpack4", "rspack"})
    void aFailedBuildShowsItsErrors(String bundler) {
        Path stats = App.small(folder)
                .file("src/main.js", "\nimport './absent.js';\n")
                .build(bundler);
        assertThat(Jobs.check(stats, "build-errors=off").build().rows("errors")).hasSize(1);
        JsonNode error = Jobs.check(stats).expect(1).findings("build-errors").get(0);
        assertThat(error.get("message").asText())
                .contains("Can't resolve './absent.js'")
                .doesNotContain(folder.toString());
        assertThat(error.at("/location/path").asText()).isEqualTo("src/main.js");
        assertThat(Check.in(folder, stats).run().out()).contains("Can't resolve './absent.js'");
    }
}
