package dev.bundledoctor.cli.ci;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands say first about a site whose pages differ in weight. */
class PageRankingTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void buildTwoPages() {
        App.in(folder)
                .file("src/chart.js", "window.chart = " + App.text("chart", 60_000))
                .file("src/map.js", "window.map = " + App.text("map", 9000))
                .file("src/home.js", "import './chart.js';")
                .file("src/about.js", "import './map.js';")
                .file("src/stats.js", "import './chart.js';\nwindow.stats = 1;")
                .build("esbuild", "{ entryPoints: ['src/home.js', 'src/about.js', 'src/stats.js'] }");
        for (String page : List.of("home", "about", "stats")) {
            new App(folder)
                    .file(
                            "dist/esbuild/" + (page + "/index.html").replace("home/", ""),
                            "<script type=module src=/" + page + ".js></script>");
        }
    }

    private static Run doctor(Object... args) {
        return Cli.doctor(folder, args);
    }

    @Test
    void onePageCanBeRankedAlone() {
        assertThat(doctor("analyze", "dist/esbuild").expect(0).out())
                .containsSubsequence("./chart.js on /", "./map.js on /about");
        assertThat(doctor("analyze", "dist/esbuild", "--page", "/about")
                        .expect(0)
                        .out())
                .contains("./map.js on /about")
                .doesNotContain("./chart.js on");
        doctor("analyze", "dist/esbuild", "--page", "/abuot").refuses("/abuot", "/about");
    }

    @Test
    void onlyAPageOverTheLimitIsHeavy() {
        Run run = doctor(
                "check",
                "dist/esbuild",
                "--format",
                "json",
                "--rule",
                "heavy-page=['warn', { maxSize: '50 kB', ignore: '/stats' }]");

        assertThat(run.findings("heavy-page"))
                .singleElement()
                .satisfies(
                        finding -> assertThat(finding.get("message").asText()).contains("/ loads 60"));
        assertThat(doctor("check", "dist/esbuild", "--format", "json").findings("heavy-page"))
                .isEmpty();
    }
}
