package dev.bundledoctor.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shapes that bundlers and their stats options produce. */
class StatsShapeTest {
    private static final String BUDGET = "assets-count-limit=[\"error\",{\"limit\":1000}]";

    @TempDir
    Path folder;

    private App smallApp() {
        return App.in(folder)
                .install("dep", "1.2.3", App.code("dep", 500))
                .file(
                        "src/main.js",
                        "import { dep } from 'dep';\nwindow.a = dep;\nwindow.b = () => import('./lazy.js');\n")
                .file("src/lazy.js", App.code("lazy", 300));
    }

    @ParameterizedTest
    @CsvSource({
        "webpack,webpack,5.",
        "webpack4,webpack,4.",
        "rspack,rspack,1.",
        "rspack2,rspack,2.",
        "rsbuild,rspack,2.",
        "esbuild,esbuild,null"
    })
    void eachBundlerIsDetected(String bundler, String name, String version) {
        Path stats = smallApp().build(bundler);
        BuildJson build = Cli.check(stats).expect(0).build().addsUp();
        assertThat(build.json().at("/bundler/name").asText()).isEqualTo(name);
        assertThat(build.json().at("/bundler/version").asText()).startsWith(version);
        assertThat(build.shipped()).containsExactly("node_modules/dep/index.js", "src/lazy.js", "src/main.js");
        assertThat(build.packages()).containsExactly("dep@1.2.3");
        assertThat(build.entry("main").at("/async/parsed").asLong()).isBetween(300L, 600L);
        assertThat(Cli.doctor(folder, "why", stats, "src/lazy.js").out())
                .contains("src/main.js:3  lazily imports  ./lazy.js");
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "webpack4", "rspack", "rspack2"})
    void aModuleThatImportsCommonJsIsNotItselfCommonJs(String bundler) {
        Path stats = App.in(folder)
                .file(
                        "src/main.js",
                        "import old from './old.js';\nimport { fresh } from './fresh.js';\nwindow.a = [old, fresh];\n")
                .file("src/old.js", "module.exports = window.old;\n")
                .file("src/fresh.js", App.code("fresh", 100))
                .file("Formats.java", """
     import dev.bundledoctor.graph.BundleModule.Format;
     import dev.bundledoctor.rule.*;
     class Formats {
         static final Rule<?> RULE = Rule.defineRule(RuleMeta.of("formats", Category.BUNDLE), context -> context.moduleGraph()
             .modules().stream().filter(one -> one.format() == Format.COMMONJS).forEach(one -> context.report(ReportData.of(one.path()))));
     }""")
                .build(bundler);
        assertThat(Cli.check(stats, "--rules", folder.resolve("Formats.java")).findings("formats"))
                .extracting(finding -> finding.get("message").asText())
                .containsExactly("src/old.js");
    }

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
        Run run = Cli.doctor(app.folder(), "check", "client.json", "server.json", "--format", "json")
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
        Path stats = smallApp()
                .build(
                        "webpack",
                        "['a', 'b'].map((name) => ({ name, devtool: false, output: { filename: name + '-[name].js' } }))");
        String limit = "assets-count-limit=[\"error\",{\"limit\":2}]";
        Run nested = Cli.check(stats, "--rule", limit).expect(0);
        assertThat(BuildJson.texts(nested.json(), "builds", "name")).containsExactly("a", "b");
        assertThat(nested.build(1).rows("assets")).hasSize(2);
        App.write(
                stats,
                Run.parse(App.read(stats)).get("children").toPrettyString().getBytes(UTF_8));
        assertThat(Cli.check(stats, "--rule", limit)).isEqualTo(nested);
        assertThat(Cli.check(stats, "--rule", limit.replace('2', '1')).expect(1).findings("assets-count-limit"))
                .extracting(finding -> finding.get("fingerprint"))
                .hasSize(2)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "webpack|import Start from 'worker-loader!./work.js'; new Start();",
                "webpack|new Worker(new URL('./work.js', import.meta.url));",
                "rspack|new Worker(new URL('./work.js', import.meta.url));",
            })
    void workersBelongToTheirParent(String bundler, String start) {
        Path stats = smallApp()
                .file("src/main.js", start)
                .file("src/other.js", "window.other = 1;")
                .file(
                        "src/work.js",
                        "import { dep } from 'dep';\nself.dep = dep;\nimport('./lazy.js').then(postMessage);\n")
                .build(bundler, "{ entry: { main: './src/main.js', other: './src/other.js' } }");
        BuildJson build = Cli.check(stats).build().addsUp();
        long workerFiles = App.files(stats.getParent(), ".js").stream()
                .filter(file -> !file.endsWith("main.js") && !file.endsWith("other.js"))
                .mapToLong(file -> file.toFile().length())
                .sum();
        assertThat(build.packages()).containsExactly("dep@1.2.3");
        assertThat(build.entry("main").at("/async/parsed").asLong())
                .isEqualTo(workerFiles)
                .isGreaterThan(800);
        assertThat(build.entry("other").at("/async/parsed").asLong()).isZero();
        assertThat(build.module("src/main.js").at("/retained/parsed").asLong()).isGreaterThan(800);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{}", "{ experimentalUseImportModule: false }"})
    void whatRunsAtBuildTimeShipsNothing(String pluginOptions) {
        Path stats = smallApp()
                .file("src/main.js", "import './look.css';\nwindow.a = 1;\n")
                .file("src/look.css", "a { color: red; }\n")
                .build("webpack", """
                        ((Extract) => ({
                          experiments: { css: false },
                          plugins: [new Extract(%s)],
                          module: { rules: [{ test: /css$/, use: [Extract.loader, 'css-loader'] }] },
                        }))(require('mini-css-extract-plugin'))""".formatted(pluginOptions));
        BuildJson build = Cli.check(stats).build().addsUp();
        assertThat(build.shipped()).containsExactly("src/look.css", "src/main.js");
        assertThat(build.packages()).isEmpty();
        assertThat(build.rows("chunks")).hasSize(1);
    }

    @Test
    void modulesMayStandInChunksAtTheTopOrBoth() {
        Path stats = App.clinic(folder).folder().resolve("dist/webpack/stats.json");
        String both = App.read(stats);
        Run expected = Cli.check(stats);
        App.change(stats, json -> {
            json.get("chunks").forEach(chunk -> ((ObjectNode) chunk).remove("modules"));
            json.get("modules").forEach(module -> ((ArrayNode) module.get("chunks")).addNull());
            ((ArrayNode) json.get("chunks")).insertNull(0);
        });
        assertThat(Cli.check(stats)).isEqualTo(expected);
        App.change(App.write(stats, both.getBytes(UTF_8)), json -> json.remove("modules"));
        assertThat(Cli.check(stats)).isEqualTo(expected);
    }

    @Test
    void groupNodesAreFlattened() {
        App app = App.clinic(folder);
        JsonNode flat = Cli.check(app.build("webpack")).build().json();
        app.edit("bundle.config.cjs", "profile:", """
                stats: {
                  groupModulesByPath: true, groupModulesByExtension: true, groupModulesByAttributes: true,
                  groupModulesByType: true, groupReasonsByOrigin: true, groupAssetsByEmitStatus: true,
                  groupAssetsByInfo: true, groupAssetsByExtension: true, groupAssetsByChunk: true,
                }, profile:""");
        Path stats = app.build("webpack");
        assertThat(App.read(stats)).contains("modules by path", "from origin");
        JsonNode grouped = Cli.check(stats).build().json();
        for (String list : List.of("assets", "entries", "chunks", "modules", "packages")) {
            assertThat(grouped.get(list)).isEqualTo(flat.get(list));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "webpack|{ assets: false }|assets|assets: true",
                "webpack|{ assetsSpace: 1 }|assets|assetsSpace",
                "webpack|{ excludeAssets: [/main/] }|assets|excludeAssets",
                "webpack|{ chunks: false }|chunks|chunks: true",
                "webpack|{ chunkRelations: false }|chunk-relations|chunkRelations: true",
                "webpack|{ modules: false, chunkModules: false }|modules|modules: true",
                "webpack|{ modulesSpace: 1, chunkModules: false }|modules|modulesSpace",
                "webpack|{ excludeModules: [/node_modules/] }|modules|excludeModules",
                "webpack|{ nestedModules: false }|modules|nestedModules: true",
                "webpack|{ reasons: false }|dependencies|reasons: true",
                "webpack4|{ maxModules: 1 }|modules|maxModules",
                "rspack2|{ assets: true }|modules|modules: true",
            })
    void aPartialListNamesItsOptionAndPassesNoGate(String bundler, String options, String part, String cure) {
        Path stats = smallApp().build(bundler, "{ stats: " + options + " }");
        Run run = Cli.check(stats, "--rule", BUDGET, "--rule", "duplicate-package=error");
        assertThat(BuildJson.only(run.build().json(), "missing", "part", part)
                        .get("reason")
                        .asText())
                .contains(cure);
        Map<String, String> blinded = Map.of("assets", "assets-count-limit", "modules", "duplicate-package");
        run.expect(blinded.containsKey(part) ? 2 : 0);
        if (blinded.containsKey(part)) {
            assertThat(BuildJson.only(run.json(), "skipped", "rule", blinded.get(part))
                            .get("reason")
                            .asText())
                    .contains(cure);
        }
        assertThat(Cli.doctor(folder, "analyze", stats).expect(0).out()).contains(cure);
    }

    @Test
    void rspackTwosDefaultNamesTheOptionToTurnOn() {
        Cli.check(smallApp().build("rspack2", "{ stats: {} }")).refuses("nothing to analyse", "all: true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "webpack4", "rspack"})
    void aFailedBuildShowsItsErrors(String bundler) {
        Path stats = smallApp().file("src/main.js", "\nimport './absent.js';\n").build(bundler);
        assertThat(Cli.check(stats, "--rule", "build-errors=off").build().rows("errors"))
                .hasSize(1);
        JsonNode error = Cli.check(stats).expect(1).findings("build-errors").get(0);
        assertThat(error.get("message").asText())
                .contains("Can't resolve './absent.js'")
                .doesNotContain(folder.toString());
        assertThat(error.at("/location/path").asText()).isEqualTo("src/main.js");
        assertThat(Cli.doctor(folder, "check", stats).out()).contains("Can't resolve './absent.js'");
    }
}
