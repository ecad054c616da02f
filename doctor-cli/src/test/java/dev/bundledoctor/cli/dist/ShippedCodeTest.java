package dev.bundledoctor.cli.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever a build ships is in its record, and under the budgets. */
@Tag("slow")
class ShippedCodeTest {
    private static final String SAVES = "doctor({ save: 'record.json' })";

    private Site site;

    @BeforeEach
    void createSite(@TempDir Path folder) {
        site = Site.in(folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"vite", "vite7"})
    void pagesOfOneNameStyleSheetsAndPagesOfImportsAloneAreEntries(String vite) {
        site.page("a/index.html", "./main.js")
                .script("a/main.js", 2000)
                .page("b/index.html", "/shared.js")
                .page("c.html", "/shared.js")
                .script("shared.js", 9000)
                .file("theme.css", ".logo::after { content: " + App.text("theme", 5000) + " }");
        site.vite(
                        vite,
                        "{ plugins: [" + SAVES
                                + "], build: { rollupOptions: { input: ['a/index.html', 'b/index.html', 'c.html', 'theme.css'] } } }")
                .expect(0);

        BuildJson build = site.record("record.json").addsUp();
        assertThat(BuildJson.texts(build.json(), "entries", "id"))
                .containsExactly("a/index.html", "b/index.html", "c.html", "theme.css");
        assertThat(build.entry("a/index").at("/initial/parsed").asLong()).isEqualTo(loadedBy("a/index.html"));
        assertThat(build.entry("b/index").at("/initial/parsed").asLong()).isEqualTo(loadedBy("b/index.html"));
        assertThat(build.entry("c").at("/initial/parsed").asLong()).isEqualTo(loadedBy("c.html"));
        assertThat(build.json().at("/entries/3/initial/parsed").asLong()).isEqualTo(site.shipped("dist", ".*css"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"vite", "vite7"})
    void dataThatTheMapOmitsIsNotChargedToTheModuleBeforeIt(String vite) {
        site.app()
                .install("inner", "1.0.0", "module.exports = function () { return Date.now(); };")
                .install(
                        "tables",
                        "1.0.0",
                        "module.exports = [require('inner'), require('./rows.json'), require('./rows.json')];");
        site.page("index.html", "/main.js")
                .script("first.js", 1000)
                .script("second.js", 2000)
                .script("third.js", 3000)
                .file("map.json", json("map", 30_000))
                .file("names.json", json("names", 5000))
                .file("node_modules/tables/rows.json", json("rows", 12_000))
                .file("main.js", """
                        import './first.js';
                        import map from './map.json';
                        import './second.js';
                        import './third.js';
                        import tables from 'tables';
                        import names from './names.json';
                        globalThis.all = [map, map, names, names, tables];""");
        site.vite(vite, "{ plugins: [" + SAVES + "], build: { sourcemap: true } }")
                .expect(0);

        BuildJson build = site.record("record.json").addsUp();
        Map.of(
                        "first.js",
                        1000L,
                        "second.js",
                        2000L,
                        "third.js",
                        3000L,
                        "map.json",
                        30_000L,
                        "names.json",
                        5000L,
                        "node_modules/tables/rows.json",
                        12_000L)
                .forEach((module, bytes) ->
                        assertThat(build.parsed(module)).as(module).isCloseTo(bytes, withinPercentage(5)));
    }

    private static String json(String seed, int bytes) {
        return "[" + App.text(seed, bytes).replace('\'', '"') + "]";
    }

    private long loadedBy(String page) {
        return Jsoup.parse(App.read(site.path("dist/" + page))).select("script[src], link[href]").stream()
                .mapToLong(element -> site.path("dist" + element.attr("src") + element.attr("href"))
                        .toFile()
                        .length())
                .sum();
    }

    @Test
    void anEntryWhoseNameChangesIsStillHeldToItsGrowthLimit() {
        site.page("a/index.html", "./main.js")
                .script("a/main.js", 1000)
                .page("b/index.html", "./main.js")
                .script("b/main.js", 1000);
        site.vite("vite", "{ plugins: [" + SAVES + "], build: { rollupOptions: { input: ['a/index.html'] } } }")
                .expect(0);
        Cli.doctor(site.path(""), "snapshot", "record.json", "-o", "main.snapshot")
                .expect(0);

        site.script("a/main.js", 9000).rule("entry-growth-limit", "{ maxInitialGrowth: '5 kB' }");
        assertThat(site.vite(
                                "vite",
                                "{ plugins: [doctor({ base: 'main.snapshot' })], build: { rollupOptions: { input: ['a/index.html', 'b/index.html'] } } }")
                        .expect(1)
                        .out())
                .contains("The initial load of a/index grew by 8.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vite", "vite7"})
    void workersShipTheirPackagesAndCountInTheirEntry(String vite) {
        site.app()
                .install("index-kit", "1.0.0", App.code("find", 20_000))
                .install("tiny-kit", "1.0.0", App.code("sum", 3000));
        site.page("index.html", "/main.js")
                .file("main.js", """
                        import Inline from './inline.js?worker&inline';
                        import Named from './named.js?worker';
                        globalThis.all = [Inline, Named, new Worker(new URL('./search.js', import.meta.url), { type: 'module' })];
                        """)
                .file("search.js", "import { find } from 'index-kit';\nonmessage = find;")
                .file("inline.js", "import { sum } from 'tiny-kit';\nonmessage = sum;")
                .script("named.js", 5000);
        site.vite(vite, "{ plugins: [" + SAVES + "] }").expect(0);

        BuildJson build = site.record("record.json").addsUp();
        assertThat(build.packages()).containsExactly("index-kit@1.0.0", "tiny-kit@1.0.0");
        assertThat(build.entry("index").at("/async/parsed").asLong())
                .isEqualTo(site.shipped("dist", "(search|named).*js"));
        assertThat(Cli.doctor(site.path(""), "why", "record.json", "index-kit").out())
                .contains("main.js:3", "search.js:1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vite", "vite7"})
    void filesFromPublicAndFromLatePluginsAreListedAndOldOnesAreNot(String vite) {
        site.page("index.html", "/main.js")
                .script("main.js", 100)
                .file("public/pictures/hero.png", App.text("hero", 90_000))
                .file("dist/old.png", App.text("old", 90_000))
                .rule("asset-size-limit", "{ maxSize: '50 kB' }");
        String late =
                "{ name: 'late', closeBundle: () => process.getBuiltinModule('fs').writeFileSync('dist/sw.js', ' '.repeat(60000)) }";
        assertThat(site.vite(
                                vite,
                                "{ logLevel: 'silent', plugins: [doctor(), " + late
                                        + "], build: { emptyOutDir: false } }")
                        .expect(1)
                        .out())
                .contains("pictures/hero.png is 90.0 kB", "sw.js is 60.0 kB")
                .doesNotContain("old.png");
    }

    @Test
    void scriptsAndStylesThatVitesSingleFileInlinesStillCount() {
        site.page("index.html", "/main.js")
                .file(
                        "main.js",
                        "import './theme.css';\nglobalThis.app = " + App.text("app", 20_000) + " + '</script>';")
                .file("theme.css", "a::after { content: " + App.text("theme", 8000) + " }");
        site.vite("vite", "{ plugins: [(await load('vite-plugin-singlefile')).viteSingleFile(), " + SAVES + "] }")
                .expect(0);

        Document page = Jsoup.parse(App.read(site.path("dist/index.html")));
        BuildJson build = site.record("record.json").addsUp();
        assertThat(build.entry("index").at("/initial/parsed").asLong())
                .isCloseTo(
                        page.selectFirst("script").data().length()
                                + page.selectFirst("style").data().length(),
                        within(2L));
        assertThat(BuildJson.texts(build.json(), "assets", "inlinedInto"))
                .containsExactlyInAnyOrder("null", "index.html", "index.html");
    }

    @Test
    void aScriptThatRsbuildInlinesIsUnderTheBudget() {
        site.script("src/index.js", 20_000).budget("10 kB");
        assertThat(site.run("""
                        import { createRsbuild } from '@rsbuild/core';
                        import { DoctorPlugin } from 'bundle-doctor';
                        const tools = { rspack: { plugins: [new DoctorPlugin({ save: 'record.json' })] } };
                        await (await createRsbuild({ config: { output: { inlineScripts: true }, tools } })).build();
                        """).expect(1).out()).contains("The initial load of index is 20.0 kB");
        assertThat(App.files(site.path("dist"), ".js")).isEmpty();
        assertThat(BuildJson.texts(site.record("record.json").json(), "assets", "inlinedInto"))
                .contains("index.html");
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack2"})
    void aScriptThatShipsOnlyCompressedIsUnderTheBudget(String bundler) {
        site.script("src/index.js", 20_000).budget("10 kB");
        assertThat(site.compile(
                                bundler,
                                "{ plugins: [new (require('compression-webpack-plugin'))({ deleteOriginalAssets: true }), new DoctorPlugin()] }")
                        .expect(1)
                        .out())
                .contains("The initial load of main is 20.0 kB");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vite", "vite7", "rollup", "esbuild"})
    void aBuildThatWritesNothingIsMeasuredFromMemory(String bundler) {
        site.page("index.html", "/main.js").script("main.js", 20_000);
        Supplier<Run> build = () -> switch (bundler) {
            case "esbuild" -> site.esbuild("{ entryPoints: ['main.js'], write: false, plugins: [doctor()] }");
            case "rollup" -> site.run("""
                    import doctor from 'bundle-doctor/vite';
                    import { rollup } from 'rollup';
                    await (await rollup({ input: 'main.js', plugins: [doctor()] })).generate({});
                    """);
            default -> site.vite(bundler, "{ plugins: [doctor()], build: { write: false } }");
        };
        site.rule("entry-size-limit", "{ maxInitialSize: '20 kB', measure: 'gzip' }");
        build.get().expect(0);
        site.rule("entry-size-limit", "{ maxInitialSize: '10 kB', measure: 'gzip' }");
        assertThat(build.get().expect(1).out()).containsPattern("The initial load of \\w+ is 1[23]\\.\\d kB");
        assertThat(site.path("dist")).doesNotExist();
    }

    @Test
    void aViteBuildThatFailsAfterWritingItsFilesHasFailedInItsRecord() {
        site.page("index.html", "./main.js")
                .file("main.js", "import { x } from 'not-installed';\nconsole.log(x);")
                .vite("vite", "{ plugins: [doctor({ check: false, save: 'record.json' })] }")
                .expect(1);
        assertThat(Cli.check(site.path("record.json")).expect(1).findings("build-errors"))
                .singleElement()
                .asString()
                .contains("not-installed", "main.js");
    }

    @Test
    void anEsbuildEntryThatAnotherImportsLazilyIsStillAnEntry() {
        site.file("main.js", "globalThis.open = [() => import('./admin.js'), () => import('./help.js')];")
                .script("admin.js", 100)
                .script("help.js", 100);
        site.esbuild("{ entryPoints: ['main.js', './admin.js'], splitting: true, format: 'esm', plugins: [" + SAVES
                        + "] }")
                .expect(0);
        assertThat(BuildJson.texts(site.record("record.json").json(), "entries", "name"))
                .containsExactly("admin", "main");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vite", "vite7"})
    void generatedStylesAreNotChargedToOtherFilesAndAMadeUpPathIsNoFile(String vite) {
        site.app()
                .install("kit", "1.0.0", App.code("run", 200))
                .file(
                        "node_modules/kit/reset.css",
                        "/* " + App.text("why", 6000) + " */ a::after { content: " + App.text("reset", 2000) + " }");
        site.page("index.html", "/main.js")
                .file("main.js", "import 'kit/reset.css'; import 'made.css'; import '/@made/up';")
                .rule("heavy-import", "{}");
        site.vite(vite, """
{ plugins: [%s, {
  resolveId: (id) => (id === 'made.css' ? `${process.cwd()}/__made.css` : id === '/@made/up' ? id : null),
  load: (id) => (id.endsWith('__made.css') ? '#here{top:0}' : id === '/@made/up' ? "import { run } from 'kit'; run(Date.now()).at();" : null),
  generateBundle(_, bundle) {
    for (const file of Object.values(bundle)) if (file.fileName.endsWith('.css')) file.source += `b{content:${JSON.stringify('x'.repeat(30000))}}`;
  },
}] }""".formatted(SAVES)).expect(0);

        BuildJson build = site.record("record.json").addsUp();
        assertThat(build.module("node_modules/kit/reset.css").at("/size/parsed").asLong())
                .isBetween(1950L, 2100L);
        assertThat(build.module("virtual:./__made.css").at("/size/parsed").asLong())
                .isBetween(29_900L, 30_100L);
        assertThat(build.module("virtual:/@made/up").get("own").asBoolean()).isFalse();
    }

    @Test
    void aConfigThatThePluginsOptionsReplaceIsNamed() {
        site.page("index.html", "/main.js").script("main.js", 5000).budget("1 kB");
        assertThat(site.vite("vite", "{ plugins: [doctor({ linter: {} })] }")
                        .expect(0)
                        .out())
                .contains("doctor.config.json is not read");
    }

    @Test
    void aBudgetThatWasNotAppliedIsSaidEvenWhereOnlyErrorsAreLogged() {
        site.script("main.js", 5000).budget("1 kB");
        assertThat(site.esbuild(
                                "{ entryPoints: ['main.js'], platform: 'node', logLevel: 'error', plugins: [doctor()] }")
                        .expect(0)
                        .err())
                .contains("A server build is under no budget");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vite", "webpack", "esbuild"})
    void aFontThatAStyleSheetTakesFromAPackageIsRestrictedWithIt(String bundler) {
        site.app()
                .installAt("node_modules/type", "type", "1.0.0", "\"license\":\"OFL-1.1\",", "")
                .file("node_modules/type/mono.woff2", App.text("font", 9000));
        site.file("main.js", "import './look.css'; window.ready = 1;")
                .file("look.css", "@font-face { font-family: mono; src: url('./node_modules/type/mono.woff2') }")
                .file("doctor.config.json", """
    { linter: { rules: { 'restricted-licenses': ['error', { allow: ['MIT'] }],
      'restricted-packages': ['error', { packages: ['type'] }], 'restricted-modules': ['error', { modules: ['**/*.woff2'] }] } } }""");
        Run run = switch (bundler) {
            case "vite" -> site.vite("vite", "{ plugins: [doctor()], build: { rollupOptions: { input: 'main.js' } } }");
            case "webpack" ->
                site.compile(
                        "webpack", "{ entry: './main.js', experiments: { css: true }, plugins: [new DoctorPlugin()] }");
            default -> site.esbuild("{ entryPoints: ['main.js'], loader: { '.woff2': 'file' }, plugins: [doctor()] }");
        };
        assertThat(run.expect(1).out())
                .contains("type@1.0.0 is under OFL-1.1", "type@1.0.0 is restricted", "mono.woff2 is restricted");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vite", "vite7"})
    void aSheetThatAnotherImportsIsAModuleOfItsPackage(String vite) {
        site.app()
                .installAt("node_modules/kit", "kit", "1.0.0", "\"style\":\"all.css\",", "")
                .file("node_modules/kit/all.css", "@import url(./reset.css);")
                .file("node_modules/kit/reset.css", "a::after { content: " + App.text("reset", 6000) + " }");
        site.page("index.html", "/main.js")
                .file("main.js", "import './look.css';")
                .file(
                        "look.css",
                        "/* @import './gone.css';\n*/\n@import 'kit';\nb::after { content: " + App.text("own", 2000)
                                + " }")
                .file("gone.css", "i { top: 0 }")
                .rule("restricted-packages", "{packages:['kit']}");
        assertThat(site.vite(vite, "{ plugins: [doctor({ save: 'record.json' })] }")
                        .expect(1)
                        .out())
                .contains("look.css:3", "kit@1.0.0 is restricted");
        BuildJson build = site.record("record.json").addsUp();
        assertThat(build.module("node_modules/kit/reset.css").at("/size/parsed").asLong())
                .isBetween(5950L, 6100L);
        assertThat(build.module("look.css").at("/size/parsed").asLong()).isBetween(1950L, 2100L);
        assertThat(build.shipped()).doesNotContain("gone.css");
    }

    @Test
    void aCommonJsHelperInAnotherChunkIsNoCopyOfItsFile() {
        site.app()
                .install("outer", "1.0.0", "exports.outer = require('inner').inner;")
                .install("inner", "1.0.0", "exports.inner = () => " + App.text("inner", 3000) + ";");
        site.page("index.html", "/main.js")
                .file("main.js", "import { outer } from 'outer'; window.app = [outer, () => import('./late.js')];")
                .file("late.js", "'use client';\nimport inner from 'inner'; window.late = inner;");
        site.vite("vite7", "{ plugins: [" + SAVES + "] }").expect(0);
        BuildJson build = site.record("record.json").addsUp();
        assertThat(build.module("node_modules/inner/index.js").get("chunks")).hasSize(1);
        assertThat(build.rows("warnings")).isEmpty();
    }
}
