package dev.bundledoctor.rules.internal.advice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.BundleDoctor;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rules' tables against the packages that they come from. */
class RuleDataTest {
    @Test
    @Tag("slow")
    void theTablesAreWhatThePackagesGive(@TempDir Path folder) {
        Run.process(folder, Map.of(), "node", App.TOOLS.resolve("rule-data.cjs"), folder)
                .expect(0);
        Path tables = Run.PROJECT.resolve("doctor-rules/src/main/resources/dev/bundledoctor/rules/internal/advice");
        assertThat(App.files(folder, ".tsv"))
                .isNotEmpty()
                .allSatisfy(
                        fresh -> assertThat(tables.resolve(fresh.getFileName())).hasSameTextualContentAs(fresh));
    }

    @Test
    void aBrowserThatAFeatureDoesNotNameMustBeCurrent() {
        Build build = BundleDoctor.of(App.sample("webpack")).check().builds().get(0);
        assertThat(Stream.of("chrome 60, safari 12", "chrome 59", "chrome 60, ie 11", "chrome 60, firefox 60")
                        .map(query -> Targets.of(build, List.of(query)).areAtLeast("chrome 60, safari 11.1")))
                .containsExactly(true, false, false, false);
    }
}
