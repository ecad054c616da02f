package dev.bundledoctor.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.engine.DiffJob;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** No link, choice or screen leaves the reader at a dead end. */
@Tag("slow")
class WaysTest {
    @TempDir
    static Path folder;

    private static Browser browser;
    private static Shop shop;
    private static Path report;

    @BeforeAll
    static void start() {
        browser = new Browser();
        shop = Shop.in(folder);
        shop.app().file("src/about.js", "import { frame } from 'frame';\nbutton.onclick = () => { frame(1); };\n");
        report = shop.report();
    }

    @AfterEach
    void noConsoleErrorAndNoRequest() {
        browser.driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        browser.assertQuiet();
    }

    @AfterAll
    static void stop() {
        browser.driver.quit();
    }

    @Test
    void aSearchForAPageDoesNotEmptyItsPackages() {
        browser.open(report, "view=pages&q=about")
                .choose("#page", "/about.html")
                .shows("td", "frame@1.0.0");
        browser.open(report, "view=pages&q=about&page=/about.html").shows("td", "frame@1.0.0");
    }

    @Test
    void aFindingHasALinkAndLeadsToItsLine() {
        String link = browser.open(report, "view=findings")
                .one(".permalink")
                .getDomAttribute("href")
                .substring(1);

        browser.open(report, link)
                .shows(".linked", "load-lazily")
                .click("a.place", "src/about.js:1")
                .shows(".listing .marked", "import { frame }");

        assertThat(browser.driver.getCurrentUrl()).contains(link.replace('-', '='));
    }

    @ParameterizedTest
    @CsvSource({
        "view=pages&page=/gone,page \"/gone\"",
        "view=findings&rule=gone,rule \"gone\"",
        "finding-0,finding \"0\"",
        "select=module:gone.js,file \"gone.js\"",
        "build=7,build \"7\"",
        "view=gone,view \"gone\""
    })
    void aLinkToWhatIsNotThereSaysSo(String fragment, String words) {
        browser.open(report, fragment).shows("#unknown", words);
    }

    @Test
    void buildsOfOneNameAreToldApartAndTheChosenOneStays() {
        String stats = App.read(App.change(
                App.clinic(folder.resolve("clinic")).folder().resolve("dist/webpack/stats.json"),
                json -> json.put("name", "client")));
        shop.app().file("clinic/dist/webpack/both.json", "{\"children\":[" + stats + "," + stats + "]}");
        Check.in(folder, "clinic/dist/webpack/both.json").withSummary().runWith(ReportPage.PLAIN.at("both.html"));

        browser.open(folder.resolve("both.html"), "");
        assertThat(browser.texts("#apps .what")).hasSize(2).doesNotHaveDuplicates();
        browser.click("#apps a", "build 2").click(".verdict", "").shows("#page-findings", "The other builds have");

        assertThat(browser.one("#build").getDomProperty("value")).isEqualTo("1");
    }

    @Test
    void aComparisonSaysThatNoRuleRan() {
        Jobs.run(
                        folder,
                        new DiffJob(
                                        "dist",
                                        "dist",
                                        Jobs.READING,
                                        List.of(),
                                        Optional.of(ReportPage.PLAIN.at("diff.html")))::run)
                .expect(0);

        browser.open(folder.resolve("diff.html"), "").shows("#overview", "no rule was run");

        assertThat(browser.texts("#overview").get(0)).doesNotContain("No finding");
        browser.click("p a", "See what changed")
                .shows("nav [aria-current]", "Changes")
                .click("nav a", "Findings")
                .shows("#no-findings", "No rule was run");
    }

    @Test
    void theThemeIsRememberedAndBackticksBecomeCode() {
        browser.open(report, "").one("#theme").click();
        Object chosen = browser.driver.executeScript("return document.documentElement.style.colorScheme");

        assertThat(browser.open(report, "").driver.executeScript("return document.documentElement.style.colorScheme"))
                .isEqualTo(chosen)
                .isEqualTo("dark");
        assertThat(browser.texts("#overview").get(0))
                .contains("doctor snapshot")
                .doesNotContain("`");
        assertThat(browser.click("nav a", "Findings").texts("#findings").get(0)).doesNotContain("`");
    }

    @Test
    void onAPhoneNoFigureIsOffTheScreenAndNoFocusIsUnderThePanel() {
        browser.driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 390, "height", 800, "deviceScaleFactor", 1, "mobile", false));
        for (String view : List.of(
                "overview",
                "pages",
                "pages&page=/",
                "packages",
                "modules",
                "assets",
                "whatif&cut=node_modules/kit",
                "packages&select=package:node_modules/kit")) {
            assertThat(
                            browser.open(report, "view=" + view)
                                    .driver
                                    .executeScript(
                                            "return [...document.querySelectorAll('.figure, strong, input')].filter((one) => one.getBoundingClientRect().right > innerWidth).map((one) => one.outerHTML)"))
                    .as(view)
                    .isEqualTo(List.of());
        }

        for (int press = 0; press < 40; press++) {
            new Actions(browser.driver)
                    .keyDown(Keys.SHIFT)
                    .sendKeys(Keys.TAB)
                    .keyUp(Keys.SHIFT)
                    .perform();
            assertThat(
                            browser.driver.executeScript(
                                    "return panel.hidden || panel.contains(document.activeElement) || document.activeElement === document.body"))
                    .isEqualTo(true);
        }
    }

    @Test
    void theMainPathsRunInFirefox() throws URISyntaxException {
        Path script = Path.of(WaysTest.class.getResource("/firefox.cjs").toURI());

        Run run = Run.process(
                        folder,
                        Map.of("NODE_PATH", App.TOOLS.resolve("node_modules").toString()),
                        "node",
                        script,
                        report.toUri())
                .expect(0);

        assertThat(run.out()).containsSubsequence("Firefox", "import { frame }", "All ·", "at least", "load-lazily");
    }
}
