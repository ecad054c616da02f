package dev.bundledoctor.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.cli.testing.Cli;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportPlaceTest {
    @Test
    void aReportThatTailwindWouldScanGetsANote(@TempDir Path folder) {
        App app = new App(folder).file("package.json", "{\"devDependencies\":{\"@tailwindcss/vite\":\"4\"}}");
        Run.process(folder, Map.of(), "git", "init", "-q").expect(0);

        assertThat(Cli.doctor(folder, "analyze", App.sample("esbuild")).err())
                .contains("Put doctor-report.html into .gitignore");
        app.file(".gitignore", "doctor-report.html");
        assertThat(Cli.doctor(folder, "analyze", App.sample("esbuild")).err())
                .contains("Report: ")
                .doesNotContain("Tailwind");
    }
}
