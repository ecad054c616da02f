package dev.bundledoctor.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bundledoctor.internal.engine.DiffJob;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Hostile;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** Drives every view of the report in a real browser. */
class ReportTest {
    @TempDir
    static Path folder;

    private static Browser browser;
    private static Path page;
    private static Path hostileStats;

    private static Check check(Path... stats) {
        return Check.in(folder, (Object[]) stats).cacheIn(folder.resolve(".cache"));
    }

    private static Path analyze(String name, Check check) {
        return analyze(ReportPage.PLAIN, name, check);
    }

    private static Path analyze(ReportPage writer, String name, Check check) {
        assertThat(check.withSummary().runWith(writer.at(name)).err()).contains("Report: ");
        return folder.resolve(name);
    }

    @BeforeAll
    static void start() {
        browser = new Browser();
        page = analyze(
                ReportPage.PLAIN.withEntryBudget("40 kB"),
                "clinic.html",
                check(App.sample("webpack")).rule("entry-size-limit=[\"error\",{\"maxInitialSize\":\"40 kB\"}]"));
        hostileStats = App.clinic(folder.resolve("app"))
                .file("src/<img src=x onerror=window.hacked=1>.js", "window.odd = " + App.text("odd", 3000))
                .file("pass.cjs", "module.exports = (code) => code;")
                .edit("src/main.js", "const legacy", "import './<img src=x onerror=window.hacked=1>.js';\nconst legacy")
                .edit(
                        "bundle.config.cjs",
                        "profile:",
                        "module: { rules: [{ test: /js$/, loader: __dirname + '/pass.cjs' }] }, profile:")
                .build("rspack");
    }

    @AfterEach
    void noConsoleErrorAndNoRequest() {
        browser.assertQuiet();
    }

    @AfterAll
    static void stop() {
        browser.driver.quit();
    }

    @Test
    void theOverviewLeadsToWhatToFix() {
        browser.open(page, "")
                .shows(".verdict", "Failed: 1 error")
                .shows(".load.over", "4.1 kB over the budget of 40.0 kB")
                .shows(".load", "5 files");
        assertThat(browser.texts(".win .what")).contains("sheet-writer").doesNotContain("./export.js", "src/export.js");
        browser.click(".win[href*=select]", "sheet-writer").shows("#panel", "src/main.js:9 imports ./export.js");
        browser.one("#panel").sendKeys(Keys.ESCAPE);
        browser.click(".win", "chart-math").shows("nav [aria-current]", "Findings");
    }

    @Test
    void findingsFilterAndShowCodeAndChains() {
        browser.open(page, "view=findings").shows(".problem", "ecma-version-check");
        assertThat(browser.choose("[name=severity]", "error").texts("article h2"))
                .singleElement()
                .asString()
                .contains("entry-size-limit");
        assertThat(browser.choose("[name=severity]", "all")
                        .choose("[name=category]", "compile")
                        .texts("article"))
                .singleElement()
                .asString()
                .contains("default-import-check");
        browser.choose("[name=category]", "all").choose("[name=rule]", "duplicate-package");
        assertThat(browser.texts(".trace h3")).containsExactly("tiny-date@2.0.1, 2.3 kB", "tiny-date@1.2.0, 1.7 kB");
        assertThat(String.join("", browser.texts(".marked mark")))
                .isEqualTo("import { widget } from '@acme/widget-kit';");
        assertThat(browser.texts("mark.keyword")).containsExactly("import", "from");
    }

