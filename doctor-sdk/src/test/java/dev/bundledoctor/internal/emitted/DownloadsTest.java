package dev.bundledoctor.internal.emitted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which files an entry downloads. */
class DownloadsTest {
    @TempDir
    Path folder;

    private static long length(Path stats, String... names) {
        return Stream.of(names)
                .mapToLong(name -> stats.resolveSibling(name).toFile().length())
                .sum();
    }

    @Test
    void mapsLicencesHotUpdatesAndTwinsAreListedButNotCounted() {
        Path stats = App.in(folder)
                .file("src/main.js", "/*! @license MIT */\nwindow.a = " + App.text("a", 500))
                .build("webpack", """
                        { plugins: [{ apply: (compiler) => compiler.hooks.thisCompilation.tap('extras', (compilation) =>
                          compilation.hooks.processAssets.tap({ name: 'extras', stage: 3000 }, () => {
                            for (const name of ['main.js.gz', 'main.js.br', 'main.1a2b.hot-update.js']) {
                              compilation.emitAsset(name, new lib.sources.RawSource('x'.repeat(50)));
                              compilation.namedChunks.get('main').files.add(name);
                            }
                          })) }] }""");
        BuildJson build = Jobs.check(stats).build().addsUp();
        assertThat(BuildJson.texts(build.json(), "assets", "type"))
                .containsExactlyInAnyOrder("js", "map", "license", "compressed", "compressed", "hot-update");
        assertThat(build.entry("main").at("/initial/parsed").asLong()).isEqualTo(length(stats, "main.js"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"[name].js?v=[contenthash:4]", "[name].mjs", "[name].cjs", "[name].bundle", "../up/[name].js"})
    void unusualNamesAreTypedAndFound(String pattern) {
        Path stats = App.in(folder)
                .file("src/main.js", "window.a = " + App.text("a", 500))
                .build("rspack", "{ output: { filename: '" + pattern + "' } }");
        Run run = Jobs.check(stats);
        assertThat(BuildJson.only(run.build().addsUp().json(), "assets", "type", "js")
                        .at("/size/gzip")
                        .asLong())
                .isBetween(300L, 900L);
        assertThat(run.build().parsed("src/main.js")).isGreaterThan(500);
        assertThat(run.err()).isEmpty();
    }

    private App twoPages() {
        App app = App.in(folder).install("vendor", "1.0.0", App.code("vendor", 30_000));
        for (String page : List.of("a", "b")) {
            app.file(
                            "src/" + page + ".js",
                            "window.go = () => import(/* webpackChunkName: '%s1' */ './%<s1.js');".formatted(page))
                    .file(
                            "src/" + page + "1.js",
                            "export * from 'vendor';\nimport(/* webpackChunkName: '%s2' */ './%<s2.js');"
                                    .formatted(page))
                    .file(
                            "src/" + page + "2.js",
                            App.code(page, 1000)
                                    + "import(/* webpackChunkName: '%s1' */ './%<s1.js');".formatted(page));
        }
        return app;
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "webpack4", "rspack"})
    void sharedChunksDoNotLendOneEntryAnothersAsyncCode(String bundler) {
        Path stats = twoPages().build(bundler, """
                { entry: { a: './src/a.js', b: './src/b.js' }, output: { chunkFilename: '[name].js' }, optimization: { runtimeChunk: 'single',
                  splitChunks: { cacheGroups: { vendor: { test: /vendor/, name: 'vendor', chunks: 'all', enforce: true } } } } }""");
        JsonNode entry = Jobs.check(stats).build().addsUp().entry("a");
        assertThat(entry.at("/initial/parsed").asLong()).isEqualTo(length(stats, "runtime.js", "a.js"));
        assertThat(entry.at("/async/parsed").asLong()).isEqualTo(length(stats, "a1.js", "a2.js", "vendor.js"));
    }

    @Test
    void chunksThatAreEachOthersParentsEnd() {
        Path stats = App.clinic(folder).folder().resolve("dist/webpack/stats.json");
        JsonNode before = Jobs.check(stats).build().entry("main");
        App.change(stats, json -> {
            List<JsonNode> lazy = BuildJson.rows(json, "chunks").stream()
                    .filter(chunk -> chunk.get("names").toString().contains("\"s"))
                    .toList();
            ((ArrayNode) lazy.get(0).get("parents")).add(lazy.get(1).get("id"));
            ((ArrayNode) lazy.get(1).get("parents")).add(lazy.get(0).get("id"));
        });
        assertThat(Jobs.check(stats).build().entry("main")).isEqualTo(before);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack"})
    void anEntryIncludesWhatItDependsOn(String bundler) {
        Path stats = twoPages()
                .build(bundler, "{ entry: { a: { import: './src/a.js', dependOn: 'base' }, base: 'vendor' } }");
        BuildJson build = Jobs.check(stats).build();
        assertThat(build.entry("a").at("/initial/parsed").asLong()).isEqualTo(length(stats, "a.js", "base.js"));
        assertThat(build.entry("base").at("/initial/parsed").asLong()).isEqualTo(length(stats, "base.js"));
        assertThat(build.entry("base").at("/async/parsed").asLong()).isZero();
    }

    @Test
    void gzipAgreesWithNodesZlib() {
        Path asset = App.sample("webpack").resolveSibling("main.12e7f25d.js");
        String bytes = Run.process(
                        folder, Map.of(), "node", "-p", "zlib.gzipSync(fs.readFileSync(process.argv[1])).length", asset)
                .out()
                .strip();
        assertThat(Jobs.check(App.sample("webpack"))
                        .build()
                        .asset("main.12e7f25d.js")
                        .at("/size/gzip")
                        .asLong())
                .isCloseTo(Long.parseLong(bytes), withinPercentage(1));
    }
}
