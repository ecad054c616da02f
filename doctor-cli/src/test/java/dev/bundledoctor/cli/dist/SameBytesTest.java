package dev.bundledoctor.cli.dist;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.internal.fixtures.Schemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A plugin only watches, whatever loaders and plugins run beside it. */
@Tag("slow")
class SameBytesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "rspack2", "rsbuild", "vite", "vite7", "rollup", "esbuild"})
    void aBuildEmitsTheSameBytesAndItsRecordHasThemAll(String bundler) throws IOException {
        App.copy(Run.PROJECT.resolve("doctor-cli/src/test/resources/kitchen"), folder);
        App app = Distribution.link(
                App.in(folder),
                "@babel",
                "@rollup",
                "@rsbuild",
                "@rspack",
                "@vitejs",
                "@vue",
                "babel-loader",
                "css-loader",
                "esbuild",
                "html-webpack-plugin",
                "mini-css-extract-plugin",
                "rollup",
                "rspack2",
                "swc-loader",
                "vite",
                "vite7",
                "vue",
                "vue-loader",
                "webpack");
        Distribution.node(app, "build.mjs", bundler).expect(0);
        Path dist = folder.resolve("dist");
        Path plain = Files.move(dist, folder.resolve("plain"));

        Run built = Distribution.node(app, "build.mjs", bundler, "{\"save\":\"record.json\",\"timings\":true}")
                .expect(0);
        assertThat(built.out()).doesNotContain("note:", "did not finish");
        assertThat(built.err()).doesNotContain("Deprecation");
        assertThat(contents(dist)).hasSizeGreaterThan(3).isEqualTo(contents(plain));

        Path record = folder.resolve("record.json");
        assertThat(Schemas.violations("record", App.read(record))).isEmpty();
        assertThat(Run.parse(App.read(record)).at("/recordedBuild/timeline").findValuesAsText("kind"))
                .containsAll(bundler.equals("esbuild") ? List.of() : List.of("phase", "loader", "resolve", "plugin"));
        BuildJson build = Cli.check(record).build().addsUp();
        assertThat(build.rows("assets").stream()
                        .filter(asset -> asset.get("inlinedInto").isNull())
                        .map(asset -> asset.get("name").asText()))
                .containsExactlyInAnyOrderElementsOf(contents(dist).keySet());
        if (bundler.matches("webpack|rspack2?|esbuild")) {
            JsonNode fromStats = Cli.check(folder.resolve("stats.json")).build().json();
            Stream.of("chunks", "modules", "packages")
                    .forEach(list -> assertThat(build.rowsWithoutSavings(list))
                            .isEqualTo(new BuildJson(fromStats).rowsWithoutSavings(list)));
            assertThat(build.entry("main").get("async")).isEqualTo(fromStats.at("/entries/0/async"));
        }
        if (!bundler.equals("rollup")) {
            assertThat(Cli.doctor(folder, "why", record, "src/text.js")
                            .expect(0)
                            .out())
                    .contains("src/total.ts:5");
        }
    }

    private static Map<String, String> contents(Path folder) {
        return App.files(folder, "").stream()
                .collect(toMap(file -> folder.relativize(file).toString(), App::read));
    }
}