    @Tag("slow")
    @Test
    void theTreemapZoomsByMouseAndKeyboardAndBackWorks() {
        browser.open(page, "view=treemap").shows(".crumbs", "All · 56.6 kB");
        org.openqa.selenium.WebElement canvas = browser.one("canvas");
        new Actions(browser.driver)
                .moveToElement(canvas, 20 - canvas.getSize().width / 2, 8 - canvas.getSize().height / 2)
                .click()
                .perform();
        browser.shows(".crumbs", "All › main.12e7f25d.js · 44.1 kB").shows(".map .win", "duplicate");
        browser.one(".map .win").sendKeys(Keys.ENTER);
        browser.shows(".crumbs", "zip-tables · 23.0 kB")
                .driver
                .switchTo()
                .activeElement()
                .sendKeys(Keys.ENTER);
        browser.shows("#panel h2", "node_modules/zip-tables/index.js")
                .driver
                .navigate()
                .back();
        browser.until(() -> browser.texts("#panel").isEmpty()).click(".crumbs a", "All");
        browser.choose("[name=group]", "package").one("[name=q]").sendKeys("chart");
        browser.shows("#found", "8.2 kB match").choose("[name=entry]", "admin").shows(".crumbs", "All · 3.7 kB");
        browser.one("[name=initial]").click();
        browser.shows(".crumbs", "All · 2.5 kB")
                .choose("[name=measure]", "gzip")
                .shows(".crumbs", "All · 1.4 kB");
        browser.open(page, "view=treemap&group=folder&own=1");
        assertThat(browser.texts(".map .win span")).extracting(String::strip).containsExactly("src");
    }

