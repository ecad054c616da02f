package dev.bundledoctor.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stats whose options left a list out, through the rules, the summary and the report. */
@Tag("slow")
class PartialStatsTest {
    private static final String BUDGET = "assets-count-limit=[\"error\",{\"limit\":1000}]";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "webpack|{ assets: false }|assets|assets: true",
                "webpack|{ assetsSpace: 1 }|assets|assetsSpace",
                "webpack|{ excludeAssets: [/main/] }|assets|excludeAssets",
                "webpack|{ chunks: false }|chunks|chunks: true",
                "webpack|{ chunkRelations: false }|chunk-relations|chunkRelations: true",
                "webpack|{ modules: false, chunkModules: false }|modules|modules: true",
                "webpack|{ modulesSpace: 1, chunkModules: false }|modules|modulesSpace",
                "webpack|{ excludeModules: [/node_modules/] }|modules|excludeModules",
                "webpack|{ nestedModules: false }|modules|nestedModules: true",
                "webpack|{ reasons: false }|dependencies|reasons: true",
                "webpack4|{ maxModules: 1 }|modules|maxModules",
                "rspack2|{ assets: true }|modules|modules: true",
            })
    void aPartialListNamesItsOptionAndPassesNoGate(String bundler, String options, String part, String cure) {
        Path stats = App.small(folder).build(bundler, "{ stats: " + options + " }");
        Run run = Cli.check(stats, "--rule", BUDGET, "--rule", "duplicate-package=error");
        assertThat(BuildJson.only(run.build().json(), "missing", "part", part)
                        .get("reason")
                        .asText())
                .contains(cure);
        Map<String, String> blinded = Map.of("assets", "assets-count-limit", "modules", "duplicate-package");
        run.expect(blinded.containsKey(part) ? 2 : 0);
        if (blinded.containsKey(part)) {
            assertThat(BuildJson.only(run.json(), "skipped", "rule", blinded.get(part))
                            .get("reason")
                            .asText())
                    .contains(cure);
        }
        assertThat(Cli.doctor(folder, "analyze", stats).expect(0).out()).contains(cure);
    }
}
