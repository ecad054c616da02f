package dev.bundledoctor.internal.attribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Arrows;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Fix;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import dev.bundledoctor.internal.fixtures.Shipped;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Styles that Vite inlines into a script, and chunks from a build that a plugin runs. plugin-legacy makes both. */
@Tag("slow")
class LegacyBuildTest {
    private static final Path PLUGIN = Run.PROJECT.resolve("doctor-cli/npm/lib/vite.cjs");
    private static final String STYLES = "import './look.css';\n";
    private static final String OLD = "import old from 'old';\nwindow.old = old;\n";
    private static final String WORDS = "import { words } from './words.js';\nwindow.words = [words, words];\n";

    /** Builds a package's own entry in that package, and adds the chunk to the bundle. */
    private static final String NESTING = """
            { name: 'nesting', async generateBundle(_, bundle) {
              const root = process.cwd() + '/node_modules/shims';
              const { output } = await build({ root, configFile: false, logLevel: 'error',
                build: { write: false, sourcemap: %s, rollupOptions: { input: { shims: root + '/index.js' } } } });
              for (const file of output) bundle[file.fileName] = file;
            } }""";

    private App app;

    @BeforeEach
    void writeApp(@TempDir Path folder) {
        app = App.in(folder)
                .withTools("vite", "vite7", "@vitejs", "terser", "core-js", "systemjs")
                .install("old", "1.0.0", "exports.text = " + App.text("old", 12_000) + ";")
                .file("src/look.css", "p::after{content:" + App.text("look", 30_000) + "}")
                .file("src/words.js", App.code("words", 9000))
                .file("src/main.js", WORDS + STYLES + OLD);
    }

    private void writeScript(String vite, String plugin, String options) {
        app.file("build.mjs", """
                import { createRequire } from 'node:module';
                import { build } from '%s';
                const doctor = createRequire(import.meta.url)(process.argv[2]);
                const legacy = async (polyfills = ['es.promise']) => (await import('@vitejs/plugin-legacy')).default({ targets: ['ie 11'], polyfills });
                await build({ configFile: false, logLevel: 'error', plugins: [%s, doctor({ check: false, save: 'dist/[name].json' })],
                  build: { rollupOptions: { input: { main: 'src/main.js' } }, %s } });
                """.formatted(vite, plugin, options));
    }

    private Shipped build() {
        Run.process(
                        app.folder(),
                        Map.of("NODE_PATH", App.TOOLS.resolve("node_modules").toString()),
                        "node",
                        "build.mjs",
                        PLUGIN)
                .expect(0);
        return Shipped.of(record("client"));
    }

    private Path record(String name) {
        return app.folder().resolve("dist/" + name + ".json");
    }

    private BuildJson read(String name) {
        return Jobs.check(record(name)).build().addsUp();
    }

    private Shipped lostWith(String main, Shipped before) {
        app.file("src/main.js", main);
        return before.minus(build());
    }

