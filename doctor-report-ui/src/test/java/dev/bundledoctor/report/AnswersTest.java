package dev.bundledoctor.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Check;
import dev.bundledoctor.internal.fixtures.Jobs;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The report's answers, held against rebuilds and the emitted files. */
@Tag("slow")
class AnswersTest {
    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        browser = new Browser();
    }

    @AfterEach
    void noConsoleErrorAndNoRequest() {
        browser.assertQuiet();
    }

    @AfterAll
    static void stop() {
        browser.driver.quit();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bars,pies", "bars,sheet", "bars,pies,sheet"})
    void severalTicksSaveWhatARebuildLoses(String parts) {
        Shop shop = Shop.in(folder);
        long before = shop.homeBytes();
        List<String> ticked = List.of(parts.split(",", -1));
        browser.open(shop.report(), "view=whatif&page=/");

        ticked.forEach(part ->
                browser.one("[name^='src/home.js > '][name*='" + part + "']").click());

        long lost = before
                - shop.using(Shop.USES.keySet().stream()
                                .filter(part -> !ticked.contains(part))
                                .toList())
                        .homeBytes();
        assertThat(Long.parseLong(browser.shows(".outcome .parsed", "at least")
                        .one(".outcome .parsed data")
                        .getDomAttribute("value")))
                .isBetween(lost * 97 / 100, lost);
        assertThat(browser.texts(".outcome"))
                .singleElement()
                .asString()
                .contains("kB less")
                .doesNotContain("~-");
    }

    @Test
    void allImportsOfAPackageGoWithOneClickAndTheTicksOutliveTheView() {
        Shop shop = Shop.in(folder);
        shop.app().edit("src/about.js", "window", "import { sheet } from 'sheet';\nwindow.s = sheet;\nwindow");
        browser.open(shop.report(), "view=whatif&q=sheet")
                .click("td button", "Remove all 2 imports of sheet")
                .shows("#saving", "20.0 kB");
        browser.driver.executeScript("document.body.style.minHeight = '300vh'; scrollTo(0, 90)");

        browser.click("nav a", "Overview")
                .click(".verdict", "")
                .shows("nav [aria-current]", "Findings")
                .click("nav a", "What if")
                .shows("#saving", "20.0 kB");

        assertThat(browser.one("[name=q]").getDomProperty("value")).isEqualTo("sheet");
        assertThat(browser.driver.executeScript("return scrollY")).isEqualTo(90L);
    }

    @Test
    void onlyWhatIsGoneIsDimmed() {
        Shop shop = Shop.in(folder);
        shop.app()
                .file(
                        "src/about.js",
                        "import * as parts from './parts.js';\nwindow.about = [parts.View, parts.WORDS, parts.joined, parts.LIMIT * window.x, parts.TICK];")
                .file("src/parts.js", """
                export const TICK = /`/;
                export const LIMIT = 5;
                export const WORDS = [
                  'the first of several',
                  'the second of several',
                ];
                export const joined = 'one half of it, ' +
                  'and the other half';
                export function View() {
                  return (
                    <p>
                      Some words that it's showing,
                      and the reader's second line.
                    </p>
                  );
                }
                export function unused(count) {
                  return count + 'never shipped';
                }
                export const SPARE = 'a spare sentence';
                """);

        browser.open(shop.report(), "select=module:src/parts.js").shows(".listing", "SPARE");

        assertThat(browser.texts(".listing .dimmed .line-number")).containsExactly("17", "18", "19", "20");
        assertThat(App.read(folder.resolve("dist/about.js")))
                .contains("the other half", "second line")
                .doesNotContain("never shipped", "a spare sentence");
    }

    @Test
    void aPagesFindingsAndTheirCountAreItsOwn() {
        Shop shop = Shop.in(folder);
        shop.app()
                .file(
                        "src/about.js",
                        "import { sheet } from 'sheet';\nimport { frame } from 'frame';\nwindow.about = sheet;\nbutton.onclick = () => { frame(1); };\n");
        Path report = shop.report(Check.in(folder, shop.build("home", "about"))
                .rule("page-size-limit=[\"error\",{\"maxInitialSize\":\"100 kB\"}]"));

        browser.open(report, "view=findings")
                .shows("#count", "2")
                .choose("#page", "/about.html")
                .shows("#count", "1")
                .shows(".saves", "kB on /about.html");
        assertThat(browser.texts("article .permalink")).containsExactly("load-lazily");
        assertThat(browser.choose("#page", "/").texts("article .permalink")).containsExactly("page-size-limit");

        browser.open(report, "")
                .shows(".step", "off /about.html")
                .shows(".step .added", "await import('frame')")
                .shows(".step code", "doctor fix --unsafe --prove");
    }

    @Test
    void changesLeadToTheUsersLineAndNameWhatMovedOrWent() {
        Shop shop = Shop.in(folder);
        Jobs.snapshot(folder, shop.build("home", "about"), "base.snapshot").expect(0);
        shop.using(List.of())
                .app()
                .install("maps", "1.0.0", App.code("maps", 8000))
                .install("frame", "1.0.0", App.code("frame", 60_000))
                .file("src/home.js", "import { frame } from 'frame';\nwindow.home = [frame, () => import('sheet')];")
                .file(
                        "src/stores.js",
                        "import { frame } from 'frame';\nimport { maps } from 'maps';\nwindow.stores = [frame, maps];");
        Path report = shop.report(
                Check.in(folder, shop.build("home", "about", "stores")).base("base.snapshot"));

        browser.open(report, "view=changes")
                .shows("tr", "moved off a page, such as /")
                .shows("td", "kit was removed");
        assertThat(browser.texts("tr"))
                .filteredOn(row -> row.startsWith("/stores.html"))
                .singleElement()
                .asString()
                .doesNotContain("frame");
        browser.click("td a", "src/stores.js:2 now imports maps").shows(".listing .marked", "import { maps }");
        browser.open(report, "view=changes&page=/").shows("tr", "moved off this page");
        assertThat(browser.texts("tr")).anyMatch(row -> row.matches("(?s)kit\\s+removed.*"));
    }
}
