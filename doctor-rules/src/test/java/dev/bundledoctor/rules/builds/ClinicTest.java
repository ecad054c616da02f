package dev.bundledoctor.rules.builds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The clinic's planted faults: each once, at its line, and no decoy. */
class ClinicTest {
    private static List<String> findings(Path stats, int edition) {
        Run run = Jobs.check(
                stats,
                "ecma-version-check={\"ecmaVersion\":" + edition + "}",
                "restricted-licenses={\"deny\":[\"GPL-3.0-only\"]}");
        assertThat(run.expect(0).skipped()).isEmpty();
        assertThat(run.build().rows("warnings"))
                .as("the bundler's own warning is replaced")
                .isEmpty();
        return BuildJson.rows(run.json(), "findings").stream()
                .map(finding -> finding.get("rule").asText() + " "
                        + finding.at("/location/path").asText() + ":" + finding.at("/location/line"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void everyFaultIsFound(String bundler) {
        List<String> expected = new ArrayList<>(List.of(
                "duplicate-package src/main.js:2",
                "default-import-check src/main.js:3",
                "esm-resolved-to-cjs src/main.js:5",
                "tree-shaking-side-effects-only src/main.js:6",
                "cjs-require src/main.js:11",
                "circular-dependency src/customer.js:1",
                "restricted-licenses src/export.js:1"));
        if (!bundler.equals("esbuild")) {
            expected.addAll(List.of("cross-chunks-package src/sales.js:1", "module-mixed-chunks src/main.js:7"));
        }
        assertThat(findings(App.sample(bundler), 2020)).containsExactlyInAnyOrderElementsOf(expected);
        expected.add("ecma-version-check src/audit.js:2");
        expected.addAll(Map.of(
                        "webpack",
                                List.of(
                                        "ecma-version-check dist/webpack/main.12e7f25d.js:1",
                                        "ecma-version-check dist/webpack/admin.a53312fd.js:1"),
                        "esbuild", List.of("ecma-version-check src/main.js:14", "ecma-version-check src/admin.js:1"))
                .getOrDefault(bundler, List.of()));
        assertThat(findings(App.sample(bundler), 2019)).containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void fromStatsAloneWhatNeedsFilesIsSkipped(@TempDir Path folder) {
        Run webpack = Jobs.check(App.write(
                folder.resolve("stats.json"), App.read(App.sample("webpack")).getBytes(UTF_8)));
        assertThat(BuildJson.texts(webpack.json(), "findings", "code"))
                .contains("E1001", "E1002", "E1005", "E1006", "E1007", "E1008");
        assertThat(webpack.skipped()).containsExactly("ecma-version-check", "esm-resolved-to-cjs", "load-lazily");
        Run esbuild = Jobs.check(
                App.write(
                        folder.resolve("stats.json"),
                        App.read(App.sample("esbuild")).getBytes(UTF_8)),
                "cjs-require=error");
        assertThat(esbuild.expect(2).skipped())
                .contains("cjs-require", "default-import-check", "tree-shaking-side-effects-only");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack"})
    void theAdviceOnSharedCodeWorks(String bundler, @TempDir Path folder) {
        String advice = Jobs.check(App.sample(bundler))
                .findings("cross-chunks-package")
                .get(0)
                .at("/suggestions/0/description")
                .asText();
        Path stats = App.clinic(folder)
                .edit("bundle.config.cjs", "splitChunks: false", advice.split("`")[1].replace("optimization.", ""))
                .build(bundler);
        assertThat(BuildJson.texts(Jobs.check(stats).json(), "findings", "rule"))
                .isNotEmpty()
                .doesNotContain("cross-chunks-package", "module-mixed-chunks");
    }

    @Test
    void findingsComeBySavingAndOnlyRulesThatWereAskedForAreSaidToBeSkipped() {
        Path stats = App.sample("webpack");
        assertThat(BuildJson.rows(Jobs.check(stats).json(), "findings").stream()
                        .map(finding -> finding.at("/savings/parsed").asLong())
                        .toList())
                .isSortedAccordingTo(Comparator.reverseOrder())
                .first()
                .isNotEqualTo(0L);
        assertThat(Jobs.check(stats).skipped()).contains("ecma-version-check");
        assertThat(Check.in(App.CLINIC, stats).run().out()).doesNotContain("skipped");
        assertThat(Check.in(App.CLINIC, stats).rule("E1004=warn").run().out()).contains("skipped ecma-version-check");
        assertThat(Check.in(App.CLINIC, stats).maxWarnings(50).run().out()).contains("skipped ecma-version-check");
    }
}
