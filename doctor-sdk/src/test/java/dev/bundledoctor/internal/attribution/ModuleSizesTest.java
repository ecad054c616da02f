package dev.bundledoctor.internal.attribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whose bytes are whose, with and without source maps. */
class ModuleSizesTest {
    private static final String ZIP = "node_modules/zip-tables/index.js";

    @TempDir
    Path folder;

    /** A CommonJS module, two concatenated ones, an inlined entry and a lazy chunk, each of a known length. */
    private App app() {
        return App.in(folder)
                .file(
                        "src/common.js",
                        "exports.common = (i) => " + App.text("common", 4000) + "[i] + '語😀'.repeat(i) + '"
                                + "語".repeat(1000) + "'[i];")
                .file("src/big.js", App.code("big", 9000))
                .file("src/small.js", App.code("small", 3000))
                .file("src/lazy.js", App.code("lazy", 5000))
                .file("src/main.js", """
                        import { big } from './big.js';
                        import { small } from './small.js';
                        window.a = [big, small, require('./common.js'), () => import('./lazy.js')];
                        """);
    }

    private static void assertSizes(BuildJson build, int tolerancePercent) {
        Map.of("src/common.js", 7000L, "src/big.js", 9000L, "src/small.js", 3000L, "src/lazy.js", 5000L)
                .forEach((module, bytes) -> assertThat(build.addsUp().parsed(module))
                        .as(module)
                        .isCloseTo(bytes, withinPercentage(tolerancePercent)));
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "webpack|{ devtool: 'inline-source-map' }",
                "webpack|{ devtool: 'hidden-source-map', output: { sourceMapFilename: 'maps/[file].map' } }",
                "webpack|{ devtool: false, plugins: [new lib.SourceMapDevToolPlugin({ filename: '[file].map', sourceRoot: '/app/', moduleFilenameTemplate: '[resource-path]' })] }",
                "webpack|{ output: { devtoolModuleFilenameTemplate: '[absolute-resource-path]' } }",
                "webpack4|{}",
                "rspack|{ devtool: 'nosources-source-map' }",
                "rspack2|{ output: { devtoolNamespace: '@scope/app' } }",
                "rsbuild|{ output: { sourceMap: { js: 'source-map' }, charset: 'utf8' } }",
            })
    void mapsOfEveryKindAreMeasuredInBytes(String bundler, String options) {
        BuildJson build = Jobs.check(app().build(bundler, options)).build();
        assertSizes(build, 3);
        assertThat(build.module("src/common.js").at("/size").has("estimated")).isFalse();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "webpack|{ devtool: false }|3",
                "webpack|{ devtool: false, optimization: { moduleIds: 'natural' }, output: { environment: { arrowFunction: false, methodShorthand: false } } }|4",
                "webpack|{ devtool: false, optimization: { minimize: false, moduleIds: 'named' } }|12",
                "webpack|{ devtool: false, experiments: { outputModule: true }, output: { module: true } }|3",
                "webpack|{ devtool: false, target: 'node', output: { library: { type: 'umd' } } }|4",
                "webpack4|{ devtool: false }|4",
                "rspack|{ devtool: false }|3",
                "rspack2|{ devtool: false, optimization: { minimize: false } }|12",
            })
    void withoutMapsModulesAreFoundByStructure(String bundler, String options, int tolerancePercent) {
        BuildJson build = Jobs.check(app().build(bundler, options)).build();
        assertSizes(build, tolerancePercent);
        assertThat(build.module("src/common.js").at("/size").has("estimated")).isFalse();
        assertThat(build.module("src/big.js").at("/size/estimated").asBoolean()).isTrue();
        assertThat(build.module("src/main.js").at("/retained/estimated").asBoolean())
                .isTrue();
    }

    @Test
    void aFunctionThatTheMinifierMovedGoesBackToItsModuleAsAnEstimate() {
        Path stats = app().build("webpack");
        assertThat(App.read(stats.resolveSibling("main.js.map"))).doesNotContain("src/big.js");
        BuildJson build = Jobs.check(stats).build();
        assertThat(build.module("src/big.js").at("/size/estimated").asBoolean()).isTrue();
        assertThat(build.parsed("src/main.js")).isLessThan(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack"})
    void aConcatenatedModuleCountsOncePerChunk(String bundler) {
        BuildJson build = Jobs.check(App.sample(bundler)).build();
        assertThat(build.chunksOf("src/money.js")).containsExactlyInAnyOrder("main", "audit");
        assertThat(build.parsed("src/money.js"))
                .isCloseTo(2 * build.module("src/money.js").at("/size/source").asLong(), withinPercentage(15));
        assertThat(build.shipped()).hasSize(22).doesNotHaveDuplicates();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "webpack|'source-map'|require('mini-css-extract-plugin')",
                "webpack|false|require('mini-css-extract-plugin')",
                "rspack|'source-map'|lib.CssExtractRspackPlugin",
                "esbuild|false|null",
            },
            quoteCharacter = '`')
    void extractedCssIsChargedToTheStyleSheet(String bundler, String devtool, String plugin) {
        Path stats = App.in(folder)
                .file("src/big.css", "a{content:" + App.text("big", 6000) + "}")
                .file("src/small.css", "b{content:" + App.text("small", 2000) + "}")
                .file("src/main.js", "import './big.css';\nimport './small.css';\nwindow.a = 1;\n")
                .build(bundler, """
                        ((Extract) => !Extract ? {} : { devtool: %s, experiments: { css: false }, plugins: [new Extract()],
                          module: { rules: [{ test: /css$/, type: 'javascript/auto', use: [Extract.loader, 'css-loader'] }] } })(%s)""".formatted(devtool, plugin));
        BuildJson build = Jobs.check(stats).build().addsUp();
        assertThat(build.parsed("src/big.css")).isCloseTo(6000, withinPercentage(3));
        assertThat(build.parsed("src/small.css")).isCloseTo(2000, withinPercentage(3));
        assertThat(build.asset("main.js").at("/size/source").asLong()).isLessThan(300);
        assertThat(build.module("src/main.js").at("/retained/parsed").asLong()).isGreaterThan(8000);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack"})
    void jsonThatMapsLeaveOutIsStillCharged(String bundler) {
        Path stats = app().file("src/data.json", "[" + App.text("data", 6000).replace('\'', '"') + "]")
                .edit("src/main.js", "window.a = [", "import data from './data.json';\nwindow.a = [data, ")
                .build(bundler);
        BuildJson build = Jobs.check(stats).build();
        assertSizes(build, 3);
        assertThat(build.parsed("src/data.json")).isCloseTo(6000, withinPercentage(3));
    }

    @Test
    void anAssetOfAnotherBuildIsMeasuredButNotSharedOut() {
        Path stats = App.clinic(folder).folder().resolve("dist/webpack/stats.json");
        new App(stats.getParent()).edit("main.12e7f25d.js", "window.app", "window.application");
        Run run = Jobs.check(stats).expect(0);
        assertThat(run.err()).contains("main.12e7f25d.js", "another build");
        assertThat(run.build().module(ZIP).at("/size/parsed").isNull()).isTrue();
        assertThat(run.build().entry("main").at("/initial/parsed").asLong())
                .isEqualTo(Jobs.check(App.sample("webpack"))
                                .build()
                                .entry("main")
                                .at("/initial/parsed")
                                .asLong()
                        + "lication".length());
        assertThat(run.build().parsed("src/sales.js")).isPositive();
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack"})
    void aMapOfAnotherBuildIsSaidAndNotUsed(String bundler) {
        Path stats = App.clinic(folder).folder().resolve("dist/" + bundler + "/stats.json");
        List<Path> maps = App.files(stats.getParent(), ".map");
        maps.forEach(map -> App.write(
                map,
                App.read(App.files(App.sample("esbuild").getParent(), "main.js.map")
                                .get(0))
                        .getBytes(UTF_8)));
        Run run = Jobs.check(stats).expect(0);
        assertThat(run.err().lines())
                .hasSameSizeAs(maps)
                .allMatch(note -> note.contains("is not used") && note.contains("another build"));
        assertThat(run.build().addsUp().module(ZIP).at("/size/estimated").asBoolean())
                .isTrue();
    }

    @Test
    void aMapThatWasAmendedAsAngularDoesIsUsed() {
        Path stats = App.small(folder).build("esbuild", "{ entryNames: '[name]-[hash]' }");
        App.files(stats.getParent(), ".map")
                .forEach(map -> App.change(
                        map, json -> json.putArray("x_google_ignoreList").add(0)));

        assertThat(Jobs.check(stats).expect(0).err()).doesNotContain("is not used");
    }
}