    @Tag("slow")
    @Test
    void tablesSortSearchAndOpenThePanel() {
        browser.open(page, "view=packages");
        assertThat(browser.texts("td:first-child").get(0)).isEqualTo("zip-tables@1.5.0");
        assertThat(browser.click("th button", "retained")
                        .texts("td:first-child")
                        .get(0))
                .isEqualTo("sheet-writer@4.0.0");
        assertThat(browser.click("th button", "retained")
                        .texts("td:first-child")
                        .get(0))
                .isEqualTo("no-default@1.0.0");
        browser.click("td", "GPL-3.0-only")
                .shows("#panel ol", "node_modules/sheet-writer/index.js:1 imports zip-tables");
        browser.open(page, "view=modules").one("[name=q]").sendKeys("LEGACY");
        assertThat(browser.texts("td:first-child")).containsExactly("src/legacy.js");
        assertThat(browser.click("td a", "legacy")
                        .shows("#panel", "Bailouts")
                        .texts("#panel")
                        .get(0))
                .contains("main (initial)", "src/main.js:11", "strict mode");
        browser.open(page, "view=assets").click("td a", "sales").shows("#panel", "chart-math");
        browser.open(page, "view=chunks")
                .shows("svg a.initial", "main loads sales, stock")
                .shows("svg a.cause", "imports ./sales.js")
                .one("svg a.async")
                .click();
        browser.shows("#panel", "(async)");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"webpack", "rspack", "esbuild"})
    void whatIfEqualsDoctorWhy(String bundler) {
        Path report = analyze(bundler + ".html", check(App.sample(bundler)));
        for (Map.Entry<String, String> cut : Map.of(
                        "src/main.js > ./export.js", "src/export.js", "node_modules/sheet-writer", "sheet-writer")
                .entrySet()) {
            JsonNode why = Jobs.why(folder, App.sample(bundler), cut.getValue(), "json")
                    .json()
                    .at("/matches/0");
            browser.open(report, "view=whatif")
                    .one("[name='" + cut.getKey() + "']")
                    .click();
            assertThat(browser.one("#saving").getDomAttribute("value"))
                    .isEqualTo(why.at("/retained/parsed").asText());
            assertThat(browser.one(".outcome .parsed data").getDomAttribute("value"))
                    .isEqualTo(why.at("/entries/0/initialSaving/parsed").asText());
        }
    }

    @Test
    void aViewWithNoDataIsNoTabAndOneLineSaysWhatWouldFillIt() {
        browser.open(page, "view=loaders").shows("#lacking p", "timings: true").shows("#lacking p", "--base");
        assertThat(browser.texts("nav a")).contains("Treemap").doesNotContain("Pages", "Build time", "Changes");
        Path alone = App.write(
                folder.resolve("alone/stats.json"),
                App.read(App.sample("webpack")).getBytes(UTF_8));
        browser.open(analyze("alone.html", check(alone)), "")
                .shows(".notice", "--dist")
                .click("nav a", "Treemap")
                .shows(".map .win", "main.12e7f25d.js");
    }

    @Test
    void loadersChangesAndSeveralBuildsHaveTheirViews() {
        DiffJob diff = new DiffJob(
                App.sample("rspack").toString(),
                hostileStats.toString(),
                Jobs.READING,
                List.of(),
                Optional.of(ReportPage.PLAIN.at("diff.html")));
        Jobs.run(folder, diff::run).expect(0);
        browser.open(folder.resolve("diff.html"), "view=changes")
                .shows("td", "src/main.js:11 now imports")
                .click("nav a", "Build time")
                .shows("td", "pass.cjs");
        browser.open(analyze("two.html", check(App.sample("webpack"), App.sample("esbuild"))), "view=assets")
                .shows("td", "main.12e7f25d.js");
        browser.all("#build option").get(1).click();
        browser.shows("td", "chunk-");
    }

    @Test
    void theUsersTextStaysText() {
        Path report = analyze("hostile.html", check(hostileStats).rulesFrom(Hostile.rule(folder)));
        browser.open(report, "view=findings&rule=hostile")
                .shows(".message", "</script><script>window.hacked=1</script><!--")
                .shows(".link", "javascript:alert(1)")
                .shows(".link", "Our budgets");
        assertThat(browser.all("article a:not([href^='#'])"))
                .extracting(link -> link.getDomAttribute("href"))
                .containsExactly("https://example.com/budgets?a=(1)");
        assertThat(String.join("", browser.texts("mark"))).isEqualTo("</script>");
        browser.click("nav a", "Modules").click("td a", "<img src=x").shows("#panel h2", "onerror");
        assertThat(browser.all("img")).isEmpty();
        assertThat(browser.driver.executeScript("return window.hacked")).isNull();
    }

    @Tag("slow")
    @Test
    void itIsReadableWithoutScriptsAndAtPhoneWidthAndInTheDark() {
        browser.driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 375, "height", 700, "deviceScaleFactor", 1, "mobile", false));
        for (String view : List.of("overview", "findings", "treemap", "modules", "whatif", "chunks")) {
            assertThat(browser.open(page, "view=" + view)
                            .driver
                            .executeScript("return document.documentElement.scrollWidth <= innerWidth"))
                    .as(view)
                    .isEqualTo(true);
        }
        browser.driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        String light = browser.one("body").getCssValue("background-color");
        browser.one("#theme").click();
        assertThat(browser.one("body").getCssValue("background-color")).isNotEqualTo(light);
        browser.driver.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", true));
        browser.driver.get("about:blank");
        browser.driver.get(page.toUri().toString());
        String text = browser.one("body").getText();
        browser.driver.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", false));
        assertThat(text).contains("Failed: 1 error", "tiny-date ships 2 times").doesNotContain("What if");
    }

    @Test
    void aBailoutThatNamesThousandsOfImportersIsCutShort() {
        Path stats = App.clinic(folder.resolve("long")).folder().resolve("dist/webpack/stats.json");
        String importers =
                IntStream.range(0, 5000).mapToObj(i -> "./icon-" + i + ".js").collect(joining(", "));
        App.write(
                stats,
                App.read(stats)
                        .replace(
                                "\"optimizationBailout\": []",
                                "\"optimizationBailout\": [\"Cannot concat: " + importers + "\"]")
                        .getBytes(UTF_8));
        browser.open(analyze("long.html", check(stats)), "view=modules&select=module:src/export.js")
                .shows("#panel li", "Cannot concat: ./icon-0.js, ./icon-1.js");
        assertThat(browser.one("#panel").getText()).contains(".js, …").doesNotContain("icon-99.js");
    }

    @Test
    void itHoldsNoAbsolutePathAndOnlyTheSourceAroundFindings() throws IOException {
        String html = App.read(analyze("private.html", check(hostileStats)));
        byte[] packed = Base64.getDecoder()
                .decode(org.jsoup.Jsoup.parse(html).getElementById("data").data());
        String all = html + new String(new GZIPInputStream(new ByteArrayInputStream(packed)).readAllBytes(), UTF_8);
        assertThat(all)
                .contains("default-src &#39;none&#39;", "widget }")
                .doesNotContain(folder.toString(), Run.PROJECT.toString(), "openStock");
        assertThat(App.read(
                        analyze("bare.html", check(hostileStats).withoutSource().rule("default-import-check=off"))))
                .contains("was not found")
                .doesNotContain("widget }", "window.app");
    }
}
