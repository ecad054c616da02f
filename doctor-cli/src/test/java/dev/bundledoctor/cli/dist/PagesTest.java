package dev.bundledoctor.cli.dist;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.internal.fixtures.Schemas;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One single-page app at each depth of evidence. {@code ./verify --frameworks} holds pages against a browser. */
@Tag("slow")
class PagesTest {
    private static final String BAN = "restricted-packages=[\"error\",{\"packages\":[\"grid\"]}]";
    private static final String GROWTH = "page-growth-limit=[\"error\",{\"maxInitialGrowth\":\"1 kB\"}]";

    @TempDir
    Path folder;

    private Site site;

    @BeforeEach
    void writeApp() {
        site = Site.in(folder)
                .page("index.html", "/src/main.js")
                .file("src/main.js", """
                        globalThis.routes = [
                          { path: '/', component: 'home' },
                          { path: '/reports', component: () => import('./reports.js') },
                          { path: '/users/:id', component: () => import('./user.js') },
                        ];
                        globalThis.open = () => import('./help.js');""")
                .file("src/reports.js", "import './reports.css';\nimport { draw } from 'charts';\nexport default draw;")
                .file("src/reports.css", "a { color: red }")
                .file("src/user.js", "export default 'user';")
                .file("src/help.js", "import './help.css';\nimport { draw } from 'charts';\nexport default [draw];")
                .file("src/help.css", "b { color: blue }");
        site.app()
                .install("charts", "1.0.0", App.code("draw", 20_000))
                .install("grid", "2.0.0", App.code("grid", 10_000));
    }

    private void build(String config) {
        site.vite("vite", "{ logLevel: 'error', " + config + " }").expect(0);
    }

    private void growUserPage() {
        site.file("src/user.js", "\nimport { grid } from 'grid';\nexport default grid;");
    }

    private Run doctor(Object... args) {
        return Cli.doctor(folder, args);
    }

    private BuildJson checked() {
        return doctor("check", "--format", "json").build();
    }

    @Test
    void filesAloneGivePagesAndBudgetsAndNameTheLineToAdd() {
        site.file("vite.config.js", "");
        build("");
        Run run = doctor("check", "--format", "json");
        assertThat(Schemas.violations("result", run.out())).isEmpty();
        assertThat(BuildJson.texts(run.build().json(), "pages", "route"))
                .containsExactly("/", "/reports", "/users/:id");
        assertThat(run.build().page("/reports").at("/initial/parsed").asLong())
                .isEqualTo(site.shipped("dist/assets", "(index|reports|charts)-.*"));
        assertThat(doctor("check", "--rule", BAN).expect(2).out()).contains("add `doctor()` from `bundle-doctor/vite`");

        doctor("init").expect(0);
        doctor("check").expect(0);
        growUserPage();
        build("");
        assertThat(doctor("check").expect(1).out())
                .contains("The page /users/:id loads")
                .doesNotContain("The page /reports");
    }

    @Test
    void sourceMapsAddPackages() {
        build("build: { sourcemap: true }");
        doctor("snapshot", "-o", "base.snapshot").expect(0);
        doctor("check", "--rule", BAN).expect(0);
        growUserPage();
        build("build: { sourcemap: true }");
        assertThat(checked().addsUp().packages()).containsExactly("charts@1.0.0", "grid@2.0.0");
        doctor("check", "--rule", BAN).expect(1);
        assertThat(doctor("check", "--base", "base.snapshot", "--rule", GROWTH)
                        .expect(1)
                        .out())
                .contains("node_modules/grid was added, +10.0 kB");
        assertThat(doctor("why", "grid").expect(0).out()).containsPattern("/users/:id .* 10.0 kB");

        App.files(folder.resolve("dist"), ".js.map").stream()
                .filter(map -> map.toString().contains("user-"))
                .forEach(map -> App.delete(map, ""));
        assertThat(doctor("check", "--rule", BAN).expect(2).out()).contains("has no source map");
    }

