package dev.bundledoctor.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.testing.RuleTester;
import dev.bundledoctor.testing.TestBuild;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The edits that register only some parts of chart.js. */
class ChartEditsTest {
    private static final RuleTester<?> RULE = RuleTester.of(new HeavyImport()).withOptions("{\"minSize\": 1000}");
    private static final String PIE = "new Chart(canvas, { type: 'pie' });";

    private static TestBuild app(String code) {
        return TestBuild.of(code)
                .withPackage("chart.js", "4.0.0", "x = '" + "a".repeat(200_000) + "';")
                .withFile("node_modules/chart.js/auto/index.js", "import '../index.js';");
    }

    private static String fixed(TestBuild build) {
        return RULE.on(build).afterFix("src/main.js");
    }

    @Test
    void twoImportsInOneFileDeclareNoNameTwice() {
        String imports = "import Chart from 'chart.js/auto';\nimport Other from 'chart.js/auto';\n";
        assertThat(fixed(app(imports + "const Title = 1, ChartTitle = 2;" + PIE)))
                .contains("Chart.register(ArcElement,", "Title as ChartTitle_,")
                .contains("Other.register(ChartArcElement,", "Title as ChartTitle__,");
    }

    @Test
    void aTypeThatAnotherFileDrawsWithoutRegisteringItStays() {
        assertThat(fixed(app("import Chart from 'chart.js/auto';\nimport './b.js';" + PIE)
                        .withFile("src/b.js", "import { Chart } from 'chart.js'; new Chart(a, { type: 'bar' });")))
                .contains("BarController");
    }

    @ParameterizedTest
    @ValueSource(strings = {"window.Chart = Chart;", "export { Chart };", "eval(code);"})
    void aClassThatIsPassedOnGetsNoEdit(String use) {
        ReportData finding = RULE.on(app("import Chart from 'chart.js/auto';" + PIE + "\n" + use))
                .finds("src/main.js:2 cannot be followed")
                .get(0);
        assertThat(finding.edits()).isEmpty();
    }

    @Test
    void anImportThatOnlyRegistersTheChartsIsNamedAsThat() {
        ReportData finding = RULE.on(app("import 'chart.js/auto';"))
                .finds("src/main.js:1 only registers the charts")
                .get(0);
        assertThat(finding.edits()).isEmpty();
    }
}
