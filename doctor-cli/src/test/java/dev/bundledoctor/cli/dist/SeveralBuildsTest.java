package dev.bundledoctor.cli.dist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Projects with more than one build, or with the bundler's root in a subfolder. */
@Tag("slow")
class SeveralBuildsTest {
    private Site site;

    @BeforeEach
    void createSite(@TempDir Path folder) {
        site = Site.in(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"vite", "webpack", "esbuild"})
    void theProjectsConfigHoldsAndItsPathsStartThere(String bundler) {
        site.page("web/index.html", "./main.js")
                .file("web/main.js", "import './secret/keys.js';")
                .script("web/secret/keys.js", 100)
                .rule("restricted-modules", "{ modules: ['web/secret/**'] }");
        Run run = switch (bundler) {
            case "vite" -> site.vite("vite", "{ root: 'web', plugins: [doctor({ save: 'record.json' })] }");
            case "webpack" ->
                site.compile(
                        "webpack",
                        "{ context: process.cwd() + '/web', entry: './main.js', plugins: [new DoctorPlugin({ save: 'record.json' })] }");
            default ->
                site.esbuild(
                        "{ absWorkingDir: process.cwd() + '/web', entryPoints: ['main.js'], plugins: [doctor({ save: 'record.json' })] }");
        };
        assertThat(run.expect(1).out()).contains("[restricted-modules] web/secret/keys.js");
        assertThat(Cli.doctor(site.path(""), "check", "web/record.json")
                        .expect(1)
                        .out())
                .contains("web/main.js:1");
    }

