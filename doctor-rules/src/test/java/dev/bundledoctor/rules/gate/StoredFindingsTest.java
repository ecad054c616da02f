package dev.bundledoctor.rules.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The findings in what users stored with a release. These fixtures must never be written again. */
class StoredFindingsTest {
    private static final Path FORMAT_1 = Run.PROJECT.resolve("doctor-sdk/src/test/resources/format-1");

    @Test
    void aBaselineOfFormatOneStillCoversItsFindings() {
        Run run = Check.asJson(App.sample("webpack"))
                .baseline(FORMAT_1.resolve("baseline.json"))
                .rule("entry-size-limit=[\"error\",{\"maxInitialSize\":1000}]")
                .run();
        assertThat(run.expect(0).json().get("known")).hasSize(10);
        assertThat(run.json().get("fixed").asInt()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"webpack, 22, 44053, 8678", "vite, 24, 50098, 4880"})
    void whatThePluginsSavedBeforeTheRecordOpensWhole(String bundler, int modules, long initial, long async) {
        Run run = Jobs.check(FORMAT_1.resolve("saved-" + bundler + ".json"));
        BuildJson build = run.build();
        assertThat(build.json().at("/bundler/name").asText()).isEqualTo(bundler);
        assertThat(build.rows("modules")).hasSize(modules);
        assertThat(build.entry("main").at("/initial/parsed").asLong()).isEqualTo(initial);
        assertThat(build.entry("main").at("/async/parsed").asLong()).isEqualTo(async);
        assertThat(BuildJson.texts(run.json(), "findings", "rule"))
                .contains("circular-dependency", "duplicate-package");
    }

    @Test
    void aBaselineOfFormatTwoStillCoversItsFindings() {
        Run run = Check.asJson(App.sample("webpack"))
                .baseline(FORMAT_1.resolveSibling("format-2/baseline.json"))
                .rule("restricted-packages=[\"error\",{\"packages\":[\"tiny-date\"]}]")
                .run();
        assertThat(run.expect(0).json().get("known")).hasSize(10);
        assertThat(run.json().get("findings")).isEmpty();
        assertThat(run.json().get("fixed").asInt()).isZero();
    }
}
