package dev.bundledoctor.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bundledoctor.BundleDoctor;
import dev.bundledoctor.graph.Accuracy;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Hold;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Suggestion;
import dev.bundledoctor.testing.RuleTester;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the savings of code that a manual chunk or a single style sheet keeps in a first load against rebuilds. */
@Tag("slow")
class HeldCodeTest {
    private static final String STATIC =
            "import { draw } from 'diagrams';\nonkeydown = () => [draw(window.b), draw];\n";
    private static final String LAZY = "onkeydown = async () => (await import('diagrams')).draw(window.b);\n";

    @TempDir
    Path folder;

    private App app() {
        return App.in(folder)
                .install("escape", "1.0.0", App.code("escape", 3000))
                .install(
                        "diagrams",
                        "1.0.0",
                        "import { escape } from 'escape';\nexport const draw = (i) => escape(i) + "
                                + App.text("draw", 100_000) + "[i];")
                .file("src/check.js", STATIC)
                .file(
                        "src/main.js",
                        "import { escape } from 'escape';\nimport './check.js';\nwindow.e = escape;\n"
                                + "onclick = async () => (await import('diagrams')).draw(window.a);\n");
    }

    private static String viteOutput(String output) {
        return "{ build: { rolldownOptions: { output: " + output + " } } }";
    }

    private static Build read(Path stats) {
        return BundleDoctor.of(stats).check().builds().get(0);
    }

    private static Entry mainOf(Build build) {
        return build.chunkGraph().entries().stream()
                .filter(entry -> entry.name().equals("main"))
                .findFirst()
                .orElseThrow();
    }

    private static long initialBytes(Path stats) {
        return mainOf(read(stats)).initialSize().require(Measure.PARSED);
    }

    private record Trial(long stated, Accuracy accuracy, String advice, long won) {
        static Trial of(App app, String bundler, String options) {
            Path stats = app.build(bundler, options);
            ReportData finding = RuleTester.of(new LazyImportDefeated())
                    .on(stats)
                    .finds("defers nothing")
                    .get(0);
            Size saving = finding.savings().orElseThrow();
            long before = initialBytes(stats);
            return new Trial(
                    saving.require(Measure.PARSED),
                    saving.accuracy(Measure.PARSED),
                    finding.suggestions().get(0).description(),
                    before - initialBytes(app.file("src/check.js", LAZY).build(bundler)));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{ manualChunks: (id) => (id.includes('node_modules') ? 'vendor' : undefined) }",
                "{ codeSplitting: { groups: [{ name: 'vendor', test: /diagrams/ }] } }"
            })
    void whatAManualChunkKeepsIsLeftOut(String output) {
        Trial trial = Trial.of(app(), "vite", viteOutput(output));
        assertThat(trial.won()).isLessThan(500);
        assertThat(trial.stated()).isLessThan(500);
        assertThat(trial.advice())
                .contains("The manual chunk vendor keeps 100.", "node_modules/escape/index.js", "manualChunks");
        RuleTester.of(new LazyImportDefeated())
                .on(folder.resolve("dist/vite/stats.json"))
                .finds("the bundler puts its target");
    }

    @Test
    void aChunkThatIsNamedLikeItsPackageMakesACeiling() {
        Trial trial = Trial.of(
                app(),
                "vite",
                viteOutput("{ manualChunks: (id) => (id.includes('/diagrams/') ? 'diagrams' : undefined) }"));
        assertThat(trial.won()).isLessThan(500);
        assertThat(trial.accuracy()).isEqualTo(Accuracy.AT_MOST);
        assertThat(trial.advice()).contains("diagrams is a manual chunk");
    }

