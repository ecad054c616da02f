package dev.bundledoctor.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.BuildJson;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

/** The way from a page to its packages, their import lines and the shipped code, on a site that Vite built. */
@Tag("slow")
class PagesReportTest {
    private static final String VITE = """
            { build: { sourcemap: true, rolldownOptions: { input: ['index.html', 'edit.html'] } } }""";

    @TempDir
    static Path folder;

    private static Browser browser;
    private static App app;
    private static Path report;

    @BeforeAll
    static void buildTheSite() {
        browser = new Browser();
        app = App.in(folder)
                .withTools("lodash")
                .file("index.html", "<script type=module src=/src/home.js></script>")
                .file("edit.html", "<script type=module src=/src/edit.js></script>")
                .file("src/shell.js", App.code("shell", 4000) + "export const SECRET_UNUSED = 'shaken out';\n")
                .file("src/home.js", "import { shell } from './shell.js';\nwindow.home = shell;")
                .file(
                        "src/edit.js",
                        "import { shell } from './shell.js';\nimport _ from 'lodash';\nimport { draw } from 'kit';\nwindow.edit = [shell, _.trim, draw];\nimport('./tools.js');")
                .file("src/tools.js", "window.tools = " + App.text("tools", 2000) + ";")
                .file(
                        "node_modules/kit/package.json",
                        "{\"name\":\"kit\",\"version\":\"1.0.0\",\"module\":\"dist/kit.js\"}")
                .file("node_modules/kit/src/index.js", "export * from './draw.js';\nexport * from './spare.js';")
                .file(
                        "node_modules/kit/src/draw.js",
                        "import { ink } from './ink.js';\nexport const draw = () => ink(" + App.text("draw", 3000)
                                + ");")
                .file("node_modules/kit/src/ink.js", App.code("ink", 9000))
                .file("node_modules/kit/src/spare.js", App.code("spare", 20_000))
                .file("doctor.config.json", "{linter:{rules:{'page-size-limit':['error',{maxInitialSize:'30 kB'}]}}}");
        Run.process(
                        folder,
                        Map.of(),
                        App.TOOLS.resolve("node_modules/.bin/esbuild"),
                        "node_modules/kit/src/index.js",
                        "--bundle",
                        "--format=esm",
                        "--sourcemap",
                        "--outfile=node_modules/kit/dist/kit.js")
                .expect(0);
        Jobs.snapshot(folder, build(), "base.snapshot").expect(0);
        app.edit("src/edit.js", "window.edit", "window.editor")
                .edit("src/tools.js", "window.tools", "window.more = " + App.text("more", 900) + ";\nwindow.tools");
        Check.in(folder, build())
                .base("base.snapshot")
                .withSummary()
                .runWith(ReportPage.PLAIN.withPageBudget("30 kB").withCode().at("doctor-report.html"))
                .expect(1);
        report = folder.resolve("doctor-report.html");
    }

    private static Path build() {
        app.file("build.mjs", """
                import { createRequire } from 'node:module';
                const require = createRequire('%s/');
                const plugins = [require('%s')({ check: false, timings: true, save: 'record.json' })];
                await (await import(require.resolve('vite'))).build({ configFile: false, logLevel: 'error', plugins, ...%s });
                """.formatted(App.TOOLS, Run.PROJECT.resolve("doctor-cli/npm/lib/vite.cjs"), VITE));
        Run.process(
                        folder,
                        Map.of("NODE_PATH", App.TOOLS.resolve("node_modules").toString()),
                        "node",
                        "build.mjs")
                .expect(0);
        return folder.resolve("record.json");
    }

    @AfterEach
    void noConsoleErrorAndNoRequest() {
        browser.assertQuiet();
    }

    @AfterAll
    static void stop() {
        browser.driver.quit();
    }

    private static void press(String selector, String text) {
        browser.shows(selector, text).all(selector).stream()
                .filter(link -> link.getText().contains(text))
                .findFirst()
                .orElseThrow()
                .sendKeys(Keys.ENTER);
    }

    @Test
    void theKeyboardLeadsFromAPageToTheShippedCode() {
        browser.open(report, "")
                .shows(".page.over", "over the budget of 30.0 kB")
                .shows(".key.shared", "shared by all");
        assertThat(browser.texts(".page").get(0)).startsWith("/edit.html");
        press(".page", "/edit.html");
        press("td a", "kit@1.0.0");
        press("#panel li a", "src/edit.js:3");
        browser.shows(".listing .marked", "import { draw } from 'kit';");
        press(".listing .marked a", "kit/dist/kit.js");
        browser.shows("#panel h2", "kit.js")
                .shows(".listing .shipped", App.text("ink", 9000).substring(1, 60));
        assertThat(browser.open(report, "select=module:src/shell.js")
                        .shows(".listing", "shell")
                        .texts(".listing .dimmed .source"))
                .containsExactly("export const SECRET_UNUSED = 'shaken out';");
    }

    @Test
    void withoutTheFlagThereIsNoCode() {
        Check.in(folder, "record.json")
                .withSummary()
                .runWith(ReportPage.PLAIN.at("plain.html"))
                .expect(1);
        browser.open(folder.resolve("plain.html"), "select=module:src/shell.js").shows("#panel", "--code");
        assertThat(browser.all("script[data-code]")).isEmpty();
    }

