package dev.bundledoctor.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import java.nio.file.Path;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the command hands to the report: the rules' budgets, and whether to show code. */
class ReportOptionsTest {
    private static final Path STATS = App.sample("webpack");

    @TempDir
    Path folder;

    private Document report() {
        return Jsoup.parse(App.read(folder.resolve("doctor-report.html")));
    }

    @Test
    void anEntryIsDrawnAgainstItsRulesBudget() {
        Cli.doctor(folder, "analyze", STATS, "--rule=entry-size-limit=['error',{maxInitialSize:'40 kB'}]")
                .expect(1);

        assertThat(report().select(".load.over").text()).contains("4.1 kB over the budget of 40.0 kB");
    }

    @Test
    void aPageIsDrawnAgainstItsRulesBudget() {
        App.in(folder).file("dist/index.html", "<script src=a.js></script>").file("dist/a.js", "a".repeat(35_000));

        Cli.doctor(folder, "analyze", "--rule=page-size-limit=['error',{maxInitialSize:'30 kB'}]")
                .expect(1);

        assertThat(report().select(".page.over").text()).contains("5.0 kB over the budget of 30.0 kB");
    }

    @Test
    void codeGoesIntoTheReportOnlyWithItsFlag() {
        Cli.doctor(folder, "analyze", STATS).expect(0);
        assertThat(report().select("script[data-code]")).isEmpty();

        Cli.doctor(folder, "analyze", STATS, "--code").expect(0);
        assertThat(report().select("script[data-code]")).isNotEmpty();

        Cli.doctor(folder, "analyze", STATS, "--code", "--no-source").refuses("Choose one");
        Cli.doctor(folder, "check", STATS, "--code").refuses("--html");
    }
}
