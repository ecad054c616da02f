package dev.bundledoctor.internal.read.visit.tour;

import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.bundledoctor.internal.read.visit.BuiltFiles;
import dev.bundledoctor.internal.read.visit.Usage;
import dev.bundledoctor.internal.tools.browser.DevTools;
import dev.bundledoctor.internal.tools.support.Waiting;
import java.net.HttpURLConnection;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Opens one address in a context of its own, which has no cookies and an empty cache. */
final class Tab implements DevTools.Listener {
    private static final Duration FOR_BROWSER = Duration.ofSeconds(60);
    private static final long MILLIS_BETWEEN_LOOKS = 25;
    /** Chosen by judgement. An idle thread answers well within this, even on a busy machine. */
    private static final Duration BUSY = Duration.ofMillis(150);
    /** Chosen by judgement. A page that keeps its thread at work for this long with no request is animating, and has loaded. */
    private static final Duration ANIMATING = Duration.ofSeconds(5);

    private static final Map<String, Object> SCREEN =
            Map.of("width", 1280, "height", 720, "deviceScaleFactor", 1, "mobile", false);
    private static final Map<String, Object> ATTACH =
            Map.of("autoAttach", true, "waitForDebuggerOnStart", true, "flatten", true);
    private static final List<Map<String, String>> PAUSED = List.of(
            Map.of("urlPattern", "https://*", "resourceType", "Script"),
            Map.of("urlPattern", "https://*", "resourceType", "Stylesheet"),
            Map.of("urlPattern", "*_rsc=*"));
    private static final String WHEN_IDLE =
            "new Promise((done) => requestIdleCallback(() => done(true), { timeout: 500 }))";
    /** Gives the address, the visible text, and the style of the first elements that have a text of their own, by that text. */
    private static final String SHOWN = """
    [location.href, document.body?.innerText ?? '', Object.fromEntries([...document.querySelectorAll('body *')]
      .map((element) => [element, [...element.childNodes].find((node) => node.nodeType === 3 && node.data.trim())])
      .filter(([element, text]) => text && element.checkVisibility()).slice(0, 500).reverse()
      .map(([element, text]) => [text.data.trim().slice(0, 40), ['color', 'background-color', 'font-family', 'font-size', 'font-weight']
        .map((name) => `${name}: ${getComputedStyle(element).getPropertyValue(name)}`).join('; ')]))]
    """;

    /**
     * What all tabs of a visit share.
     *
     * @param isStoodInFor tells whether a request to another origin is for one of the build's own files on a CDN
     * @param scrolls whether a page is scrolled to its end, once all is known of its load
     */
    record Setting(
            DevTools browser,
            Origin app,
            StorageState storage,
            BuiltFiles files,
            Predicate<String> isStoodInFor,
            Duration timeLimit,
            boolean scrolls) {}

    private final Setting setting;
    private final DevTools browser;
    private final Traffic traffic = new Traffic();
    private final List<String> errors = new CopyOnWriteArrayList<>();
    private final Map<String, JsonNode> sheets = new ConcurrentHashMap<>();
    private final Map<String, String> kindsOfSessions = new ConcurrentHashMap<>();
    private final Set<String> workers = ConcurrentHashMap.newKeySet();
    private final long deadline;
    private volatile String page = "";
    private volatile boolean isLoaded;
    private volatile boolean hasCrashed;
    private long lastBusy = System.nanoTime();
    private long lastActive = lastBusy;

    private Tab(Setting setting) {
        this.setting = setting;
        this.browser = setting.browser();
        this.deadline = System.nanoTime() + setting.timeLimit().toNanos();
    }

    static Opening open(Setting setting, String url) {
        DevTools browser = setting.browser();
        String context = browser.ask(DevTools.BROWSER, "Target.createBrowserContext", Map.of(), FOR_BROWSER)
                .path("browserContextId")
                .asText();
        Map<String, Object> inContext = Map.of("browserContextId", context);
        browser.tell(
                DevTools.BROWSER,
                "Browser.setDownloadBehavior",
                Map.of("browserContextId", context, "behavior", "deny"));
        setting.storage()
                .cookiesFor(setting.app())
                .forEach(cookie -> browser.tell(
                        DevTools.BROWSER,
                        "Storage.setCookies",
                        Map.of("browserContextId", context, "cookies", List.of(cookie))));
        JsonNode target = browser.ask(
                DevTools.BROWSER,
                "Target.createTarget",
                Map.of("browserContextId", context, "url", "about:blank"),
                FOR_BROWSER);
        String session = browser.ask(
                        DevTools.BROWSER,
                        "Target.attachToTarget",
                        Map.of("targetId", target.path("targetId"), "flatten", true),
                        FOR_BROWSER)
                .path("sessionId")
                .asText();
        Tab tab = new Tab(setting);
        try {
            tab.prepare(session);
            return tab.load(url);
        } finally {
            browser.forget(tab);
            browser.tell(DevTools.BROWSER, "Target.disposeBrowserContext", inContext);
        }
    }

