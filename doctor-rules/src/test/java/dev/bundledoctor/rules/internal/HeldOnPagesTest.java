package dev.bundledoctor.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.BundleDoctor;
import dev.bundledoctor.graph.Accuracy;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds what the removal of an import saves on each page, where manual chunks keep code, against rebuilds. */
@Tag("slow")
class HeldOnPagesTest {
    private static final String IMPORT = "import { draw } from 'diagrams';";

    /** The lines that import and export a chunk come and go with it, and belong to no module. */
    private static final long BYTES_OF_GLUE = 400;

    private static final String ROLLUP = """
            const fs = require('node:fs');
            const doctor = require(process.argv[2]);
            const resolveId = (request) => (/^\\w+$/.test(request) ? require.resolve(request) : null);
            const plugins = [{ name: 'packages', resolveId }, doctor({ check: false, save: 'dist/rollup/stats.json' })];
            fs.rmSync('dist', { recursive: true, force: true });
            require('rollup').rollup({ input: %s, plugins })
              .then((bundle) => bundle.write({ dir: 'dist/rollup', sourcemap: true, ...%s }));
            """;

    @TempDir
    Path folder;

    /** What the manual chunk does on the page that loses the import. */
    private enum Outcome {
        LEAVES,
        HELD,
        RELEASED;

        static Outcome with(String packages) {
            return packages.equals("node_modules") ? HELD : LEAVES;
        }
    }

    /** The chunk is needed for another package, or for nothing else, or holds a package that only another page uses. */
    static Stream<Arguments> settings() {
        return Stream.of("vite", "rollup")
                .flatMap(bundler -> Stream.of("node_modules", "diagrams", "diagrams|tables")
                        .map(packages -> Arguments.of(bundler, packages)));
    }

    private App app() {
        return App.in(folder)
                .install("escape", "1.0.0", App.code("escape", 9000))
                .install("tables", "1.0.0", App.code("table", 30_000))
                .install("diagrams", "1.0.0", App.code("draw", 100_000))
                .file(
                        "src/reports.js",
                        IMPORT + "\nimport { escape } from 'escape';\nwindow.reports = [draw, escape];\n")
                .file("src/editor.js", IMPORT + "\nimport { table } from 'tables';\nwindow.editor = [draw, table];\n");
    }

    @ParameterizedTest
    @MethodSource("settings")
    void onTheRoutesOfASinglePageApp(String bundler, String packages) {
        App app = app().file(
                        "src/main.js", "window.routes = [() => import('./reports.js'), () => import('./editor.js')];\n")
                .file("index.html", "<script type='module' src='/src/main.js'></script>")
                .file(
                        "doctor.config.json",
                        "{ pages: { '/reports': ['src/reports.js'], '/editor': ['src/editor.js'] } }");

        assertSavingsHold(
                app,
                bundler,
                packages,
                bundler.equals("vite") ? "['index.html']" : "['src/main.js']",
                Outcome.with(packages));
    }

    @ParameterizedTest
    @MethodSource("settings")
    void onSeveralHtmlFiles(String bundler, String packages) {
        assertSavingsHoldOnFiles(app(), bundler, packages, Outcome.with(packages));
    }

    private void assertSavingsHoldOnFiles(App app, String bundler, String packages, Outcome outcome) {
        for (String page : List.of("reports", "editor")) {
            app.file(page + ".html", "<script type='module' src='/src/" + page + ".js'></script>");
        }

        assertSavingsHold(
                app,
                bundler,
                packages,
                bundler.equals("vite") ? "['reports.html', 'editor.html']" : "['src/reports.js', 'src/editor.js']",
                outcome);
    }