    @ParameterizedTest
    @CsvSource({"vite7, iife, true", "vite7, umd, false", "vite, umd, true", "vite, iife, false"})
    void inlinedStylesBelongToTheirSheet(String vite, String format, boolean hasMaps) {
        writeScript(
                vite,
                "null",
                "sourcemap: %s, cssCodeSplit: true, lib: { entry: 'src/main.js', name: 'kit', formats: ['%s'], fileName: () => 'kit.js' }"
                        .formatted(hasMaps, format));
        Shipped before = build();
        BuildJson build = read("client-" + format);
        assertThat(build.parsed("src/words.js")).isCloseTo(9000, withinPercentage(5));
        lostWith(WORDS + OLD, before).confirms(build.module("src/look.css").get("retained"), 2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aNestedBuildKeepsItsModulesAndItsCopyOfOneThatTheAppHasToo(boolean hasMaps) {
        app.install("shims", "1.0.0", "import shim from 'shim';\n" + OLD + "window.shim = shim;")
                .install("shim", "1.0.0", "exports.text = " + App.text("shim", 20_000) + ";")
                .file("src/main.js", WORDS + STYLES + "import './uses.js';")
                .file("src/uses.js", OLD);
        writeScript("vite7", NESTING.formatted(hasMaps), "sourcemap: " + hasMaps);
        Shipped before = build();
        BuildJson build = read("client");
        assertThat(build.parsed("node_modules/shim/index.js")).isCloseTo(20_000, withinPercentage(3));
        assertThat(build.entry("shims").at("/initial/parsed").asLong()).isGreaterThan(32_000);
        JsonNode saving = build.module("src/uses.js").get("retained");
        lostWith(WORDS + STYLES, before).confirms(saving, 3);
    }

    @Test
    void dataThatTerserMovesIntoASmallImporterStaysItsOwn() {
        app.file(
                        "data.txt",
                        "export default { first: { second: { third: 1, fourth: 2, fifth: 3 } }, text: "
                                + App.text("data", 20_000) + " };")
                .file(
                        "src/notes.js",
                        "window.notes = () => {\n" + "// A remark.\n".repeat(5000) + "return window.name; };")
                .file("src/main.js", "import './notes.js';\nimport data from 'data';\nwindow.use({ data });");
        writeScript("vite7", """
                { name: 'data', resolveId: (id) => (id === 'data' ? '\\0data' : null),
                  load: async (id) => (id === '\\0data' ? (await import('node:fs')).readFileSync('data.txt', 'utf8') : null) }""", "sourcemap: true, minify: 'terser'");
        build();
        assertThat(read("client").parsed("virtual:data")).isCloseTo(20_000, withinPercentage(3));
    }

    @Test
    void aSavingIsALowerBoundWherePolyfillsMayGoWithTheCode() {
        app.file("src/link.js", "window.link = [new URL(window.name), " + App.text("link", 9000) + "];")
                .file("src/main.js", STYLES + "import './link.js';");
        writeScript("vite", "await legacy(true)", "sourcemap: true");
        Shipped before = build();
        BuildJson build = read("client-legacy");
        JsonNode saving = build.module("src/link.js").get("retained");
        assertThat(saving.path("bound").asText()).isEqualTo("at least");
        assertThat(build.module("src/look.css").get("retained").has("bound")).isFalse();
        // Both builds lose the module, and the one for old browsers also loses the polyfill of URL.
        assertThat(lostWith(STYLES, before).parsed())
                .isGreaterThan(2 * saving.get("parsed").asLong() + 10_000);
    }

    @Test
    void aProofPredictsBothBuildsAndNamesThem() {
        Arrows.in(app.folder());
        app.file(
                        "Arrows.java",
                        App.read(app.folder().resolve("Arrows.java"))
                                .replace(
                                        "ReportData.of(\"Shorten it.\")",
                                        "ReportData.of(\"Shorten it.\").withSavings(module.size())"))
                .file("src/main.js", "window.long = " + App.text("long", 20_000) + "; //=> window.long = 1;\n");
        writeScript("vite", "await legacy()", "sourcemap: true");
        String command = "NODE_PATH='%s' node build.mjs '%s'".formatted(App.TOOLS.resolve("node_modules"), PLUGIN);
        assertThat(Fix.in(app.folder(), ".").provenBy(command).run().expect(0).out())
                .containsPattern("main \\[client] .* -20.0 kB")
                .containsPattern("main \\[client-legacy] .* -20.0 kB")
                .containsPattern("All scripts and styles .* -40\\.\\d kB +-40.0 kB");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void pluginLegacysStylesAndPolyfillsHaveTheirOwners(boolean hasMaps) {
        writeScript("vite", "await legacy()", "sourcemap: " + hasMaps);
        build();
        BuildJson build = read("client-legacy");
        assertThat(build.parsed("src/look.css")).isCloseTo(30_000, withinPercentage(2));
        assertThat(build.parsed("src/words.js")).isCloseTo(9000, withinPercentage(5));
        long polyfills = hasMaps
                ? build.bundlePackage("core-js").at("/size/parsed").asLong()
                        + build.bundlePackage("systemjs").at("/size/parsed").asLong()
                : build.parsed("virtual:vite/legacy-polyfills");
        JsonNode file = build.rows("assets").stream()
                .filter(asset -> asset.get("name").asText().matches(".*polyfills.*\\.js"))
                .findFirst()
                .orElseThrow();
        long remainders = BuildJson.rows(file, "remainders").stream()
                .mapToLong(rest -> rest.at("/size/parsed").asLong())
                .sum();
        assertThat(polyfills).isEqualTo(file.at("/size/parsed").asLong() - remainders);
        assertThat(remainders).isLessThan(polyfills / 10);
    }
}