    @ParameterizedTest
    @CsvSource({"vite, true", "vite7, false"})
    void aServerBuildInAProcessOfItsOwnIsUnderNoBudgetAndOverwritesNothing(String vite, boolean serverFirst) {
        site.page("index.html", "/app.js").script("app.js", 20_000).budget("10 kB");
        String plugins = "plugins: [doctor({ save: 'records/build.json' })]";
        for (boolean isServer : List.of(serverFirst, !serverFirst, serverFirst)) {
            site.vite(
                            vite,
                            isServer
                                    ? "{ " + plugins + ", build: { ssr: 'app.js', outDir: 'server' } }"
                                    : "{ " + plugins + " }")
                    .expect(isServer ? 0 : 1);
        }
        assertThat(App.files(site.path("records"), "")).hasSize(2);
        assertThat(site.record("records/build.json").json().get("target").asText())
                .isEqualTo("browser");
        Cli.doctor(site.path(""), "snapshot", "records/build.ssr.json", "-o", "ssr.snapshot")
                .expect(0);
        assertThat(site.record("ssr.snapshot").json().get("target").asText()).isEqualTo("server");
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack"})
    void aBudgetHoldsForTheBuildsThatItNamesAndASlipInTheNameFails(String bundler) {
        site.script("src/index.js", 20_000);
        String both =
                "[['shop', 'web'], ['render', 'node']].map(([name, target]) => ({ name, target, output: { filename: name + '.js' }, plugins: [new DoctorPlugin()] }))";
        site.rule("entry-size-limit", "{ maxInitialSize: '10 kB', builds: ['render'] }");
        assertThat(site.compile(bundler, both).expect(1).out())
                .containsOnlyOnce("[entry-size-limit]")
                .doesNotContain("did not finish");
        site.rule("entry-size-limit", "{ maxInitialSize: '30 kB', builds: ['shop'] }");
        site.compile(bundler, both).expect(0);
        site.rule("entry-size-limit", "{ maxInitialSize: '30 kB', builds: ['shpo'] }");
        assertThat(site.compile(bundler, both).expect(1).out()).contains("fits none of the compilers' names");
    }

    @Test
    void nextPassesOnItsEmptyAndServerCompilersAndFailsOnItsClient() {
        site.file("pages/index.js", "export default () => 'Home';")
                .file("next.config.js", """
                        const { DoctorPlugin } = require('bundle-doctor');
                        module.exports = { webpack(config) { config.plugins.push(new DoctorPlugin({ save: 'records/[name].json' })); return config; } };
                        """)
                .rule("duplicate-package", "{}");
        Supplier<Run> build = () -> site.run("""
                process.env.NEXT_TELEMETRY_DISABLED = '1';
                process.argv.push('build', '--no-lint', '--experimental-build-mode', 'compile');
                await import('next/dist/bin/next');
                """);
        assertThat(build.get().expect(0).out()).doesNotContain("note:", "did not finish");
        assertThat(App.files(site.path("records"), ""))
                .extracting(file -> file.getFileName().toString())
                .containsExactly("client.json", "server.json");
        assertThat(site.record("records/server.json").json().get("target").asText())
                .isEqualTo("server");
        site.budget("10 kB");
        assertThat(build.get().expect(1).out()).contains("[entry-size-limit] The initial load of main");
    }

    @Test
    void twoOutputsOfOneFormatKeepTheirRecordsAndShareTheirFindings() {
        site.file("main.js", "import './other.js';\nexport const one = () => 1;")
                .file("other.js", "import { one } from './main.js';\nglobalThis.one = one;")
                .rule("circular-dependency", "{}");
        Run run = site.run("""
                import terser from '@rollup/plugin-terser';
                import doctor from 'bundle-doctor/vite';
                import { rollup } from 'rollup';
                const bundle = await rollup({ input: 'main.js', onwarn() {}, plugins: [doctor({ save: 'record.json' })] });
                const outputs = [{ file: 'dist/lib.min.js', plugins: [terser()] }, { file: 'dist/lib.js' }];
                for (const { reason } of await Promise.allSettled(outputs.map(bundle.write))) console.log('Failed:', reason?.message);
                """);
        assertThat(run.out()).containsOnlyOnce("[circular-dependency]").contains("has the errors that are shown for");
        assertThat(site.record("record.json")
                        .asset("lib.min.js")
                        .at("/size/parsed")
                        .asLong())
                .isEqualTo(site.shipped("dist", "lib.min.js"));
        assertThat(site.record("record.es-2.json")
                        .asset("lib.js")
                        .at("/size/parsed")
                        .asLong())
                .isEqualTo(site.shipped("dist", "lib.js"));
    }

    @Test
    void theOutputForOldBrowsersIsABuildOfItsOwn() {
        site.page("index.html", "/main.js")
                .file("main.js", "globalThis.app = Promise.resolve(new Map());")
                .rule("entry-size-limit", "{ maxInitialSize: '5 kB', builds: ['client'] }");
        site.vite(
                        "vite",
                        "{ plugins: [(await load('@vitejs/plugin-legacy'))({ targets: ['ie 11'] }), doctor({ save: 'record.json' })] }")
                .expect(0);
        assertThat(site.record("record.json")
                        .entry("index")
                        .at("/initial/parsed")
                        .asLong())
                .isEqualTo(site.shipped("dist", "(?!.*legacy).*js"));
        assertThat(site.record("record.client-legacy.json").rows("assets").stream()
                        .mapToLong(asset -> asset.at("/size/parsed").asLong())
                        .sum())
                .isEqualTo(site.shipped("dist", ".*legacy.*"));
    }

    @Test
    void theBrowsersAreThoseOfTheBuildsModeOrOfTheConfigFile() {
        site.file("main.js", "window.a = window.b?.c;")
                .file(".browserslistrc", "[production]\nchrome 70\n[development]\nchrome 120\n")
                .rule("ecma-version-check", "{}");
        String config = "{ plugins: [doctor()], mode: '%s', build: { rollupOptions: { input: 'main.js' } } }";
        assertThat(site.vite("vite", config.formatted("production")).expect(1).out())
                .contains("?. (ES2020)");
        site.vite("vite", config.formatted("development")).expect(0);
        site.rule("ecma-version-check", "{ targets: ['chrome 120'] }")
                .vite("vite", config.formatted("production"))
                .expect(0);
    }

    @Test
    void aContextThatIsNoFolderYieldsToTheOneAboveIt() {
        site.script("web/main.js", 100).rule("restricted-modules", "{ modules: ['web/main.js'] }");
        assertThat(site.compile(
                                "webpack",
                                "{ context: process.cwd() + '/web/index.js', entry: '../main.js', plugins: [new DoctorPlugin()] }")
                        .expect(1)
                        .out())
                .contains("[restricted-modules] web/main.js");
    }
}