    @Override
    public void accept(String session, String event, JsonNode details) {
        String kind = kindsOfSessions.getOrDefault(session, "page");
        boolean isPage = session.equals(page);
        if (event.startsWith("Network.")) {
            traffic.accept(event, details, kind.equals("service_worker"));
            if (kind.equals("worker") && details.has("request")) {
                workers.add(details.path("request").path("url").asText());
            }
        } else if (event.equals("Target.attachedToTarget")) {
            watch(details.path("sessionId").asText(), details.path("targetInfo"));
        } else if (event.equals("Fetch.requestPaused")) {
            if (!Prefetches.has(details.path("request"))) {
                standIn(session, details);
            }
        } else if (isPage) {
            switch (event) {
                case "Page.loadEventFired" -> isLoaded = true;
                case "Page.frameNavigated" ->
                    isLoaded = isLoaded && details.path("frame").has("parentId");
                case "Page.javascriptDialogOpening" ->
                    browser.tell(page, "Page.handleJavaScriptDialog", Map.of("accept", false));
                case "Runtime.exceptionThrown" -> errors.add(messageOf(details.path("exceptionDetails")));
                case "CSS.styleSheetAdded" ->
                    sheets.put(details.path("header").path("styleSheetId").asText(), details.path("header"));
                case "Inspector.targetCrashed" -> hasCrashed = true;
                default -> {}
            }
        }
    }

    private void prepare(String session) {
        page = session;
        browser.listen(page, this);
        Stream.of("Page", "Network", "Runtime", "Inspector", "Profiler", "DOM", "CSS")
                .forEach(domain -> browser.tell(page, domain + ".enable", Map.of()));
        browser.tell(page, "Emulation.setDeviceMetricsOverride", SCREEN);
        browser.tell(page, "Emulation.setFocusEmulationEnabled", Map.of("enabled", true));
        browser.tell(page, "Target.setAutoAttach", ATTACH);
        browser.tell(page, "Fetch.enable", Map.of("patterns", PAUSED));
        browser.tell(page, "Page.addScriptToEvaluateOnNewDocument", Map.of("source", Prefetches.SAVE_DATA));
        setting.storage()
                .scriptFor(setting.app())
                .ifPresent(script ->
                        browser.tell(page, "Page.addScriptToEvaluateOnNewDocument", Map.of("source", script)));
        browser.tell(page, "Profiler.startPreciseCoverage", Map.of("callCount", false, "detailed", true));
        browser.ask(page, "CSS.startRuleUsageTracking", Map.of(), FOR_BROWSER);
    }

    private Opening load(String url) {
        String limit = setting.timeLimit().toSeconds() + " s";
        JsonNode answer;
        try {
            answer = browser.ask(page, "Page.navigate", Map.of("url", url), timeLeft());
        } catch (DevTools.Unanswered silent) {
            return refused(url, "The server did not answer within " + limit + ".");
        }
        int status = traffic.withId(answer.path("loaderId").asText())
                .map(document -> document.status)
                .orElse(0);
        if (status >= HttpURLConnection.HTTP_BAD_REQUEST) {
            return refused(url, "The server answered with the status " + status + ".");
        }
        if (answer.has("errorText")) {
            String last = traffic.withId(answer.path("loaderId").asText())
                    .map(document -> document.url)
                    .orElse(url);
            return refused(
                    url,
                    setting.app().has(last)
                            ? "It could not be opened: "
                                    + answer.path("errorText").asText() + "."
                            : "It redirected to " + Origin.of(last) + ", which did not open.");
        }
        boolean hasSettled = Waiting.until(() -> hasCrashed || isIdle(), timeLeft(), MILLIS_BETWEEN_LOOKS);
        try {
            if (!hasCrashed) {
                JsonNode shown = evaluate(SHOWN, setting.timeLimit().dividedBy(2));
                Map<String, Usage> usage = usage();
                return new Opening(
                        url,
                        shown.path(0).asText(url),
                        Optional.empty(),
                        List.copyOf(errors),
                        hasSettled,
                        traffic.all(),
                        usage,
                        Set.copyOf(workers),
                        shown.path(1).asText(),
                        shown.path(2)
                                .propertyStream()
                                .collect(toMap(
                                        Map.Entry::getKey,
                                        look -> look.getValue().asText())),
                        evaluate(Fold.FAR_COMPONENTS, setting.timeLimit().dividedBy(2)),
                        setting.scrolls() ? scrollToEnd() : Optional.empty());
            }
        } catch (DevTools.Unanswered hung) {
            // That is said below.
        }
        return refused(url, hasCrashed ? "It crashed the browser's tab." : "It did not respond within " + limit + ".");
    }

    private Opening refused(String url, String why) {
        return new Opening(
                url,
                url,
                Optional.of(why),
                List.copyOf(errors),
                false,
                traffic.all(),
                Map.of(),
                Set.of(),
                "",
                Map.of(),
                MissingNode.getInstance(),
                Optional.empty());
    }

