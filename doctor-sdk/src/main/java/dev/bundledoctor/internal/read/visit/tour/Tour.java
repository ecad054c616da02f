package dev.bundledoctor.internal.read.visit.tour;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.read.load.Locator;
import dev.bundledoctor.internal.read.pages.Documents;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.read.pages.Hosting;
import dev.bundledoctor.internal.read.pages.frameworks.Frameworks;
import dev.bundledoctor.internal.read.visit.BuiltFiles;
import dev.bundledoctor.internal.read.visit.Sighting;
import dev.bundledoctor.internal.read.visit.VisitJoin;
import dev.bundledoctor.internal.read.visit.VisitRecord;
import dev.bundledoctor.internal.tools.browser.Chromium;
import dev.bundledoctor.internal.tools.browser.DevTools;
import dev.bundledoctor.internal.tools.files.OutputFolder;
import dev.bundledoctor.internal.tools.support.Waiting;
import dev.bundledoctor.internal.tools.support.Words;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/**
 * One visit to the pages of a build.
 *
 * @param only patterns for the routes to open; all are opened if there is none
 * @param scrolls whether each page is scrolled to its end after its load
 * @param folder where the app's server is started
 * @param progress is given the number of pages, and returns what is then told how many are done
 */
public record Tour(
        VisitSettings settings,
        Path browser,
        List<Glob> only,
        boolean scrolls,
        Path folder,
        Map<String, String> environment,
        IntFunction<LongConsumer> progress) {
    /** Chosen for speed. Most of a page's time is spent waiting for it to stay quiet, so more pages than cores are open at once. */
    private static final int MOST_TABS = Math.min(8, Runtime.getRuntime().availableProcessors() + 2);

    /**
     * What a visit found.
     *
     * @param withoutAddress the routes that have parameters, and no address in the config
     */
    public record Outcome(
            Map<String, Sighting> sightings, Map<String, Behaviour> behaviours, List<String> withoutAddress) {}

    /** Opens the pages, and keeps the record. If the visit fails as a whole, the earlier record stays. */
    public Outcome run(BuildFacts build, OutputFolder output) {
        BuiltFiles files = new BuiltFiles(build, output);
        List<PageFacts> pages = build.site().asFilesTell();
        List<Stop> all = Stop.among(pages, settings.urls());
        List<Stop> stops = all.stream().filter(stop -> isWanted(stop.route())).toList();
        if (stops.isEmpty()) {
            throw new DoctorException(
                    all.isEmpty()
                            ? "The build names no page that could be opened. List your pages under visit.urls in the config, as in { \"/carts/:id\": \"/carts/7\" }."
                            : "--page fits none of the routes that have an address: "
                                    + Words.firstFew(
                                            all.stream().map(Stop::route).toList()) + ".");
        }
        StorageState storage = settings.storageState().map(StorageState::read).orElse(StorageState.NONE);
        Hosting hosting = Frameworks.behind(output.path()).hosting(output.path(), Locator.projectOf(output.path()));
        Map<String, String> hashes = files.hashesWith(hosting.folder().filter(output.path()::equals).stream()
                .flatMap(served -> Folders.filesIn(served).keySet().stream())
                .filter(Documents::isPage)
                .toList());
        Map<String, Sighting> sightings = new ConcurrentSkipListMap<>();
        Map<String, Behaviour> behaviours = new ConcurrentSkipListMap<>();
        Map<String, String> refusals = new ConcurrentSkipListMap<>();
        try (Host host = Host.start(settings, hosting, folder, environment);
                Fence fence = new Fence(Stream.concat(
                                Stream.of(host.origin()),
                                settings.allow().stream().map(Origin::of))
                        .collect(toSet()));
                Chromium chromium = Chromium.start(browser, fence.browserFlags())) {
            Observer observer = new Observer(host, fence, files, storage);
            AtomicBoolean usesHash = new AtomicBoolean();
            inTabs(stops, stop -> {
                Function<StorageState, Opening> opener = login -> open(
                        stop,
                        observer,
                        new Tab.Setting(
                                chromium.devTools(),
                                host.origin(),
                                login,
                                files,
                                url -> observer.isOwnFileElsewhere(url, stop),
                                settings.timeLimit(),
                                scrolls),
                        usesHash);
                Opening opening = asItsVisitor(stop, observer, opener);
                sightings.put(stop.route(), observer.sightingOf(stop, opening));
                behaviours.put(stop.route(), observer.behaviourOf(opening));
                opening.refusal()
                        .ifPresent(why -> refusals.put(
                                stop.route(), storage.hiddenIn(opening.url().replaceFirst("\\?.*", "") + ": " + why)));
            });
            host.requireAlive();
        }
        if (refusals.size() == stops.size()) {
            throw new AppFailure(
                    "No page could be opened. " + refusals.values().iterator().next()
                            + " Check the server's command or address, and visit.base, visit.timeout and visit.storageState in the config.");
        }
        keep(build, files, hashes, sightings);
        Set<String> addressed = all.stream().map(Stop::route).collect(toSet());
        return new Outcome(
                sightings,
                behaviours,
                pages.stream()
                        .filter(page ->
                                page.pattern() == null && !addressed.contains(page.route()) && isWanted(page.route()))
                        .map(PageFacts::route)
                        .toList());
    }

    private boolean isWanted(String route) {
        return only.isEmpty()
                || only.stream()
                        .anyMatch(pattern -> pattern.toString().equals(route)
                                || pattern.matches(route)
                                || pattern.matches(route + "/"));
    }

    /** A visit to some pages adds to the earlier visit to the same build. */
    private void keep(BuildFacts build, BuiltFiles files, Map<String, String> hashes, Map<String, Sighting> sightings) {
        Map<String, Sighting> pages = new HashMap<>();
        if (!only.isEmpty()) {
            VisitRecord.of(files, VisitJoin.filesOf(build, files), reason -> {})
                    .ifPresent(earlier -> pages.putAll(earlier.pages()));
        }
        pages.putAll(sightings);
        new VisitRecord(hashes, pages).write(files.folder());
    }

    /** A page to log in or to sign up sends away whoever is logged in, so one that redirects is tried without the login too. */
    private static Opening asItsVisitor(Stop stop, Observer observer, Function<StorageState, Opening> opener) {
        Opening first = opener.apply(observer.storage());
        return observer.storage().equals(StorageState.NONE)
                        || first.finalUrl().equals(first.url())
                        || observer.sightingOf(stop, first).isSound()
                ? first
                : Optional.of(opener.apply(StorageState.NONE))
                        .filter(anonymous ->
                                observer.sightingOf(stop, anonymous).isSound())
                        .orElse(first);
    }

    /** Nothing in the files tells a router that keeps its route after {@code #}, so that is tried where the plain address shows another route. */
    private static Opening open(Stop stop, Observer observer, Tab.Setting setting, AtomicBoolean usesHash) {
        Host host = observer.host();
        try {
            boolean isRouted = !stop.path().contains("#")
                    && host.files()
                            .filter(server -> server.leavesToRouter(stop.path()))
                            .isPresent();
            String hashedUrl = host.urlOf("/#" + stop.path());
            if (isRouted && usesHash.get()) {
                return Tab.open(setting, hashedUrl);
            }
            Opening plain = Tab.open(setting, host.urlOf(stop.path()));
            if (plain.finalUrl().contains("#/") && !stop.path().contains("#")) {
                usesHash.set(true);
            }
            if (!isRouted
                    || (!usesHash.get()
                            && observer.sightingOf(stop, plain).files().containsAll(stop.expected()))) {
                return plain;
            }
            Opening hashed = Tab.open(setting, hashedUrl);
            return usesHash.get() || observer.sightingOf(stop, hashed).files().containsAll(stop.expected())
                    ? hashed
                    : plain;
        } catch (DevTools.Unanswered stuck) {
            throw new DoctorException(
                    "The browser cannot open a tab: " + stuck.getMessage()
                            + ". Name a current Chrome, Chromium or Edge with --browser.",
                    stuck);
        }
    }

    private void inTabs(List<Stop> stops, Consumer<Stop> visit) {
        ExecutorService tabs = Executors.newFixedThreadPool(MOST_TABS);
        CompletionService<Stop> done = new ExecutorCompletionService<>(tabs);
        try {
            int count = stops.stream()
                    .map(stop -> done.submit(() -> visit.accept(stop), stop))
                    .toList()
                    .size();
            LongConsumer shown = progress.apply(count);
            for (int finished = 1; finished <= count; finished++) {
                done.take().get();
                shown.accept(finished);
            }
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw Waiting.interrupted(interrupted);
        } finally {
            tabs.shutdownNow();
        }
    }
}