    @Test
    void aManualChunkThatNothingElseNeedsLeavesWhole() {
        App app = app().edit("src/main.js", "import { escape } from 'escape';", "");
        Trial trial = Trial.of(
                app, "vite", viteOutput("{ codeSplitting: { groups: [{ name: 'vendor', test: /node_modules/ }] } }"));
        assertThat(trial.stated()).isCloseTo(trial.won(), withinPercentage(3));
        assertThat(trial.accuracy()).isEqualTo(Accuracy.CLOSE);
        assertThat(trial.advice()).doesNotContain("manual");
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack"})
    void aNamedCacheGroupMakesACeilingAndItsRemedyWinsIt(String bundler) {
        String options =
                "{ optimization: { splitChunks: { cacheGroups: { vendor: { %s test: /node_modules/, chunks: 'all' } } } } }";
        App app = app();
        Trial named = Trial.of(app, bundler, options.formatted("name: 'vendor',"));
        assertThat(named.won()).isLessThan(500);
        assertThat(named.accuracy()).isEqualTo(Accuracy.AT_MOST);
        assertThat(named.advice()).contains("vendor", "Take the `name` off");

        Trial unnamed = Trial.of(app(), bundler, options.formatted(""));
        assertThat(unnamed.accuracy()).isNotEqualTo(Accuracy.AT_MOST);
        assertThat(named.stated()).isCloseTo(unnamed.won(), withinPercentage(3));
    }

    @Test
    void aBudgetDoesNotAdviseDeferringWhatAManualChunkKeeps() {
        Path stats = app().edit("src/main.js", "(await import('diagrams'))", "window")
                .build("vite", viteOutput("{ codeSplitting: { groups: [{ name: 'vendor', test: /node_modules/ }] } }"));
        ReportData finding = RuleTester.of(new EntrySizeLimit())
                .withOptions("{\"maxInitialSize\": 1000}")
                .on(stats)
                .finds("initial load")
                .get(0);
        assertThat(finding.suggestions())
                .map(Suggestion::description)
                .anyMatch(advice -> advice.startsWith("Remove diagrams at src/check.js:1: 100."))
                .anyMatch(advice -> advice.contains("The manual chunk vendor keeps 100."));
        assertThat(Jobs.why(folder, stats, "diagrams").out())
                .containsPattern("lazily takes off main +0 B")
                .contains("The manual chunk vendor");
    }

    @Test
    void stylesThatAnotherEntryNeedsStayInTheSingleSheet() {
        String imports = "import { grid } from './grid.js';";
        App app = App.in(folder)
                .file("src/grid.js", "import './grid.css';\n" + App.code("grid", 20_000))
                .file("src/grid.css", ".grid::after { content: " + App.text("css", 40_000) + "; }")
                .file("src/shop.js", imports + "window.shop = grid;")
                .file("src/main.js", imports + "window.admin = [grid];");
        Path stats = app.build(
                "vite",
                "{ build: { cssCodeSplit: false, rolldownOptions: { input: { main: 'src/main.js', shop: 'src/shop.js' } } } }");
        Build build = read(stats);
        Entry main = mainOf(build);
        Saving saving = build.moduleGraph()
                .savingWithout(List.of(), main.modules().get(0).dependencies());
        long stated = saving.initialSize(main).require(Measure.PARSED);
        assertThat(saving.holdsIn(main)).map(Hold::kind).containsExactly(Hold.Kind.SINGLE_STYLE_SHEET);
        long before = initialBytes(stats);
        long won = before
                - initialBytes(
                        app.edit("src/main.js", imports, "const grid = null;").build("vite"));
        assertThat(stated).isCloseTo(won, withinPercentage(3));
    }

    @Test
    void esbuildKeepsTheStylesOfALazyImportInTheEntrysSheet() {
        App app = app().file(
                        "node_modules/diagrams/look.css", ".a::after { content: " + App.text("css", 40_000) + "; }")
                .edit("node_modules/diagrams/index.js", "import {", "import './look.css';\nimport {");
        Trial trial = Trial.of(app, "esbuild", "{}");
        assertThat(trial.stated()).isCloseTo(trial.won(), withinPercentage(3));
    }
}
