package dev.bundledoctor.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.testing.RuleTester;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the measured shares of chart.js's parts against a rebuild with the rule's own edit. */
class ChartSavingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"esbuild, bar", "rspack2, bar"})
    void theSavingIsWhatARebuildLoses(String bundler, String chart) {
        assertSavingHolds(bundler, chart);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "webpack, bar",
        "rspack, bar",
        "vite, bar",
        "esbuild, line",
        "esbuild, pie",
        "rspack2, line",
        "rspack2, pie",
        "vite, radar"
    })
    void itHoldsForOtherBundlersAndCharts(String bundler, String chart) {
        assertSavingHolds(bundler, chart);
    }

    private void assertSavingHolds(String bundler, String chart) {
        App app = App.in(folder)
                .file(
                        "src/main.js",
                        "import Chart from 'chart.js/auto';\nnew Chart(window.canvas, { type: '" + chart + "' });\n");
        for (String name : List.of("chart.js", "@kurkle/color")) {
            App.copy(App.TOOLS.resolve("node_modules/" + name), folder.resolve("node_modules/" + name));
        }
        RuleTester.Outcome outcome = RuleTester.of(new HeavyImport()).on(app.build(bundler));
        ReportData finding = outcome.finds("every kind of chart").get(0);
        long stated = finding.savings().orElseThrow().require(Measure.PARSED);
        long before = scriptBytes(bundler);

        app.file("src/main.js", outcome.afterFix("src/main.js"));
        App.delete(folder.resolve("dist"), ".js");
        app.build(bundler);

        long lost = before - scriptBytes(bundler);
        assertThat(finding.isSavingsCeiling()).isEqualTo(bundler.equals("webpack"));
        if (finding.isSavingsCeiling()) {
            assertThat(lost).isBetween(1L, stated);
        } else {
            assertThat(stated).isCloseTo(lost, withinPercentage(6));
        }
    }

    private long scriptBytes(String bundler) {
        return App.files(folder.resolve("dist/" + bundler), ".js").stream()
                .mapToLong(file -> file.toFile().length())
                .sum();
    }
}
