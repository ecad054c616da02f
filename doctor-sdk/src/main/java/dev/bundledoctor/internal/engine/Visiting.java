package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.read.visit.VisitJoin;
import dev.bundledoctor.internal.read.visit.tour.AppFailure;
import dev.bundledoctor.internal.read.visit.tour.Tour;
import dev.bundledoctor.internal.tools.browser.BrowserFinder;
import dev.bundledoctor.internal.tools.files.OutputFolder;
import dev.bundledoctor.internal.tools.support.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * How a job visits a build, as the command line says it. The config has the rest.
 *
 * @param pages patterns for the routes to open; all are opened if there is none
 * @param scrolls whether each page is scrolled to its end after its load
 */
public record Visiting(
        Optional<String> serve, Optional<String> url, Optional<String> browser, List<String> pages, boolean scrolls) {
    public Visiting(Optional<String> serve, Optional<String> url, Optional<String> browser, List<String> pages) {
        this(serve, url, browser, pages, false);
    }

    Visiting scrolling() {
        return new Visiting(serve, url, browser, pages, true);
    }

    /** Opens the pages of the build, and keeps what they did for later reads. */
    Tour.Outcome run(List<String> stats, Reading reading, Session session) {
        try {
            return attempt(stats, reading, session);
        } catch (AppFailure failure) {
            throw new DoctorException(String.valueOf(failure.getMessage()), failure);
        }
    }

    /** Works as {@link #run}, but throws {@link AppFailure} where the fault is the app's. */
    Tour.Outcome attempt(List<String> stats, Reading reading, Session session) {
        if (stats.contains(Inputs.STANDARD_INPUT)) {
            throw new DoctorException(
                    "A visit reads the build twice, so it cannot take standard input. Name the build's folder.");
        }
        Console console = session.console();
        Path program = findBrowser(console);
        Inputs inputs;
        List<Subject> visitable;
        // The job reads the build again afterwards, and says then what there is to say of it.
        try (Session quiet = new Session(console.muted())) {
            inputs =
                    Inputs.open(quiet, new Reading(reading.config(), reading.root(), reading.dist(), false, List.of()));
            visitable = inputs.load(stats).stream()
                    .filter(subject -> VisitJoin.canBeVisited(subject.build().facts()))
                    .toList();
        }
        BuildModel build = theOne(visitable);
        OutputFolder output = build.stages()
                .sources()
                .project()
                .dist()
                .orElseThrow(
                        () -> new DoctorException("A visit needs the emitted files. Pass their folder with --dist."));
        AtomicInteger count = new AtomicInteger();
        try (Progress progress = new Progress(
                console, done -> "Visiting: " + done + " of " + Words.count(count.get(), "page"), System::nanoTime)) {
            Tour.Outcome outcome = new Tour(
                            inputs.policies().of(build.app()).visit().withServer(serve, url),
                            program,
                            pages.stream().map(Glob::parse).toList(),
                            scrolls,
                            // An app's own command for its server starts in that app's folder.
                            serve.isEmpty()
                                            && build.app().isInWorkspace()
                                            && !inputs.policies()
                                                    .of(build.app())
                                                    .visit()
                                                    .equals(inputs.policies()
                                                            .here()
                                                            .visit())
                                    ? build.stages().sources().project().home().orElse(console.workingFolder())
                                    : console.workingFolder(),
                            console.environment(),
                            total -> {
                                count.set(total);
                                return progress;
                            })
                    .run(build.facts(), output);
            if (!outcome.withoutAddress().isEmpty()) {
                session.note("Not visited, for want of an address: " + Words.firstFew(outcome.withoutAddress())
                        + ". Give each one under visit.urls in the config, as in { \"/carts/:id\": \"/carts/7\" }.");
            }
            return outcome;
        }
    }

    Path findBrowser(Console console) {
        return BrowserFinder.find(browser.orElse(null), console.workingFolder(), console.environment());
    }

    private static BuildModel theOne(List<Subject> subjects) {
        List<Subject> withPages = subjects.stream()
                .filter(subject -> !subject.build().facts().site().pages().isEmpty())
                .toList();
        if (withPages.size() > 1) {
            throw new DoctorException("A visit is to one build, and these each have pages: "
                    + Words.firstFew(withPages.stream().map(Subject::label).toList()) + ". Visit them one by one.");
        }
        return Stream.concat(withPages.stream(), subjects.stream())
                .findFirst()
                .map(Subject::build)
                .orElseThrow(
                        () -> new DoctorException(
                                "There is nothing to visit in a snapshot, a failed build or a build for a server. Name the folder of a build for browsers."));
    }
}
