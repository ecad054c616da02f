package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.read.visit.Sighting;
import dev.bundledoctor.internal.tools.support.Words;
import dev.bundledoctor.internal.write.format.Style;
import dev.bundledoctor.internal.write.format.SummaryText;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Opens a build's pages in a browser, and prints what they loaded. */
public record VisitJob(List<String> stats, Reading reading, Visiting visiting) {
    private static final int MOST_PROBLEMS = 20;

    public void run(Session session) {
        Console console = session.console();
        visit(session);
        Inputs inputs = Inputs.open(session, reading);
        SummaryText summary = new SummaryText(console.out(), new Style(console.isColoured()), inputs.measures());
        inputs.load(stats).forEach(subject -> summary.writePages(subject.build()));
    }

    /** Visits and prints no more than one line, as is done before a check. */
    public void visit(Session session) {
        if (!session.isAtWorkspaceRoot() || !Set.of(".").containsAll(stats)) {
            visit(stats, session);
            return;
        }
        Set<String> outputs;
        try (Session quiet = new Session(session.console().muted())) {
            outputs = Inputs.open(quiet, reading).read(stats).byFile().keySet();
        }
        if (outputs.size() > 1
                && (visiting.serve().isPresent() || visiting.url().isPresent())) {
            throw new DoctorException(
                    "--serve and --url are for one app. Name its folder, or put visit.serve into each app's own config.");
        }
        outputs.forEach(output -> visit(List.of(output), session));
    }

    private void visit(List<String> build, Session session) {
        Map<String, Sighting> pages = visiting.run(build, reading, session).sightings();
        long unsound = pages.values().stream().filter(page -> !page.isSound()).count();
        session.console()
                .tell("Visited " + Words.count(pages.size(), "page")
                        + (unsound == 0 ? "." : ", of which " + unsound + " did not load soundly."));
        pages.entrySet().stream()
                .filter(page -> !page.getValue().isSound())
                .limit(MOST_PROBLEMS)
                .forEach(page -> session.console()
                        .tell("  " + page.getKey() + ": "
                                + String.join(" ", page.getValue().problems())));
    }
}
