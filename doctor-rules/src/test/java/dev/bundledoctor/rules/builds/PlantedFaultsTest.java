package dev.bundledoctor.rules.builds;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A fault for each rule that the clinic has none for, in real builds. */
class PlantedFaultsTest {
    @TempDir
    Path folder;

    private static JsonNode only(Run run, String rule) {
        assertThat(run.findings(rule)).as(rule).hasSize(1);
        return run.findings(rule).get(0);
    }

    private static String place(JsonNode finding) {
        return finding.at("/location/path").asText() + ":" + finding.at("/location/line");
    }

    private static long total(Run run) {
        return run.build().entry("main").at("/initial/parsed").asLong()
                + run.build().entry("main").at("/async/parsed").asLong();
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void importsThatShipTooMuch(String bundler) {
        App app = App.in(folder)
                .installAt("node_modules/lodash", "lodash", "4.17.21", "\"main\":\"lodash.js\",", "")
                .file("node_modules/lodash/lodash.js", "module.exports = (i) => " + App.text("lodash", 40_000) + "[i];")
                .install("icons", "1.0.0", App.code("one", 20_000) + App.code("two", 20_000))
                .install("ui", "1.0.0", "module.exports = require('./ui.development.js');")
                .file("node_modules/ui/ui.development.js", "exports.ui = (i) => " + App.text("ui", 2000) + "[i];")
                .file("src/kit/index.js", "export * from './button.js';\nexport * from './chart.js';\n")
                .file("src/kit/button.js", App.code("button", 100))
                .file("src/kit/chart.js", "export const chart = window.register(" + App.text("chart", 9000) + ");")
                .file("src/editor.js", App.code("edit", 6000))
                .file("src/main.js", """
                        import _ from 'lodash';
                        import * as icons from 'icons';
                        import { ui } from 'ui';
                        import { button } from './kit/index.js';
                        import { edit } from './editor.js';
                        window.a = [_, icons, ui, button, edit, () => import('./editor.js')];
                        """);
        Run run = Jobs.check(app.build(bundler));
        assertThat(run.findings("heavy-import"))
                .extracting(PlantedFaultsTest::place)
                .containsExactlyInAnyOrder("src/main.js:1", "src/main.js:2");
        assertThat(place(only(run, "development-build"))).isEqualTo("src/main.js:3");
        assertThat(place(only(run, "lazy-import-defeated"))).isEqualTo("src/main.js:5");
        assertThat(place(only(run, "barrel-file"))).isEqualTo("src/kit/index.js:2");
        Run mended = Jobs.check(
                app.edit("src/main.js", "kit/index.js", "kit/button.js").build(bundler));
        assertThat(mended.findings("barrel-file")).isEmpty();
        assertThat(only(run, "barrel-file").at("/savings/parsed").asLong())
                .isCloseTo(total(run) - total(mended), withinPercentage(3));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void aNamespaceIsNotBlamedForWhatItsIndexSetsUp(String bundler) {
        String setUp = "import { bar } from './bar.js';\nwindow.register([bar]);\nexport * from './core.js';\n";
        App app = App.in(folder)
                .install("charts", "1.0.0", setUp)
                .file("node_modules/charts/bar.js", App.code("bar", 50_000))
                .file("node_modules/charts/core.js", App.code("init", 100))
                .install("maps", "1.0.0", setUp + "export * from './globe.js';\n")
                .file("node_modules/maps/bar.js", App.code("bar", 60_000))
                .file("node_modules/maps/core.js", App.code("init", 100))
                .file("node_modules/maps/globe.js", App.code("globe", 40_000))
                .file(
                        "src/main.js",
                        "import * as charts from 'charts';\nimport * as maps from 'maps';\nwindow.a = [charts, maps];\n");
        Run run = Jobs.check(app.build(bundler));
        JsonNode finding = only(run, "heavy-import");
        Run mended = Jobs.check(
                app.edit("src/main.js", "* as maps", "{ init as maps }").build(bundler));
        assertThat(place(finding)).isEqualTo("src/main.js:2");
        assertThat(finding.get("savingsCeiling").asBoolean()).isTrue();
        assertThat(finding.at("/savings/parsed").asLong()).isCloseTo(total(run) - total(mended), withinPercentage(3));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack"})
    void copiesInDifferentChunksSaveOnlyOnceTheChunksShare(String bundler) {
        App app = App.in(folder)
                .install("dates", "1.0.0", App.code("day", 9000))
                .install("kit", "1.0.0", "export { day } from 'dates';")
                .installAt("node_modules/kit/node_modules/dates", "dates", "1.0.0", "", App.code("day", 9000))
                .file("src/one.js", "import { day } from 'dates';\nwindow.one = day;\n")
                .file("src/two.js", "import { day } from 'kit';\nwindow.two = day;\n")
                .file("src/main.js", "window.a = [() => import('./one.js'), () => import('./two.js')];\n");
        Path stats = app.build(bundler);
        Run run = Jobs.check(stats);
        assertThat(Check.in(folder, stats).run().out()).containsPattern("Saves at most 9\\.");
        JsonNode finding = only(run, "duplicate-package");
        String alias = "resolve: { alias: { dates: require('path').resolve('node_modules/dates') } }";
        String share =
                finding.at("/suggestions/1/description").asText().split("`")[1].replace("optimization.", "");
        Run aliased = Jobs.check(app.build(bundler, "{ " + alias + " }"));
        Run shared = Jobs.check(app.build(bundler, "{ " + alias + ", optimization: { " + share + " } }"));
        assertThat(total(run) - total(aliased)).isLessThan(500);
        long ceiling = finding.at("/savings/parsed").asLong();
        // The shared chunk costs some bytes of its own.
        assertThat(total(run) - total(shared)).isBetween(ceiling * 9 / 10, ceiling);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack"})
    void everyLocaleOfMoment(String bundler) {
        App app = App.in(folder)
                .install("moment", "2.30.1", "module.exports = (name) => require('./locale/' + name);")
                .file("src/main.js", "import moment from 'moment';\nwindow.a = moment;\n");
        IntStream.range(0, 25)
                .forEach(i -> app.file(
                        "node_modules/moment/locale/l" + i + ".js", "module.exports = " + App.text("l" + i, 2000)));
        Run run = Jobs.check(app.build(bundler));
        JsonNode finding = only(run, "heavy-import");
        String plugin =
                finding.at("/suggestions/0/description").asText().split("`")[1].replace("new ", "new lib.");
        Run mended = Jobs.check(app.build(bundler, "{ plugins: [" + plugin + "] }"));
        assertThat(finding.get("message").asText()).contains("25 locales");
        assertThat(mended.findings("heavy-import")).isEmpty();
        assertThat(finding.at("/savings/parsed").asLong()).isCloseTo(total(run) - total(mended), withinPercentage(3));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack"})
    void eachAdviceOnChunksWorks(String bundler) {
        App app = App.in(folder)
                .file(
                        "src/main.js",
                        IntStream.range(0, 12)
                                .mapToObj(i -> "import 'p" + i + "'; import 't" + i + "';")
                                .collect(joining()));
        IntStream.range(0, 12)
                .forEach(i -> app.install("p" + i, "1.0.0", "window.p" + i + " = " + App.text("p" + i, 50_000))
                        .install("t" + i, "1.0.0", "window.t" + i + " = 1;"));
        String tiny =
                "{ chunks: 'all', minSize: 0, cacheGroups: Object.fromEntries([...Array(24).keys()].map((i) => [i, { test: new RegExp(`/${'pt'[i % 2]}${i >> 1}/`), enforce: true }])) }";
        for (Map.Entry<String, String> fault : Map.of(
                        "false",
                        "third-party code beside yours",
                        "{ chunks: 'all' }",
                        "It holds",
                        tiny,
                        "scripts under 5.0 kB")
                .entrySet()) {
            JsonNode finding = only(
                    Jobs.check(
                            app.build(bundler, "{ optimization: { splitChunks: " + fault.getKey() + " } }"),
                            "chunk-splitting=on"),
                    "chunk-splitting");
            assertThat(finding.get("message").asText()).contains(fault.getValue());
            String advice = finding.at("/suggestions/0/description")
                    .asText()
                    .split("`")[1]
                    .replace("optimization.", "");
            assertThat(Jobs.check(app.build(bundler, "{ optimization: { " + advice + " } }"), "chunk-splitting=on")
                            .findings("chunk-splitting")
                            .toString())
                    .doesNotContain(fault.getValue());
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack"})
    void slowLoadersUnhashedFilesAndDeopts(String bundler) {
        App app = App.in(folder)
                .install("dep", "1.0.0", "window.dep = eval('1');")
                .file(
                        "slow.cjs",
                        "module.exports = (code) => { Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, code.includes('window.dep') ? 600 : 0); return code; };")
                .file("src/old.js", "module.exports = window.old;")
                .file("src/lazy.js", App.code("lazy", 300))
                .file(
                        "src/main.js",
                        "import 'dep';\nimport old from './old.js';\nwindow.a = [old, () => import('./lazy.js')];\n");
        String slow = "loader-performance-optimization";
        String[] rules = {slow + "={\"threshold\":100}", "no-module-deopts=on"};
        Path stats = app.build(
                bundler,
                "{ profile: true, module: { rules: [{ test: /js$/, loader: require('path').resolve('slow.cjs') }] } }");
        Run run = Jobs.check(stats, rules);
        assertThat(only(run, slow).get("message").asText()).contains("slow.cjs spent about", "dep");
        assertThat(only(run, "unhashed-asset").get("message").asText()).containsPattern("\\d+\\.js");
        assertThat(only(run, "no-module-deopts").at("/location/path").asText()).isEqualTo("src/old.js");
        for (String silent : List.of(
                "{\"threshold\":\"1 min\"}",
                "{\"threshold\":100,\"ignore\":[\"slow\"]}",
                "{\"threshold\":100,\"extensions\":[\"css\"]}")) {
            assertThat(Jobs.check(stats, slow + "=" + silent).findings(slow)).isEmpty();
        }
        assertThat(Jobs.check(stats, "no-module-deopts={\"ignore\":[\"old\"]}").findings("no-module-deopts"))
                .isEmpty();
        app.file("src/old.js", "export default window.old;");
        Run mended = Jobs.check(
                app.build(
                        bundler,
                        "{ profile: true, output: { chunkFilename: '[id].js?[contenthash:3]' }, module: { rules: [{ test: /js$/, exclude: /node_modules/, loader: require('path').resolve('slow.cjs') }] } }"),
                rules);
        assertThat(BuildJson.texts(mended.json(), "findings", "rule")).isEmpty();
    }

    @Test
    void policyRulesFailTheClinic() {
        Run run = Jobs.check(
                        App.sample("rspack"),
                        "entry-size-limit=[\"error\",{\"maxInitialSize\":\"10 kB\",\"measure\":\"gzip\"}]",
                        "asset-size-limit={\"types\":{\"js\":\"40 kB\"}}",
                        "build-time-limit={\"maxTime\":0}",
                        "restricted-packages={\"packages\":[\"tiny-date@<2\"]}",
                        "restricted-modules={\"modules\":[\"src/leg*\"]}")
                .expect(1);
        assertThat(place(only(run, "entry-size-limit"))).isEqualTo("src/main.js:9");
        assertThat(only(run, "asset-size-limit").get("message").asText()).startsWith("main.");
        assertThat(only(run, "build-time-limit").get("message").asText()).contains("the limit is 0 ms");
        assertThat(place(only(run, "restricted-packages"))).isEqualTo("src/main.js:2");
        assertThat(place(only(run, "restricted-modules"))).isEqualTo("src/main.js:11");
    }

    @Test
    void importsThatACompilerMadeIntoRequireAreOneFinding() {
        Path stats = App.in(folder)
                .file("src/a.js", App.code("a", 10))
                .file("src/b.js", App.code("b", 10))
                .file("src/main.js", "import { a } from './a.js';\nimport { b } from './b.js';\nwindow.a = [a, b];\n")
                .build(
                        "rspack",
                        "{ module: { rules: [{ test: /js$/, loader: 'builtin:swc-loader', options: { module: { type: 'commonjs' } } }] } }");
        assertThat(only(Jobs.check(stats), "cjs-require").get("message").asText())
                .contains("Your compiler", "2 of them");
    }

    @Test
    void aCycleIsOfWhatRunsWhileModulesLoad(@TempDir Path project) {
        Path stats = App.in(project)
                .file("src/main.js", "require('./registry.js'); require('./late.js'); require('./weak.js');")
                .file(
                        "src/registry.js",
                        "const all = require.context('./pages', false, /js$/); exports.pages = all.keys().map(all);")
                .file("src/pages/home.js", "window.home = require('../registry.js');")
                .file("src/late.js", "exports.open = function () { return require('./main.js'); };")
                .file("src/weak.js", "window.id = require.resolveWeak('./main.js');")
                .build("rspack");
        assertThat(Jobs.check(stats).findings("circular-dependency"))
                .singleElement()
                .asString()
                .contains("2 modules", "src/registry.js", "src/pages/home.js");
    }

    @ParameterizedTest
    @CsvSource({"[contenthash:6].js, 0", "[name].js?[contenthash], 0", "[name].js, 1"})
    void aNameIsHashedIfTheBundlerPutAHashInIt(String pattern, int findings, @TempDir Path project) {
        Path stats = App.in(project)
                .file("src/main.js", "import(/* webpackChunkName: 'chart3d2024' */ './page.js');")
                .file("src/page.js", "window.page = " + App.text("page", 500))
                .build("rspack", "{ output: { chunkFilename: '" + pattern + "' } }");
        assertThat(Jobs.check(stats).findings("unhashed-asset")).hasSize(findings);
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void aPackageThatOnlyPassesExportsOnHasItsImportsAndCanBeRestricted(String bundler, @TempDir Path project) {
        String pure = "\"sideEffects\":false,";
        Path stats = App.in(project)
                .installAt("node_modules/router", "router", "1.0.0", pure, App.code("route", 9000))
                .installAt("node_modules/router-dom", "router-dom", "1.0.0", pure, "export { route } from 'router';")
                .installAt("node_modules/idle", "idle", "1.0.0", pure, "export { route as unused } from 'router';")
                .file("src/main.js", "import { route } from 'router-dom';\nimport 'idle';\nwindow.route = route;")
                .build(bundler);
        assertThat(Jobs.check(stats, "restricted-packages=[\"error\",{\"packages\":[\"router-dom\",\"idle\"]}]")
                        .expect(1)
                        .findings("restricted-packages"))
                .singleElement()
                .satisfies(finding -> {
                    assertThat(finding.get("message").asText()).startsWith("router-dom@1.0.0 is restricted");
                    assertThat(finding.at("/savings/parsed").asLong()).isBetween(9000L, 9100L);
                });
        assertThat(Jobs.why(project, stats, "router-dom").out()).contains("src/main.js:1", "imports  router-dom");
    }
}
