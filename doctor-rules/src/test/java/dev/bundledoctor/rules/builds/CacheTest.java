package dev.bundledoctor.rules.builds;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.internal.fixtures.Schemas;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a release makes a returning visitor fetch again, and that each cure stops it. */
class CacheTest {
    private static final String GATE = "cache-churn-limit=[\"error\",{\"maxNeedless\":\"10 kB\"}]";
    private static final String HASHED = "{ output: { filename: '[name].[%s].js' }, optimization: { %s } }";

    @TempDir
    Path folder;

    private App app;
    private Set<String> cached;

    @BeforeEach
    void writeApp() {
        app = App.in(folder)
                .file("index.html", "<script type=\"module\" src=\"/src/main.js\"></script>")
                .file(
                        "src/log.js",
                        "export const log = (text) => console.log(text, Date.now());\nexport const alarm = (text) => alert(text);\n")
                .file(
                        "src/main.js",
                        "import { log } from './log.js';\nlog('hello');\nwindow.a = [() => import('./one.js'), () => import('./two.js')];\nwindow.b = "
                                + App.text("main", 20_000) + ";\n")
                .file(
                        "src/one.js",
                        "import { log } from './log.js';\nexport default () => log(" + App.text("one", 40_000) + ");\n")
                .file("src/two.js", "export default [" + App.text("two", 30_000) + ", 'before'];\n");
    }

    private static Map<String, Long> scriptsBeside(Path stats) {
        return App.files(stats.getParent(), ".js").stream()
                .collect(toMap(
                        file -> file.getFileName().toString(),
                        file -> file.toFile().length()));
    }

    /** Builds before and after an edit, and returns the later stats. */
    private Path release(String bundler, String options, String file, String from, String to) {
        Path base = app.build(bundler, options);
        cached = scriptsBeside(base).keySet();
        Jobs.snapshot(folder, base, "base.snapshot").expect(0);
        Path head = app.edit(file, from, to).build(bundler);
        app.edit(file, to, from);
        return head;
    }

    private Run diff(Path head, String format) {
        return Jobs.diff(folder, "base.snapshot", head, format).expect(0);
    }

    private Run gate(Path head) {
        return Check.asJson(head)
                .base(folder.resolve("base.snapshot"))
                .rule(GATE)
                .run();
    }

    private void assertGateFails(Path head, String cause, String cure) {
        assertThat(BuildJson.texts(diff(head, "json").json().get("cache"), "assets", "cause"))
                .contains(cause);
        assertThat(gate(head).expect(1).findings("cache-churn-limit").toString())
                .contains(cure);
    }

    @Test
    void aChunkThatOnlyNamesAChangedOneIsNeedless() {
        Path head = release(
                "vite", "{ build: { rolldownOptions: { input: 'index.html' } } }", "src/main.js", "hello", "welcome");
        Run diff = diff(head, "json");
        JsonNode cache = diff.json().get("cache");
        ToLongFunction<Predicate<String>> bytes = which -> scriptsBeside(head).entrySet().stream()
                .filter(file -> which.test(file.getKey()))
                .mapToLong(Map.Entry::getValue)
                .sum();
        assertThat(cache.at("/kept/parsed").asLong()).isPositive().isEqualTo(bytes.applyAsLong(cached::contains));
        assertThat(cache.at("/refetched/parsed").asLong()).isEqualTo(bytes.applyAsLong(name -> !cached.contains(name)));
        assertThat(cache.at("/needless/parsed").asLong()).isEqualTo(bytes.applyAsLong(name -> name.startsWith("one-")));
        assertThat(cache.at("/assets/0/reason").asText())
                .matches("It names assets/index-.*\\.js, whose hash changed\\.");
        assertThat(cache.at("/pages/0/refetched/parsed").asLong())
                .isEqualTo(bytes.applyAsLong(name -> name.startsWith("index-")));
        assertThat(Schemas.violations("diff", diff.out())).isEmpty();
        assertThat(diff(head, "markdown").out()).contains("A returning visitor keeps", "Fetched again needlessly");
    }

