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
    private static final List<String> QUERIES = List.of(
            "defaults",
            "last 2 versions, not dead",
            "> 1%, not ie 11",
            ">0.2%, not dead, not op_mini all",
            "last 3 Chrome versions, Firefox ESR",
            "last 2 Safari major versions",
            "safari >= 14.1 or ios > 15",
            "chrome 90-95, ff 100",
            "since 2022-06",
            "> 0.5% and last 2 versions",
            "defaults and fully supports es6-module",
            "edge 120, maintained node versions");
    private static final String OLDEST = """
            const browserslist = require(process.argv[1]);
            for (const query of process.argv.slice(2)) {
              const oldest = Object.fromEntries(browserslist(query).map((one) => one.split(/[ -]/)));
              const names = 'chrome edge firefox safari ios_saf opera samsung ie android and_chr and_ff op_mob'.split(' ').filter((name) => oldest[name]);
              console.log(names.slice(0, 4).map((name) => `${name} ${Number(oldest[name])}`).join('|'));
            }""";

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

    @Test
    void queriesAreAnsweredAsByBrowserslist(@TempDir Path folder) {
        List<String> answers = Run.process(
                        folder,
                        Map.of(),
                        Stream.concat(
                                        Stream.of("node", "-e", OLDEST, App.TOOLS.resolve("node_modules/browserslist")),
                                        QUERIES.stream())
                                .toArray())
                .expect(0)
                .out()
                .lines()
                .toList();
        Build build = BundleDoctor.of(App.sample("webpack")).check().builds().get(0);
        for (int query = 0; query < QUERIES.size(); query++) {
            assertThat(Targets.of(build, List.of(QUERIES.get(query))).toString().split(", | and "))
                    .as(QUERIES.get(query))
                    .startsWith(answers.get(query).split("\\|"));
        }
    }
}