    @Test
    void aPageShowsWhichFileAsksForWhich() {
        browser.open(report, "view=pages&page=/edit.html").shows("#download", "in 2 rounds");
        assertThat(browser.texts("tr"))
                .anyMatch(row -> row.matches("(?s)\\W*assets/tools-.*\\bedit-.*"))
                .anyMatch(row -> row.matches("(?s)\\W*assets/shell-.*the HTML.*"));
        long gzip = BuildJson.only(
                        Jobs.check(folder.resolve("record.json")).build().json(), "pages", "route", "/edit.html")
                .at("/initial/gzip")
                .asLong();
        browser.choose("[name=network]", "slow-3g").shows("#download", "slow-3g");
        assertThat(browser.one("#download data").getDomAttribute("value"))
                .isEqualTo(String.valueOf(Math.round(3 * 2000 + gzip * 8 / 400.0)));
    }

    @Test
    void choosingAPageNarrowsEveryView() {
        browser.open(report, "view=findings")
                .shows("article", "lodash")
                .choose("#page", "/")
                .shows("#page-findings", "0 of 2");
        assertThat(browser.click("nav a", "Modules").shows("td", "src/home.js").texts("td a"))
                .doesNotContain("src/edit.js");
        assertThat(browser.click("nav a", "Treemap").shows(".map .win", "shell").texts(".map .win"))
                .noneMatch(file -> file.contains("edit"));
        assertThat(browser.click("nav a", "What if")
                        .shows("td", "src/home.js:1")
                        .texts(".cards td"))
                .noneMatch(cell -> cell.contains("lodash"));
        browser.choose("#page", "/edit.html")
                .shows(".cards td", "lodash")
                .click("nav a", "Packages")
                .shows("td", "lodash");
    }

    @Test
    void aPrebuiltLibraryOpensIntoWhatShipsOfItsFiles() {
        browser.open(report, "view=treemap&group=package&zoom=kit&zoom=dist&zoom=kit.js&zoom=src")
                .shows(".crumbs", "src");
        assertThat(browser.texts(".map .win"))
                .extracting(item -> item.replaceAll("\\s+", " "))
                .containsExactly("ink.js 9.0 kB", "draw.js 3.0 kB");
    }

    @Test
    void aFindingShowsItsPatch() {
        assertThat(browser.open(report, "view=findings&rule=heavy-import").texts(".patch .line"))
                .startsWith("src/edit.js:2", "- import _ from 'lodash';")
                .anyMatch(line -> line.startsWith("+ import trim from 'lodash/trim"))
                .anyMatch(line -> line.startsWith("+ window.editor = [shell, trim, draw];"));
    }

    @Test
    void changesAndTimeHaveTheirViews() {
        browser.open(report, "view=changes")
                .shows("tr", "/edit.html")
                .shows("td", "src/tools.js grew")
                .shows("#cache", "A returning visitor keeps");
        browser.click("nav a", "Build time")
                .shows("tr", "build modules")
                .shows("tr", "resolve")
                .shows("tr", "vite:build-html transform");
    }

    @Test
    void aCombinationIsMarkedAndASingleChoiceIsNot() {
        browser.open(report, "view=whatif")
                .one("[aria-label^='remove lodash@']")
                .click();
        long alone = Long.parseLong(browser.shows(".outcome .gzip", "kB")
                .one(".outcome .parsed data")
                .getDomAttribute("value"));
        assertThat(browser.texts(".outcome td data")).hasSize(2).noneMatch(figure -> figure.contains("~"));
        browser.one("[name='lazy node_modules/kit']").click();
        assertThat(browser.shows(".outcome .gzip", "~").texts(".outcome tbody td:first-child"))
                .containsExactly("/edit.html");
        assertThat(Long.parseLong(browser.one(".outcome .parsed data").getDomAttribute("value")))
                .isCloseTo(alone + 12_050, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource({"light, 1280", "dark, 375"})
    void noViewHasASeriousBarrierOrIsWiderThanTheWindow(String scheme, int width) {
        browser.driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
        browser.driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
        List<String> problems = new ArrayList<>();
        for (String view : List.of(
                "overview",
                "pages",
                "pages&page=/edit.html&select=package:node_modules/kit",
                "findings",
                "treemap",
                "packages",
                "assets",
                "modules&select=module:src/edit.js&line=2",
                "whatif&cut=node_modules/kit",
                "chunks",
                "loaders",
                "changes")) {
            browser.open(report, "view=" + view)
                    .until(() -> browser.all(".listing:empty").isEmpty());
            browser.barriers().forEach(barrier -> problems.add(view + ": " + barrier));
            if (browser.driver
                    .executeScript("return document.documentElement.scrollWidth > innerWidth")
                    .equals(true)) {
                problems.add(view + " is too wide");
            }
        }
        browser.driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        assertThat(problems).isEmpty();
    }

    @Test
    void anotherViewOpensAtItsTopAndTheFocusStaysInTheView() {
        browser.open(report, "view=pages");
        press("td a", "/edit.html");
        browser.shows("#download", "It downloads");
        assertThat(browser.driver.executeScript(
                        "return document.querySelector('#explorer').contains(document.activeElement)"))
                .isEqualTo(true);
        browser.driver.executeScript("document.body.style.minHeight = '300vh'; scrollTo(0, 200)");
        browser.click("nav a", "What if").shows(".outcome", "Tick");
        assertThat(browser.driver.executeScript("return scrollY")).isEqualTo(0L);
    }
}
