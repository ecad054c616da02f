package dev.bundledoctor.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a visit adds to the report. */
@Tag("slow")
class VisitReportTest {
    @TempDir
    Path folder;

    @Test
    void unusedCodeShowsOnThePageInTheTreemapAndByLine() {
        App.in(folder)
                .install(
                        "kit",
                        "1.0.0",
                        "export function early() {\n  window.early = " + App.text("early", 2000)
                                + ";\n}\nexport function late() {\n  window.late = " + App.text("late", 6000)
                                + ";\n}\n")
                .file(
                        "src/main.js",
                        "import { early, late } from 'kit';\nwindow.kit = [early, late];\nwindow.kit[0]();\n")
                .build("esbuild");
        new App(folder)
                .file(
                        "dist/esbuild/index.html",
                        "<script type=module src=main.js></script><img src=https://pictures.invalid/a.png>");
        Jobs.visit(folder).expect(0);
        Check.in(folder).runWith(ReportPage.PLAIN.withCode().at("report.html")).expect(0);
        Path report = folder.resolve("report.html");
        Browser browser = new Browser();
        try {
            browser.open(report, "view=pages&page=/")
                    .shows("#visit", "A browser measured it. 6.0 kB of it did not run.")
                    .shows("main", "https://pictures.invalid/a.png");
            assertThat(browser.barriers()).isEmpty();
            browser.open(report, "view=treemap&page=/").shows("#unused", "shaded: 74% not run at the start of /");
            browser.open(report, "view=treemap&select=module:node_modules/kit/index.js")
                    .shows(".listing", "did not run");
            assertThat(browser.texts(".listing .unused .line-number"))
                    .filteredOn(number -> !number.isEmpty())
                    .containsExactly("× 4", "× 5", "× 6");
            browser.assertQuiet();
        } finally {
            browser.driver.quit();
        }
    }
}
