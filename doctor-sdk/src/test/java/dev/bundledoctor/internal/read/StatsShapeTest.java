package dev.bundledoctor.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shapes that bundlers and their stats options produce. */
class StatsShapeTest {
    @TempDir
    Path folder;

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
        Path stats = App.small(folder).build(bundler);
        BuildJson build = Jobs.check(stats).expect(0).build().addsUp();
        assertThat(build.json().at("/bundler/name").asText()).isEqualTo(name);
        assertThat(build.json().at("/bundler/version").asText()).startsWith(version);
        assertThat(build.shipped()).containsExactly("node_modules/dep/index.js", "src/lazy.js", "src/main.js");
        assertThat(build.packages()).containsExactly("dep@1.2.3");
        assertThat(build.entry("main").at("/async/parsed").asLong()).isBetween(300L, 600L);
        assertThat(Jobs.why(folder, stats, "src/lazy.js").out()).contains("src/main.js:3  lazily imports  ./lazy.js");
    }

    @Tag("slow")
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
        assertThat(Check.asJson(stats)
                        .rulesFrom(folder.resolve("Formats.java"))
                        .run()
                        .findings("formats"))
                .extracting(finding -> finding.get("message").asText())
                .containsExactly("src/old.js");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "webpack|import Start from 'worker-loader!./work.js'; new Start();",
                "webpack|new Worker(new URL('./work.js', import.meta.url));",
                "rspack|new Worker(new URL('./work.js', import.meta.url));",
            })
    void workersBelongToTheirParent(String bundler, String start) {
        Path stats = App.small(folder)
                .file("src/main.js", start)
                .file("src/other.js", "window.other = 1;")
                .file(
                        "src/work.js",
                        "import { dep } from 'dep';\nself.dep = dep;\nimport('./lazy.js').then(postMessage);\n")
                .build(bundler, "{ entry: { main: './src/main.js', other: './src/other.js' } }");
        BuildJson build = Jobs.check(stats).build().addsUp();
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

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"{}", "{ experimentalUseImportModule: false }"})
    void whatRunsAtBuildTimeShipsNothing(String pluginOptions) {
        Path stats = App.small(folder)
                .file("src/main.js", "import './look.css';\nwindow.a = 1;\n")
                .file("src/look.css", "a { color: red; }\n")
                .build("webpack", """
                        ((Extract) => ({
                          experiments: { css: false },
                          plugins: [new Extract(%s)],
                          module: { rules: [{ test: /css$/, use: [Extract.loader, 'css-loader'] }] },
                        }))(require('mini-css-extract-plugin'))""".formatted(pluginOptions));
        BuildJson build = Jobs.check(stats).build().addsUp();
        assertThat(build.shipped()).containsExactly("src/look.css", "src/main.js");
        assertThat(build.packages()).isEmpty();
        assertThat(build.rows("chunks")).hasSize(1);
    }

    @Test
    void modulesMayStandInChunksAtTheTopOrBoth() {
        Path stats = App.clinic(folder).folder().resolve("dist/webpack/stats.json");
        String both = App.read(stats);
        Run expected = Graphs.check(stats);
        App.change(stats, json -> {
            json.get("chunks").forEach(chunk -> ((ObjectNode) chunk).remove("modules"));
            json.get("modules").forEach(module -> ((ArrayNode) module.get("chunks")).addNull());
            ((ArrayNode) json.get("chunks")).insertNull(0);
        });
        assertThat(Graphs.check(stats)).isEqualTo(expected);
        App.change(App.write(stats, both.getBytes(UTF_8)), json -> json.remove("modules"));
        assertThat(Graphs.check(stats)).isEqualTo(expected);
    }

    @Tag("slow")
    @Test
    void groupNodesAreFlattened() {
        App app = App.clinic(folder);
        JsonNode flat = Jobs.check(app.build("webpack")).build().json();
        app.edit("bundle.config.cjs", "profile:", """
                stats: {
                  groupModulesByPath: true, groupModulesByExtension: true, groupModulesByAttributes: true,
                  groupModulesByType: true, groupReasonsByOrigin: true, groupAssetsByEmitStatus: true,
                  groupAssetsByInfo: true, groupAssetsByExtension: true, groupAssetsByChunk: true,
                }, profile:""");
        Path stats = app.build("webpack");
        assertThat(App.read(stats)).contains("modules by path", "from origin");
        JsonNode grouped = Jobs.check(stats).build().json();
        for (String list : List.of("assets", "entries", "chunks", "modules", "packages")) {
            assertThat(grouped.get(list)).isEqualTo(flat.get(list));
        }
    }

    @Test
    void rspackTwosDefaultNamesTheOptionToTurnOn() {
        Jobs.check(App.small(folder).build("rspack2", "{ stats: {} }")).refuses("nothing to analyse", "all: true");
    }
}
