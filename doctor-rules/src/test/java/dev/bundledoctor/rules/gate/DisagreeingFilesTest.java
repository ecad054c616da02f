package dev.bundledoctor.rules.gate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The output folder is held against the stats: another build has no verdict, and the same build keeps its own. */
class DisagreeingFilesTest {
    private static final String BUDGET =
            "entry-size-limit=[\"error\",{\"maxInitialSize\":\"10 kB\",\"measure\":\"gzip\"}]";
    private static final String BAN = "restricted-packages=[\"error\",{\"packages\":[\"kit\"]}]";
    private static final String HASHED =
            "bundler === 'esbuild' ? { entryNames: '[name]-[hash]', sourcemap: 'external' } : { output: { filename: '[name].[contenthash].js' }, devtool: 'hidden-source-map' }";

    private App app;

    @BeforeEach
    void createApp(@TempDir Path folder) {
        app = App.in(folder).install("kit", "1.0.0", App.code("run", 40_000)).file("src/main.js", "window.ready = 1;");
    }

    private static Path scriptBeside(Path stats) {
        return App.files(stats.getParent(), ".js").get(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rspack", "esbuild"})
    void statsOfAnEarlierBuildPassNoGateAndEveryFormatSaysWhy(String bundler) throws IOException {
        Path stats = app.build(bundler, HASHED);
        Path script = scriptBeside(stats);
        String earlierScript = App.read(script);
        String earlier = App.read(stats);
        app.file("src/main.js", "import { run } from 'kit'; window.run = run;").build(bundler);
        Files.writeString(stats, earlier);
        for (String format : List.of("json", "markdown", "sarif", "junit", "github", "gitlab", "terminal")) {
            assertThat(Check.in(app.folder(), stats)
                            .rule(BAN)
                            .format(format)
                            .run()
                            .expect(2)
                            .out())
                    .as(format)
                    .contains("of another build");
        }

        // A folder that is never cleaned has the files of both.
        FileTime before = FileTime.fromMillis(System.currentTimeMillis() - 60_000);
        Files.setLastModifiedTime(Files.writeString(script, earlierScript), before);
        Files.setLastModifiedTime(stats, before);
        assertThat(Jobs.check(stats, BUDGET).expect(2).json().get("notes").toString())
                .contains("of a later build");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rspack", "esbuild"})
    void leftoversStampsAndARewrittenServiceWorkerKeepTheVerdict(String bundler) throws IOException {
        Path stats = app.build(bundler, HASHED);
        Path script = scriptBeside(stats);
        Path leftover = script.resolveSibling(script.getFileName().toString().replaceFirst("\\w{4}\\.js", "2222.js"));
        Files.setLastModifiedTime(Files.writeString(leftover, "old();"), FileTime.fromMillis(1_000_000));
        Files.writeString(script.resolveSibling("sw.js"), "cache();");
        for (String stamp :
                List.of("\n//# sourceMappingURL=main.js.map", "\n//# debugId=85314830-023f-4cf1-a267-535f4e37bb17")) {
            Files.writeString(script, App.read(script) + stamp);
            assertThat(Jobs.check(stats, BUDGET, BAN)
                            .expect(0)
                            .build()
                            .entry("main")
                            .at("/initial/parsed")
                            .asLong())
                    .isEqualTo(Files.size(script));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rspack", "esbuild"})
    void aFileThatIsOnlyCompressedIsMeasuredUnpacked(String bundler) throws IOException {
        Path stats = app.file("src/main.js", "import { run } from 'kit'; window.run = run;")
                .build(bundler, HASHED);
        JsonNode size = Jobs.check(stats).build().entry("main").get("initial");
        App.replaceWithGzip(scriptBeside(stats));
        assertThat(Jobs.check(stats, BUDGET).expect(1).build().entry("main").get("initial"))
                .isEqualTo(size);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"rspack", "webpack"})
    void webAssemblyCountsInItsEntryAndItsModule(String bundler) {
        // The header, and a custom section of 16,384 bytes with an empty name.
        App.write(
                app.folder().resolve("src/codec.wasm"),
                Arrays.copyOf(new byte[] {0, 'a', 's', 'm', 1, 0, 0, 0, 0, -128, -128, 1}, 12 + 16_384));
        Path stats = app.file("src/main.js", "import('./codec.wasm').then(console.log);")
                .build(bundler, "{ experiments: { asyncWebAssembly: true } }");
        BuildJson build = Jobs.check(stats).build().addsUp();
        assertThat(build.entry("main").at("/async/parsed").asLong()).isBetween(16_396L, 17_000L);
        assertThat(build.parsed("src/codec.wasm")).isBetween(16_396L, 17_000L);
    }

    @Test
    void aServiceWorkerThatNoEntryLoadsCountsAsAsync() {
        Path stats = app.build("rspack", """
{ plugins: [(compiler) => compiler.hooks.thisCompilation.tap('sw', (compilation) => compilation.hooks.processAssets.tap('sw', () =>
    compilation.emitAsset('sw.js', new lib.sources.RawSource(`cache("${'x'.repeat(5000)}")`))))] }""");
        Run run = Jobs.check(stats, BAN).expect(0);
        assertThat(run.build().entry("main").at("/async/parsed").asLong()).isBetween(5000L, 5100L);
    }

    @Test
    void anotherProjectsNodeModulesGiveNoVersion(@TempDir Path other) throws IOException {
        Path stats = app.file("src/main.js", "import { run } from 'kit'; window.run = run;")
                .build("esbuild");
        App.in(other).install("kit", "9.0.0", App.code("run", 10));
        Path copy = Files.copy(stats, other.resolve("stats.json"));
        assertThat(Jobs.check(copy, BAN.replace("kit", "kit@<2")).expect(2).skipped())
                .contains("restricted-packages");
    }

    @Test
    void aCopyWithoutTimesIsKnownAsStaleByItsPage(@TempDir Path artifact) throws IOException {
        Path stats = app.build(
                "rspack", "{ output: { filename: '[name].[contenthash].js' }, plugins: [new lib.HtmlRspackPlugin()] }");
        App.copy(stats.getParent(), artifact);
        Path copy = artifact.resolve("stats.json");
        String earlier = App.read(copy);
        App.copy(
                app.file("src/main.js", "import { run } from 'kit'; window.run = run;")
                        .build("rspack")
                        .getParent(),
                artifact);
        Files.writeString(copy, earlier);
        assertThat(Jobs.check(copy, BUDGET).expect(2).err()).contains("of a later build");
    }

    @Test
    void aServiceWorkerOfThisBuildIsHeldAgainstItsStats() throws IOException {
        Path stats = app.build("esbuild", "{ entryPoints: { sw: 'src/main.js' } }");
        Files.writeString(scriptBeside(stats), "more();");
        Jobs.check(stats, BAN).expect(2);
    }

    @Tag("slow")
    @Test
    void aScriptThatIsCopiedFromAPackageIsRestrictedByItsVersion() {
        Path stats = app.build("webpack", """
    { plugins: [(compiler) => compiler.hooks.thisCompilation.tap('copy', (compilation) => compilation.hooks.processAssets.tap('copy', () =>
        compilation.emitAsset('kit.js', new lib.sources.RawSource('run();'), { copied: true, sourceFilename: 'node_modules/kit/index.js' })))] }""");
        assertThat(Jobs.check(stats, BAN.replace("kit", "kit@<2")).expect(1).out())
                .contains("kit@1.0.0 (<2) is restricted");
    }

    @Test
    void anEntryThatIsAlsoImportedLazilyIsUnderItsBudgetInAWholeResult() {
        Path stats = app.file("src/main.js", "window.open = () => import('./admin.js');")
                .file("src/admin.js", "import { run } from 'kit'; window.run = run;")
                .build("esbuild", "{ entryPoints: ['src/main.js', 'src/admin.js'] }");
        App.write(stats, ("{\"errors\":[],\"warnings\":[],\"metafile\":" + App.read(stats) + "}").getBytes(UTF_8));
        assertThat(Jobs.check(stats, BUDGET).expect(1).out()).contains("The initial load of admin");
    }

    @Test
    void aCompressedFileOfNoChunkBesideAServiceWorkerKeepsTheVerdict() {
        Path stats = app.build("rspack", """
    { plugins: [(compiler) => compiler.hooks.thisCompilation.tap('more', (compilation) => compilation.hooks.processAssets.tap('more', () => {
        compilation.emitAsset('sw.js', new lib.sources.RawSource('cache();'));
        compilation.emitAsset('vendor.js.gz', new lib.sources.RawSource(require('zlib').gzipSync('run();')));
      }))] }""");
        Jobs.check(stats, BUDGET).expect(0);
    }
}