    @Test
    void theRecordAddsLinesAndSavingsToEveryOutput() {
        build("plugins: [doctor()]");
        doctor("snapshot", "-o", "base.snapshot").expect(0);
        growUserPage();
        build("plugins: [doctor({ check: false })]");
        assertThat(App.files(folder.resolve("dist"), ".json")).isEmpty();

        Run diff = doctor("diff", "base.snapshot", "--format", "json");
        assertThat(Schemas.violations("diff", diff.out())).isEmpty();
        assertThat(BuildJson.only(diff.json(), "pages", "name", "/users/:id")
                        .at("/growth/0/description")
                        .asText())
                .isEqualTo("src/user.js:2 now imports grid");
        assertThat(doctor("diff", "base.snapshot", "--format", "markdown").out())
                .containsPattern("`src/user.js:2` now imports `grid`, .* on page `/users/:id`");
        assertThat(doctor("check", "--format", "markdown").out()).contains("| Page | first load |");

        Run why = doctor("why", "charts", "--format", "json");
        assertThat(Schemas.violations("why", why.out())).isEmpty();
        assertThat(BuildJson.texts(why.json().at("/matches/0"), "pages", "route"))
                .containsExactly("/reports");
        assertThat(doctor("why", "charts", "--page", "/reports").out())
                .contains("To take it off /reports, this import has to go\n  src/reports.js:2");
        assertThat(doctor("why", "charts", "--page", "/").out()).contains("It is not counted in the first load of /.");
        doctor("why", "charts", "--page", "/report").refuses("Did you mean /reports");
    }

    @Test
    void thePluginHoldsPagesToTheirBudget() {
        site.rule("page-size-limit", "{ maxInitialSize: '10 kB' }");
        assertThat(site.vite("vite", "{ plugins: [doctor()] }").expect(1).out())
                .contains("src/reports.js:2:1: [page-size-limit] The page /reports loads");
    }

    @Test
    void theRecordOfABuildIntoAnotherFolderIsNoSecondBuild() {
        build("plugins: [doctor({ check: false })], build: { outDir: 'preview' }");
        growUserPage();
        build("plugins: [doctor({ check: false })]");
        Run run = doctor(
                        "check",
                        "dist",
                        "--rule",
                        "entry-size-limit=[\"error\",{\"maxInitialSize\":\"5 MB\"}]",
                        "--format",
                        "json")
                .expect(0);
        assertThat(BuildJson.rows(run.json(), "builds")).hasSize(1);
        assertThat(run.build().packages()).anyMatch(name -> name.contains("grid"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"page-size-limit", "entry-size-limit"})
    void aPackageThatSeveralFilesImportIsAdvisedAsOne(String rule) {
        site.file(
                        "src/main.js",
                        "import { draw } from 'charts';\nimport other from './user.js';\nglobalThis.all = [draw, other];")
                .file("src/user.js", "import { draw } from 'charts';\nexport default [draw];")
                .rule(rule, "{ maxInitialSize: '10 kB' }");
        build("plugins: [doctor({ check: false })], build: { sourcemap: true }");
        assertThat(doctor("check").expect(1).out())
                .containsPattern(
                        "Remove or defer all 2 imports of charts, at src/main.js:1 and src/user.js:1: 20\\.\\d kB")
                .contains(rule + "  src/main.js:1:1");
    }

    @Test
    void theRecordOfAnEarlierBuildIsNotUsed() {
        build("plugins: [doctor({ check: false })]");
        growUserPage();
        build("");
        Run run = doctor("check", "--rule", BAN).expect(2);
        assertThat(run.err()).contains("is of another build, and is not used", "from its files alone");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plugins: [doctor({ check: false })]", "build: { sourcemap: true }"})
    void theConfigNamesWhatOnlyRunTimeCodeKnows(String config) {
        build(config);
        site.file("doctor.config.json", "{ pages: { '/help/': ['./src/help.js'] } }");
        assertThat(checked().page("/help").at("/initial/parsed").asLong())
                .isEqualTo(site.shipped("dist/assets", "(index|help|charts)-.*\\.(js|css)"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "rspack2"})
    void chunksAreFoundThroughTheRuntimeBesideNamedStats(String bundler) {
        site.file("src/reports.js", "import { draw } from 'charts';\nexport default draw;")
                .file("src/help.js", "import './reports.js';");
        Path stats = site.app()
                .build(
                        bundler,
                        "{ output: { chunkFilename: 'parts/[id].[contenthash].js' }, optimization: { splitChunks: { minSize: 0 } } }");
        site.file("dist/" + bundler + "/index.html", "<script src=main.js></script>");
        BuildJson build = Cli.check(stats).build();
        long chunks = Stream.of("src/main.js", "src/reports.js", "node_modules/charts/index.js")
                .map(module -> build.module(module).at("/chunks/0").asText())
                .distinct()
                .mapToLong(id -> BuildJson.only(build.json(), "chunks", "id", id)
                        .at("/size/parsed")
                        .asLong())
                .sum();
        assertThat(build.page("/reports").get("assets")).hasSize(3);
        assertThat(build.page("/reports").at("/initial/parsed").asLong()).isEqualTo(chunks);
    }
}