    private Optional<Opening.Scrolled> scrollToEnd() {
        try {
            if (!evaluate(Fold.SCROLL, timeLeft()).asBoolean()) {
                return Optional.empty();
            }
            Waiting.until(() -> hasCrashed || isIdle(), timeLeft(), MILLIS_BETWEEN_LOOKS);
            String text = evaluate(SHOWN, timeLeft()).path(1).asText();
            return Optional.of(new Opening.Scrolled(List.copyOf(errors), traffic.all(), text));
        } catch (DevTools.Unanswered busyOrReplaced) {
            return Optional.empty();
        }
    }

    /** A script may compute for a long time and then ask for more, so the main thread has to be as quiet as the network. */
    private boolean isIdle() {
        long before = System.nanoTime();
        boolean hasAnswered;
        try {
            hasAnswered = evaluate(WHEN_IDLE, timeLeft().compareTo(ANIMATING) < 0 ? timeLeft() : ANIMATING)
                    .asBoolean();
        } catch (DevTools.Unanswered busyOrReplaced) {
            hasAnswered = false;
        }
        long now = System.nanoTime();
        lastBusy = now - before > BUSY.toNanos() ? now : lastBusy;
        if (!hasAnswered || !isLoaded || !traffic.isQuiet()) {
            lastActive = now;
            return false;
        }
        return now - lastBusy > Traffic.QUIET.toNanos() || now - lastActive > ANIMATING.toNanos();
    }

    private Map<String, Usage> usage() {
        Map<String, Usage> byFile = new HashMap<>();
        Function<JsonNode, Usage> of =
                url -> byFile.computeIfAbsent(setting.files().at(url.asText()).orElse(""), unused -> new Usage());
        for (JsonNode script : browser.ask(page, "Profiler.takePreciseCoverage", Map.of(), setting.timeLimit())
                .path("result")) {
            of.apply(script.path("url")).addFunctions(script.path("functions"));
        }
        for (JsonNode rule : browser.ask(page, "CSS.stopRuleUsageTracking", Map.of(), setting.timeLimit())
                .path("ruleUsage")) {
            JsonNode sheet = sheets.get(rule.path("styleSheetId").asText());
            if (sheet != null
                    && rule.path("used").asBoolean()
                    && !sheet.path("isInline").asBoolean()) {
                Usage usage = of.apply(sheet.path("sourceURL"));
                usage.add(rule, "startOffset", "endOffset");
                usage.hasLength(sheet.path("length").asInt());
            }
        }
        return byFile;
    }

    private JsonNode evaluate(String code, Duration most) {
        return browser.ask(
                        page,
                        "Runtime.evaluate",
                        Map.of("expression", code, "awaitPromise", true, "returnByValue", true, "silent", true),
                        most)
                .path("result")
                .path("value");
    }

    /** A worker or another origin's frame waits until it is told to run, so that none of its requests is missed. */
    private void watch(String session, JsonNode target) {
        String kind = target.path("type").asText();
        kindsOfSessions.put(session, kind);
        if (kind.equals("worker")) {
            workers.add(target.path("url").asText());
            traffic.startsWorker(target.path("url").asText());
        }
        browser.listen(session, this);
        browser.tell(session, "Network.enable", Map.of());
        browser.tell(session, "Target.setAutoAttach", ATTACH);
        browser.tell(session, "Runtime.runIfWaitingForDebugger", Map.of());
    }

    /** A build that is meant for a CDN is not there yet, so its files come from the disk. */
    private void standIn(String session, JsonNode paused) {
        String url = paused.path("request").path("url").asText();
        Optional<String> name = setting.files()
                .at(url)
                .filter(file ->
                        setting.isStoodInFor().test(url) && setting.files().sizeOf(file) >= 0);
        if (name.isEmpty()) {
            browser.tell(session, "Fetch.continueRequest", Map.of("requestId", paused.path("requestId")));
            return;
        }
        List<Map<String, String>> headers = List.of(
                Map.of("name", "content-type", "value", FileServer.typeOf(name.get())),
                Map.of("name", "access-control-allow-origin", "value", "*"));
        browser.tell(
                session,
                "Fetch.fulfillRequest",
                Map.of(
                        "requestId",
                        paused.path("requestId"),
                        "responseCode",
                        HttpURLConnection.HTTP_OK,
                        "responseHeaders",
                        headers,
                        "body",
                        setting.files().read(name.get())));
    }

    private Duration timeLeft() {
        return Duration.ofNanos(Math.max(0, deadline - System.nanoTime()));
    }

    private static String messageOf(JsonNode thrown) {
        JsonNode value = thrown.path("exception");
        return value.path("description")
                .asText(value.path("value").asText(thrown.path("text").asText()))
                .lines()
                .findFirst()
                .orElse("an error");
    }
}
