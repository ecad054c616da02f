package dev.bundledoctor.internal.check.diff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Comparing real rebuilds. */
class DiffTest {
    private static final List<String> LISTS = List.of("entries", "assets", "packages", "modules");

    @TempDir
    Path folder;

    private Path snapshot(Path stats) {
        Jobs.snapshot(folder, stats, "base.snapshot").expect(0);
        return folder.resolve("base.snapshot");
    }

    private JsonNode diff(Path base, Path head) {
        return Jobs.diff(folder, base, head, "json").expect(0).json();
    }

    private static List<String> changes(JsonNode diff, String list) {
        return BuildJson.rows(diff, list).stream()
                .map(row -> row.get("change").asText() + " " + row.get("name").asText())
                .toList();
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void theSameCommitInAnotherFolderIsNoChange(String bundler) {
        Path head = App.clinic(folder.resolve("some other/place")).build(bundler);
        for (Path base : List.of(App.sample(bundler), snapshot(App.sample(bundler)))) {
            assertThat(LISTS).allMatch(list -> diff(base, head).get(list).isEmpty());
            assertThat(Jobs.diff(folder, base, head).out()).isEqualTo("No change.\n");
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "webpack|{ chunkFilename: '[id].js' }",
                "webpack|{ chunkFilename: '[contenthash:5].js', hashDigest: 'base64url' }",
                "rspack|{ chunkFilename: '[id].js?v=[contenthash:16]' }",
                "webpack4|{ chunkFilename: '[id].[chunkhash:4].js' }",
            })
    void renamedAndRenumberedChunksMeetTheirEarlierSelves(String bundler, String output) {
        App app = App.in(folder.resolve("app"))
                .file("src/a.js", App.code("a", 1000))
                .file("src/b.js", App.code("b", 3000))
                .file("src/c.js", "export * from './shared.js';\n" + App.code("c", 5000))
                .file("src/shared.js", App.code("shared", 4000))
                .file("src/main.js", "window.a = [() => import('./b.js'), () => import('./c.js')];");
        String options = "{ output: " + output + ", optimization: { chunkIds: 'natural' } }";
        Path base = snapshot(app.build(bundler, options));
        app.edit("src/main.js", "[", "[() => import('./a.js'), ")
                .file("src/c.js", "export * from './shared.js';\n" + App.code("c", 3000));
        List<JsonNode> assets = BuildJson.rows(diff(base, app.build(bundler, options)), "assets");
        assertThat(assets.stream()
                        .filter(row -> Math.abs(row.at("/delta/parsed").asLong()) > 300)
                        .map(row -> row.get("change").asText() + " "
                                + Math.round(row.at("/delta/parsed").asLong() / 1000.0)))
                .containsExactly("changed -2", "added 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rspack", "esbuild"})
    void anUpgradeUnderPnpmIsOneChangedPackage(String bundler) {
        Map<String, Path> stats = new HashMap<>();
        for (String version : List.of("1.0.0", "1.1.0")) {
            String path = "node_modules/.pnpm/kit@" + version + "/node_modules/kit";
            App app = App.in(folder.resolve(version))
                    .link("node_modules/kit", path)
                    .file("src/main.js", "import 'kit';")
                    .installAt(
                            path,
                            "kit",
                            version,
                            "",
                            IntStream.range(0, 30)
                                    .mapToObj(i -> "import './m" + i + ".js';")
                                    .collect(joining()));
            IntStream.range(0, 30)
                    .forEach(i -> app.file(
                            path + "/m" + i + ".js",
                            "window.m" + i + " = " + App.text("m", i == 7 && version.equals("1.1.0") ? 900 : 100)));
            stats.put(version, app.build(bundler));
        }
        JsonNode diff = diff(snapshot(stats.get("1.0.0")), stats.get("1.1.0"));
        assertThat(changes(diff, "packages")).containsExactly("changed kit");
        assertThat(diff.at("/packages/0/remark").asText()).isEqualTo("1.0.0 → 1.1.0");
        assertThat(changes(diff, "modules"))
                .containsExactly("changed node_modules/.pnpm/kit@1.1.0/node_modules/kit/m7.js");
        assertThat(diff.at("/growth/0/description").asText())
                .isEqualTo("src/main.js:1 brings in more through kit (kit 1.0.0 → 1.1.0)");
    }

    @Tag("slow")
    @Test
    void aMoveToTheInitialLoadIsAChange() {
        Path head = App.clinic(folder.resolve("app"))
                .edit(
                        "src/admin.js",
                        "window.openAudit",
                        "import sales from './sales.js';\nwindow.s = sales;\nwindow.openAudit")
                .build("webpack");
        JsonNode diff = diff(App.sample("webpack"), head);
        assertThat(BuildJson.only(diff, "modules", "name", "src/sales.js")
                        .get("remark")
                        .asText())
                .isEqualTo("async → initial");
        assertThat(BuildJson.only(diff, "entries", "name", "admin")
                        .at("/growth/0/description")
                        .asText())
                .isEqualTo("src/admin.js:1 now imports ./sales.js (which moved code here)");
    }

    @Tag("slow")
    @Test
    void oldStatsDoNotBorrowTheVersionOfAnUpgradedPackage() {
        App app = App.clinic(folder).install("solo", "2.0.0", App.code("solo", 2000));
        JsonNode solo = BuildJson.only(
                diff(folder.resolve("dist/rspack/stats.json"), app.build("webpack")), "packages", "name", "solo");
        assertThat(solo.get("baseVersion") + " " + solo.get("headVersion")).isEqualTo("null \"2.0.0\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void aSnapshotHoldsTheGraphsAndNoSource(String bundler) throws IOException {
        Path snapshot = snapshot(App.sample(bundler));
        BuildJson whole = Jobs.check(App.sample(bundler)).build();
        BuildJson frozen = Jobs.check(snapshot).build();
        for (String list : List.of("assets", "entries", "chunks", "modules", "packages")) {
            assertThat(frozen.rowsWithoutSavings(list)).isEqualTo(whole.rowsWithoutSavings(list));
        }
        assertThat(frozen.module("src/export.js").at("/retained/parsed"))
                .isEqualTo(whole.module("src/export.js").at("/retained/parsed"));
        try (InputStream in = new GZIPInputStream(Files.newInputStream(snapshot))) {
            assertThat(new String(in.readAllBytes(), UTF_8))
                    .doesNotContain("window.", "rows[", "/project", Run.PROJECT.toString());
        }
    }
}