    /** The bundler also puts what a manual chunk's modules import into that chunk, for as long as they import it. */
    @ParameterizedTest
    @CsvSource({"vite, true", "vite, false", "rollup, true", "rollup, false"})
    void whereTheChunkTookInADependency(String bundler, boolean staysInBuild) {
        App app = app().edit(
                        "node_modules/diagrams/index.js",
                        "export",
                        "import { escape } from 'escape';\nwindow.e = escape;\nexport");
        if (!staysInBuild) {
            app.edit("src/editor.js", IMPORT, "const draw = null;");
        }

        assertSavingsHoldOnFiles(app, bundler, "diagrams|tables", staysInBuild ? Outcome.HELD : Outcome.RELEASED);
    }

    private void assertSavingsHold(App app, String bundler, String packages, String input, Outcome outcome) {
        String output = "{ manualChunks: (id) => (/" + packages + "/.test(id) ? 'vendor' : undefined) }";
        Build before = build(app, bundler, input, output);
        Saving saving = before.moduleGraph()
                .savingWithout(
                        List.of(),
                        before.moduleGraph().modules().stream()
                                .filter(module -> module.path().equals("src/reports.js"))
                                .flatMap(module -> module.dependencies().stream())
                                .filter(edge -> edge.to().path().contains("diagrams"))
                                .toList());
        Map<String, Long> expected = new TreeMap<>();
        for (Page page : before.chunkGraph().pages()) {
            Size saved = saving.sizeOn(page);
            expected.put(page.route(), bytesOf(page) - saved.require(Measure.PARSED));
            assertThat(saved.accuracy(Measure.PARSED))
                    .as(page.route())
                    .isEqualTo(outcome == Outcome.RELEASED && bytesOf(page) > 0 ? Accuracy.AT_LEAST : Accuracy.CLOSE);
            assertThat(saving.holdsOn(page))
                    .as(page.route())
                    .hasSize(page.route().contains("reports") && outcome == Outcome.HELD ? 1 : 0);
        }

        Build after = build(app.edit("src/reports.js", IMPORT, "const draw = null;"), bundler, input, output);

        assertThat(expected.keySet())
                .anyMatch(route -> route.contains("reports"))
                .anyMatch(route -> route.contains("editor"));
        assertThat(after.chunkGraph().pages())
                .hasSize(expected.size())
                .allSatisfy(page -> assertThat(expected.get(page.route()))
                        .as(page.route())
                        .isBetween(
                                bytesOf(page) - BYTES_OF_GLUE,
                                outcome == Outcome.RELEASED ? Long.MAX_VALUE : bytesOf(page) + BYTES_OF_GLUE));
    }

    private long bytesOf(Page page) {
        return page.initialSize().require(Measure.PARSED);
    }

    private Build build(App app, String bundler, String input, String output) {
        Path stats = bundler.equals("vite")
                ? app.build("vite", "{ build: { rolldownOptions: { input: " + input + ", output: " + output + " } } }")
                : withRollup(app, input, output);
        BundleDoctor doctor = BundleDoctor.of(stats);
        Path config = folder.resolve("doctor.config.json");
        return (config.toFile().exists() ? doctor.withConfig(config) : doctor)
                .check()
                .builds()
                .get(0);
    }

    /** Rollup writes no HTML, so a page is put beside each entry. Pages are searched for only where there is an index. */
    private Path withRollup(App app, String input, String output) {
        app.file("build.cjs", ROLLUP.formatted(input, output));
        Run.process(
                        folder,
                        Map.of("NODE_PATH", App.TOOLS.resolve("node_modules").toString()),
                        "node",
                        "build.cjs",
                        Run.PROJECT.resolve("doctor-cli/npm/lib/vite.cjs"))
                .expect(0);
        app.file("dist/rollup/index.html", "<a href='/reports.html'>Reports</a>");
        Map.of("main", "index", "reports", "reports", "editor", "editor").forEach((entry, page) -> {
            if (input.contains(entry)) {
                app.file("dist/rollup/" + page + ".html", "<script type='module' src='/" + entry + ".js'></script>");
            }
        });
        return folder.resolve("dist/rollup/stats.json");
    }
}
