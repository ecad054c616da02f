package dev.bundledoctor.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.internal.read.visit.tour.AppFailure;
import dev.bundledoctor.internal.read.visit.tour.Behaviour;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Holds the pages of an edited app against two visits of the unedited one. */
record PageWatch(Supplier<Map<String, Behaviour>> visit, Map<String, Behaviour> first, Map<String, Behaviour> second) {
    static PageWatch start(Visiting asked, List<String> stats, Reading reading, Session session) {
        Visiting visiting = asked.scrolling();
        Console console = session.console();
        console.tell("Visiting twice with no edits.");
        return new PageWatch(
                () -> visiting.attempt(stats, reading, session).behaviours(),
                visiting.run(stats, reading, session).behaviours(),
                visiting.run(stats, reading, session).behaviours());
    }

    /** Visits again, and says how a page has changed, if one has. */
    Optional<String> change() {
        Map<String, Behaviour> now;
        try {
            now = visit.get();
        } catch (AppFailure failure) {
            return Optional.of("it broke the app. " + failure.getMessage());
        }
        return first.keySet().stream()
                .flatMap(route -> Optional.ofNullable(now.get(route))
                        .map(page ->
                                page.changeFrom(requireNonNull(first.get(route)), requireNonNull(second.get(route))))
                        .orElse(Optional.of("The build no longer has it."))
                        .map(how -> "it changed the page " + route + ". " + how)
                        .stream())
                .findFirst();
    }
}
