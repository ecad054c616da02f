package dev.bundledoctor.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.support.ui.Select;
import org.openqa.selenium.support.ui.WebDriverWait;

/** Real Chromium, with its console and its requests on record. */
final class Browser {
    final ChromeDriver driver;

    Browser() {
        ChromeOptions options = new ChromeOptions()
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--window-size=1280,900",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL", LogType.PERFORMANCE, "ALL"));
        File program = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, "chromedriver"))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow();
        driver = new ChromeDriver(
                new ChromeDriverService.Builder().usingDriverExecutable(program).build(), options);
    }

    Browser open(Path page, String fragment) {
        driver.get("about:blank");
        driver.get(page.toUri() + "#" + fragment);
        return until(() -> !all("body[data-ready]").isEmpty());
    }

    Browser until(BooleanSupplier holds) {
        new WebDriverWait(driver, Duration.ofSeconds(20), Duration.ofMillis(20))
                .ignoring(org.openqa.selenium.StaleElementReferenceException.class)
                .until(unused -> holds.getAsBoolean());
        return this;
    }

    Browser shows(String selector, String text) {
        return until(() -> texts(selector).stream().anyMatch(shown -> shown.contains(text)));
    }

    List<WebElement> all(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    WebElement one(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    /** Returns the text of the visible matches. */
    List<String> texts(String selector) {
        Object found = driver.executeScript(
                "return [...document.querySelectorAll(arguments[0])].filter((e) => e.checkVisibility()).map((e) => e.innerText ?? e.textContent)",
                selector);
        return ((List<?>) found).stream().map(String::valueOf).toList();
    }

    Browser click(String selector, String text) {
        shows(selector, text).all(selector).stream()
                .filter(element -> element.getText().contains(text))
                .findFirst()
                .orElseThrow()
                .click();
        return this;
    }

    Browser choose(String selector, String option) {
        new Select(one(selector)).selectByVisibleText(option);
        return this;
    }

    /** Returns what axe-core finds serious on the page as it is. */
    List<String> barriers() {
        driver.executeScript(App.read(App.TOOLS.resolve("node_modules/axe-core/axe.min.js")));
        Object found = driver.executeAsyncScript("""
                axe.run({ resultTypes: ['violations'] }).then(({ violations }) => arguments[0](violations
                  .filter(({ impact }) => ['serious', 'critical'].includes(impact))
                  .map(({ id, nodes }) => `${id}: ${nodes[0].html}`)));""");
        return ((List<?>) found).stream().map(String::valueOf).toList();
    }

    void assertQuiet() {
        assertThat(driver.manage().logs().get(LogType.BROWSER).getAll())
                .filteredOn(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
                .isEmpty();
        assertThat(driver.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
                        .map(LogEntry::getMessage)
                        .map(Run::parse)
                        .filter(event -> event.at("/message/method").asText().equals("Network.requestWillBeSent"))
                        .map(event -> event.at("/message/params/request/url").asText()))
                .allMatch(url -> url.matches("(file:.*\\.html|data:|chrome).*"));
    }
}