    @Tag("slow")
    @Test
    void vitesImportMapCuresIt() {
        String page = "{ build: { %s rolldownOptions: { input: 'index.html' } } }";
        assertGateFails(
                release("vite", page.formatted(""), "src/main.js", "hello", "welcome"), "hash", "chunkImportMap");
        app.edit("src/main.js", "log('hello');", "log('hello');\nimport('./one.js');");
        Path head = release("vite", page.formatted("chunkImportMap: true,"), "src/main.js", "hello", "welcome");
        JsonNode home = gate(head).expect(0).build().page("/");
        assertThat(home.at("/initial/parsed").asLong())
                .isEqualTo(scriptsBeside(head).entrySet().stream()
                        .filter(file -> !file.getKey().startsWith("two-"))
                        .mapToLong(Map.Entry::getValue)
                        .sum());
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack"})
    void aRuntimeChunkCuresAnEntryThatNamesEveryFile(String bundler) {
        assertGateFails(
                release(bundler, HASHED.formatted("contenthash", ""), "src/two.js", "before", "after"),
                "hash",
                "runtimeChunk");
        gate(release(
                        bundler,
                        HASHED.formatted("contenthash", "runtimeChunk: 'single'"),
                        "src/two.js",
                        "before",
                        "after"))
                .expect(0);
    }

    @Tag("slow")
    @Test
    void theBuildsHashRenamesFilesWhoseCodeIsTheSame() {
        assertGateFails(
                release("webpack", HASHED.formatted("fullhash", ""), "src/main.js", "hello", "welcome"),
                "name",
                "[contenthash]");
    }

    @Tag("slow")
    @Test
    void stableIdsCureRenumbering() {
        app.file("src/added.js", "window.added = 1;\n");
        String[] edit = {"[() => import('./one", "[() => import('./added.js'), () => import('./one"};
        assertGateFails(
                release(
                        "webpack",
                        HASHED.formatted("contenthash", "moduleIds: 'natural', chunkIds: 'natural'"),
                        "src/main.js",
                        edit[0],
                        edit[1]),
                "ids",
                "deterministic");
        gate(release(
                        "webpack",
                        HASHED.formatted("contenthash", "moduleIds: 'deterministic', chunkIds: 'deterministic'"),
                        "src/main.js",
                        edit[0],
                        edit[1]))
                .expect(0);
    }

    @Tag("slow")
    @Test
    void stableNamesCureRenamedExports() {
        String[] edit = {"import { log } from './log.js';", "import { log, alarm } from './log.js';\nalarm(1);alarm(2);"
        };
        assertGateFails(
                release(
                        "webpack",
                        HASHED.formatted("contenthash", "mangleExports: 'size'"),
                        "src/main.js",
                        edit[0],
                        edit[1]),
                "exports",
                "mangleExports");
        gate(release(
                        "webpack",
                        HASHED.formatted("contenthash", "mangleExports: 'deterministic'"),
                        "src/main.js",
                        edit[0],
                        edit[1]))
                .expect(0);
    }

    @Test
    void anEditThatLooksLikeABundlersDoingIsNotNeedless() {
        app.file("src/two.js", "export default (f) => [f(100), " + App.text("two", 30_000) + "];\n");
        Path head = release("esbuild", "{}", "src/two.js", "f(100)", "f(200)");
        Path edited = app.edit("src/two.js", "f(100)", "f(200)").folder();
        JsonNode largest =
                Jobs.diff(edited, "base.snapshot", head, "json").json().at("/cache/assets/0");
        assertThat(largest.get("name").asText()).startsWith("two-");
        assertThat(largest.get("cause").asText()).isEqualTo("code");
    }

    @Test
    void theGateCannotPassOnASnapshotThatDoesNotTellOfItsFiles() {
        Path old = Run.PROJECT.resolve("doctor-sdk/src/test/resources/format-1/clinic.snapshot");
        assertThat(Check.asJson(App.sample("webpack"))
                        .base(old)
                        .rule(GATE)
                        .run()
                        .expect(2)
                        .skipped())
                .contains("cache-churn-limit");
    }

    @Test
    void aChunkWhoseImportsWereRegroupedIsNeedless() {
        app.file("src/shared.js", "export const shared = (i) => alert(i);\n")
                .file(
                        "src/two.js",
                        "import { shared } from './shared.js';\nexport default () => shared(" + App.text("two", 30_000)
                                + ");\n")
                .edit(
                        "src/one.js",
                        "export default",
                        "import { shared } from './shared.js';\nwindow.c = shared;\nexport default");
        Path head = release(
                "vite", "{}", "src/main.js", "log('hello');", "import { shared } from './shared.js';\nlog(shared);");
        assertThat(BuildJson.texts(diff(head, "json").json().get("cache"), "assets", "cause"))
                .containsExactly("exports", "exports", "code");
    }
}
