package dev.bundledoctor.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A polyfill stays if any setting names a browser that needs it, and its edit is safe only if the browsers are certain. */
class PolyfillTargetsTest {
    private static final RuleTester<?> RULE = RuleTester.of(new NeedlessPolyfill());
    private static final String BULK = "window.x = '" + "a".repeat(4000) + "';";
    private static final String LEGACY = "import legacy from '@vitejs/plugin-legacy';\n";
    private static final TestBuild UNSTATED =
            TestBuild.of("import 'whatwg-fetch';\n").withPackage("whatwg-fetch", "3.0.0", BULK);
    private static final TestBuild MODERN = UNSTATED.withFile(".browserslistrc", "chrome 120");

    private static void assertSafe(RuleTester.Outcome outcome, String browsers) {
        ReportData finding = outcome.finds("Your oldest browsers (" + browsers).get(0);
        assertThat(finding.edits()).isNotEmpty();
        assertThat(finding.areEditsSafe()).as("%s", finding.suggestions()).isTrue();
    }

    private static void assertUnsafe(RuleTester.Outcome outcome, String reason) {
        ReportData finding = outcome.finds("Your oldest browsers").get(0);
        assertThat(finding.areEditsSafe()).isFalse();
        assertThat(finding.suggestions()).asString().contains(reason, "--unsafe");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rsbuild.config.ts | export default defineConfig({ output: { overrideBrowserslist: ['ie >= 11'] } });
            modern.config.ts | const old = ['ie 11'] as const; export default { output: { overrideBrowserslist: [...old] } };
            rsbuild.config.js | config.output.overrideBrowserslist = isOld ? ['ie 11'] : ['chrome 120'];
            babel.config.js | const targets = 'ie 11'; module.exports = { presets: [['@babel/preset-env', { targets }]] };
            .babelrc | { "presets": [["@babel/env", { "targets": { "ie": 11 } }]] } // ours
            src/.babelrc.json | { "targets": { "browsers": ["ie 11"] } }
            .swcrc | { "env": { "targets": { "safari": "9" } } }
            .swcrc | { "jsc": { "target": "es5" } }
            package.json | { "babel": { "targets": "ie 11" } }
            package.json | { "scripts": { "old": "cross-env BROWSERSLIST='ie 11' webpack" } }
            src/.browserslistrc | ie 11
            config/webpack.prod.js | module.exports = { target: 'browserslist:ie 11' };
            vite.config.js | export default { build: { target: ['chrome120', 'safari9'] } };
            vite.config.js | import old from '@vitejs/plugin-legacy'; export default { plugins: [old({ targets: ['ie 11'] })] };
            """)
    void aBrowserThatAnyToolNamesKeepsThePolyfill(String file, String text) {
        RULE.on(MODERN.withFile(file, text)).isSilent();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            .babelrc | { "env": { "test": { "targets": "ie 11" } }, "targets": { "node": "current" } }
            vite.config.js | export default { plugins: [copy({ targets: [{ src: 'a', dest: b }] })], server: { proxy: { target } } };
            vite.config.js | import legacy from '@vitejs/plugin-legacy'; export default { plugins: [legacy()] };
            vite.config.js | import { defineConfig } from 'vitest/config'; export default { build: { target: 'esnext' } };
            webpack.config.js | module.exports = { target: 'web' };
            """)
    void aSettingThatNamesNoOtherBrowserLeavesTheEditSafe(String file, String text) {
        assertSafe(RULE.on(MODERN.withFile(file, text)), "chrome 120)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rsbuild.config.js | export default { output: { overrideBrowserslist: browsersOf(customer) } };
            babel.config.js | const targets = ['chrome 120']; targets.push(more); module.exports = { targets };
            vite.config.js | import legacy from '@vitejs/plugin-legacy'; export default { plugins: [legacy({ ...shared })] };
            .swcrc | { "env": { "targets":
            """)
    void aListThatCannotBeReadSkipsTheRule(String file, String text) {
        RULE.on(MODERN.withFile(file, text)).skips("cannot read the browsers in " + file);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            vite.config.js | export default { build: { target: 'es2022' } }; | speaks of syntax
            vite.config.js | export default { build: { target: process.env.TARGET } }; | works out its target
            vite.config.js | export { default } from '@acme/vite-config'; | takes settings from @acme/vite-config
            .babelrc | { "presets": [["@babel/env", { "ignoreBrowserslistConfig": true }]] } | ignoreBrowserslistConfig
            .browserslistrc | defaults | op_mini
            """)
    void aDoubtMakesTheEditUnsafeUntilTheOptionSettlesIt(String file, String text, String reason) {
        TestBuild build = MODERN.withFile(file, text);
        assertUnsafe(RULE.on(build), reason);
        assertSafe(RULE.withOptions("{\"targets\":[\"chrome 100\"]}").on(build), "chrome 100)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"development", "test"})
    void anEnvironmentThatNoVisitorGetsDoesNotCount(String environment) {
        assertSafe(
                RULE.on(UNSTATED.withFile(".browserslistrc", "[production]\nchrome 120\n[" + environment + "]\nie 11")),
                "chrome 120)");
    }

    @Test
    void aToolsOwnListIsEnough() {
        assertSafe(
                RULE.on(UNSTATED.withFile("rsbuild.config.ts", "export { default } from './tools/base.js';")
                        .withFile(
                                "tools/base.ts",
                                "export default { output: { overrideBrowserslist: ['chrome 99'] } };")),
                "chrome 99)");
        assertSafe(RULE.on(UNSTATED.withFile(".browserslistrc", "baseline 2022")), "chrome 108");
    }

    @Test
    void aWorkspacePackageMayServeOlderBrowsers() {
        TestBuild build = MODERN.withFile("src/main.js", "import '../packages/ui/index.js';\n")
                .withFile("packages/ui/package.json", "{\"name\":\"ui\"}")
                .withFile("packages/ui/index.js", "import 'whatwg-fetch';\n");
        assertUnsafe(RULE.on(build), "other apps may use the workspace package ui");
        RULE.on(build.withFile(
                        "packages/ui/rsbuild.config.js",
                        "export default { output: { overrideBrowserslist: ['ie 11'] } };"))
                .isSilent();
    }

    @Test
    void theLegacyPluginsDefaultIsNotCertain() {
        assertUnsafe(
                RULE.on(UNSTATED.withFile("vite.config.js", LEGACY + "export default { plugins: [legacy()] };")),
                "only the default of @vitejs/plugin-legacy");
    }

    @Test
    void otherDataMattersOnlyToAQueryThatMovesWithIt() {
        TestBuild build = MODERN.withPackage("caniuse-lite", "1.0.30001200", "");
        assertSafe(RULE.on(build), "chrome 120)");
        assertUnsafe(RULE.on(build.withFile(".browserslistrc", "last 1 chrome version")), "caniuse-lite 1.0.30001200");
    }

    @Test
    void legacyScriptsThatNoConfigExplainsSkipTheRule() {
        RULE.on(MODERN.withAsset("assets/index-legacy-Bx3_k9aZ.js", 10)).skips("legacy scripts");
    }

    private static TestBuild withCoreJs(String version, String feature) {
        return MODERN.withFile("src/main.js", "import 'core-js';\n")
                .withPackage("core-js", version, "require('./modules/" + feature + ".js');")
                .withFile("node_modules/core-js/modules/" + feature + ".js", BULK);
    }

    @Test
    void coreJsStaysWhereItPatchesABugOrSuppliesAnUnknownFeature() {
        assertSafe(RULE.on(withCoreJs("3.0.0", "es.promise.all")), "chrome 120)");
        RULE.on(withCoreJs("3.0.0", "es.map.not-invented-yet")).isSilent();
        RULE.on(withCoreJs("3.0.0", "web.url")).isSilent();
        RULE.on(withCoreJs("3.0.0", "es.promise.finally").withFile(".browserslistrc", "safari 13"))
                .isSilent();
    }

    @Test
    void aNewerOrConfiguredCoreJsMakesTheEditUnsafe() {
        assertUnsafe(RULE.on(withCoreJs("3.999.0", "es.map")), "core-js 3.999.0 may patch bugs");
        assertUnsafe(
                RULE.on(withCoreJs("3.0.0", "es.map")
                        .withFile("node_modules/core-js/configurator.js", "module.exports = () => {};")
                        .withFile(
                                "src/main.js",
                                "import configure from 'core-js/configurator.js';\nimport 'core-js';\n")),
                "core-js/configurator");
    }

    @Test
    void anImportWhoseExportIsUsedHasNoEdit() {
        assertThat(RULE.on(MODERN.withFile("src/main.js", "import { fetch } from 'whatwg-fetch';\nfetch('/');\n"))
                        .finds("There is no edit, as the use at src/main.js:1")
                        .get(0)
                        .edits())
                .isEmpty();
    }

    private static App app(Path folder) {
        return App.in(folder)
                .file("package.json", "{\"name\":\"shop\"}")
                .install("whatwg-fetch", "3.0.0", BULK)
                .file("src/main.js", "import 'whatwg-fetch';\nfetch('/');\n");
    }

    @Tag("slow")
    @Test
    void vitesDefaultIsNotCertainAndAWorkspacesListIs(@TempDir Path folder) {
        App app = app(folder.resolve("apps/shop"));
        assertUnsafe(RULE.on(app.build("vite")), "the project does not name them");
        App.in(folder).file(".browserslistrc", "chrome 120");
        assertSafe(RULE.on(app.build("vite")), "chrome 120)");
        App.in(folder).file(".browserslistrc", "[production]\nchrome 120\n[legacy]\nie 11");
        RULE.on(app.build("vite")).isSilent();
    }

    @Tag("slow")
    @Test
    void theLegacyPluginCountsWithOurPluginAndFromTheFilesAlone(@TempDir Path folder) {
        String options = "{ targets: ['ie 11'], polyfills: false }";
        App app = app(folder)
                .withTools("vite")
                .file(".browserslistrc", "chrome 120")
                .file("index.html", "<html><body><script type=\"module\" src=\"/src/main.js\"></script></body></html>");
        Path record = app.build(
                "vite",
                "{ plugins: [require('@vitejs/plugin-legacy').default(" + options
                        + ")], build: { rolldownOptions: { input: 'index.html' } } }");
        RULE.on(record).skips("legacy scripts");

        app.file("vite.config.js", LEGACY + "export default { plugins: [legacy(" + options + ")] };");
        RULE.on(record).isSilent();
        App.delete(folder.resolve("dist"), ".json");
        RULE.on(folder.resolve("dist/vite")).isSilent();
    }

    @Tag("slow")
    @Test
    void aSharedConfigsOtherEnvironmentsCount(@TempDir Path folder) {
        App app = app(folder).file(".browserslistrc", "extends browserslist-config-acme");
        String shared = "module.exports = { production: ['chrome 120'], %s: ['ie 11'] };";
        app.install("browserslist-config-acme", "1.0.0", shared.formatted("development"));
        assertSafe(RULE.on(app.build("vite")), "chrome 120)");
        app.install("browserslist-config-acme", "1.0.0", shared.formatted("legacy"));
        RULE.on(app.build("vite")).isSilent();
    }

    @Tag("slow")
    @Test
    void aNoModuleScriptShowsOldBrowsers(@TempDir Path folder) {
        App app = app(folder).file(".browserslistrc", "chrome 120");
        String page = "<script type=\"module\" src=\"/src/main.js\"></script>";
        String options = "{ build: { rolldownOptions: { input: 'index.html' } } }";
        assertSafe(RULE.on(app.file("index.html", page).build("vite", options)), "chrome 120)");
        RULE.on(app.file("index.html", page + "<script nomodule>start()</script>")
                        .build("vite", options))
                .isSilent();
    }
}
