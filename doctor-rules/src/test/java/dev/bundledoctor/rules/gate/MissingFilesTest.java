package dev.bundledoctor.rules.gate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the rules can still say when emitted files are missing. */
class MissingFilesTest {
    @TempDir
    Path folder;

    @Test
    void aMissingBundleLeavesNoVerdictAndAMissingExtraIsSaid() {
        App.in(folder)
                .file("dist/index.html", "<script src=/main.07ff4ca7.js></script>")
                .file("dist/stats.html", "<script src=/_insights/script.js></script>");
        Run run = Check.in(folder)
                .rule("page-size-limit=[\"error\",{\"maxInitialSize\":1}]")
                .run()
                .expect(2);
        assertThat(run.out()).contains("The page / needs /main.07ff4ca7.js");
        assertThat(run.err()).contains("/stats.html: It asks for /_insights/script.js");
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack"})
    void statsAloneGiveWhatNeedsNoFiles(String bundler) {
        Path stats = App.write(
                folder.resolve("stats.json"), App.read(App.sample(bundler)).getBytes(UTF_8));
        Run run = Jobs.check(stats).expect(0);
        assertThat(run.findings("duplicate-package")).hasSize(1);
        assertThat(run.build().entry("main").at("/initial/parsed").asLong()).isGreaterThan(40_000);
        assertThat(run.build().module("src/export.js").get("retained").toString())
                .isEqualTo("{\"source\":41777,\"parsed\":null,\"gzip\":null,\"brotli\":null"
                        + (bundler.equals("webpack") ? ",\"bound\":\"at least\"}" : "}"));
        assertThat(Check.in(folder, stats).withSummary().run().out()).contains("--dist");
        assertThat(Jobs.why(folder, stats, "zip-tables").out()).contains("--dist", "src/main.js:9");
        Run supplied = Check.asJson(stats).dist(App.sample(bundler).getParent()).run();
        assertThat(supplied.out()).isEqualTo(Jobs.check(App.sample(bundler)).out());
    }
}
