package dev.bundledoctor.rules.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One budget for the sum of several files. */
class AssetTotalsTest {
    @TempDir
    Path folder;

    private Run gate(String options) {
        App.in(folder)
                .file(
                        "dist/index.html",
                        "<script src=js/part-a.js></script><script src=js/part-b.js></script><script src=js/app.js></script>")
                .file("dist/js/part-a.js", "a".repeat(600))
                .file("dist/js/part-b.js", "b".repeat(700))
                .file("dist/js/app.js", "c".repeat(5000));
        return Check.in(folder)
                .rule("asset-size-limit=['error'," + options + "]")
                .format("json")
                .run();
    }

    @Test
    void filesThatEachFitCanBeOverTogether() {
        gate("{'files':{'part-*.js':1000},'totals':{'part-*.js':1300}}").expect(0);

        assertThat(gate("{'totals':{'part-*.js':1299}}").expect(1).findings("asset-size-limit"))
                .singleElement()
                .asString()
                .contains("The total of part-*.js", "js/part-b.js (700 B)", "js/part-a.js (600 B)");
    }

    @Test
    void anIgnoredFileIsNoPartOfTheSum() {
        gate("{'totals':{'js/**':1300},'ignore':['js/app.js']}").expect(0);
    }

    @Test
    void aPatternThatFitsNothingGivesNoVerdict() {
        assertThat(gate("{'totals':{'vendor-*.js':1}}").expect(2).out()).contains("No asset fits vendor-*.js");
    }
}
