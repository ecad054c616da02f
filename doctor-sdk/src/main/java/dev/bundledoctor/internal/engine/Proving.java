package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.edit.BuildCommand;
import dev.bundledoctor.internal.edit.FixText;
import dev.bundledoctor.internal.edit.Proof;
import dev.bundledoctor.internal.edit.Repair;
import dev.bundledoctor.internal.edit.Weights;
import dev.bundledoctor.internal.edit.Workbench;
import dev.bundledoctor.internal.tools.support.Words;
import dev.bundledoctor.rule.Result;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Makes the edits that a rebuild confirms. One edit can open the way for another, so that is repeated on each new build. */
record Proving(Planner planner, BuildCommand command, Optional<Visiting> visiting, FixText text, Session session) {
    /** Chosen by judgement. Lazy routes, then a library's index file, then what is left on each page take three rounds. */
    private static final int MOST_ROUNDS = 4;

    void run() {
        if (isInVain()) {
            return;
        }
        Console console = session.console();
        // The build at hand may be old, or made another way, and so no measure of what the edits win.
        console.tell("Building with no edits.");
        command.run().ifPresent(failure -> {
            throw new DoctorException("`" + command.text() + "` fails before any edit. Mend that first.\n" + failure);
        });
        Optional<PageWatch> watch =
                visiting.map(how -> PageWatch.start(how, planner.stats(), planner.reading(), session));
        Planner.Planned planned = planner.plan(session);
        Weights first = Weights.of(planned.result(), List.of());
        Weights last = first;
        Set<List<String>> tried = new HashSet<>();
        List<Repair> kept = new ArrayList<>();
        List<String> takenBack = new ArrayList<>();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            List<Repair> repairs = planned.plan().repairs().stream()
                    .filter(repair -> !tried.contains(repair.attempt()))
                    .toList();
            if (repairs.isEmpty()) {
                break;
            }
            repairs.forEach(repair -> tried.add(repair.attempt()));
            Proof proof;
            try {
                proof = prove(repairs, Weights.of(planned.result(), repairs), watch);
            } catch (DoctorException failure) {
                // The earlier rounds' edits are proven and stay, so the user has to hear of them.
                text.repairs("Kept", kept);
                throw failure;
            }
            kept.addAll(proof.kept());
            takenBack.addAll(proof.takenBack());
            last = proof.weights();
            planned = proof.kept().isEmpty() ? planned : planner.planAgain(session);
        }
        planned.sayWhatIsLeft(text);
        text.reasons("Took back", takenBack);
        text.repairs("Kept", kept);
        if (tried.isEmpty()) {
            text.out().println("Nothing to edit.");
        } else if (!kept.isEmpty()) {
            text.measurements(kept, first, last);
            watch.ifPresent(
                    unused -> text.out()
                            .println(
                                    "The visits prove that each page loads as before. They click nothing, so only your tests can prove the clicks."));
        }
    }

    /** Says so, and spares the build, if the one at hand is current and has nothing to edit. */
    private boolean isInVain() {
        try (Session quiet = new Session(session.console().muted())) {
            Planner.Planned planned = planner.plan(quiet);
            if (planned.isInVain() && visiting.isPresent()) {
                visiting.get().run(planner.stats(), planner.reading(), session);
                planned = planner.plan(quiet);
            }
            if (planned.isInVain()) {
                planned.sayWhatIsLeft(text);
                text.out().println("Nothing to edit.");
            }
            return planned.isInVain();
        } catch (DoctorException noBuildYet) {
            // If the fault outlasts a build, reading that one says so.
            return false;
        }
    }

    private Proof prove(List<Repair> repairs, Weights before, Optional<PageWatch> watch) {
        try (Workbench bench = new Workbench(repairs, planner.disk(), session.console()::tell)) {
            Proof proof = new Proof(bench, before, group -> rebuild(group, repairs, watch));
            proof.run(repairs);
            return proof;
        }
    }

    private Proof.Rebuild rebuild(List<Repair> group, List<Repair> all, Optional<PageWatch> watch) {
        Console console = session.console();
        console.tell(
                group.isEmpty()
                        ? "Building with what was kept."
                        : "Building with the edits of " + Words.count(group.size(), "finding") + ".");
        Optional<String> failure = command.run();
        if (failure.isPresent()) {
            return Proof.Rebuild.failed(failure.get());
        }
        // What was kept has been held against the pages already, so its visit only renews the record.
        Optional<String> change = watch.flatMap(PageWatch::change).filter(how -> !group.isEmpty());
        if (change.isPresent()) {
            return new Proof.Rebuild(Optional.empty(), change.get());
        }
        try (Session quiet = new Session(console.muted())) {
            Result result = planner.check(quiet);
            Optional<String> error = result.builds().stream()
                    .flatMap(build -> build.errors().stream())
                    .filter(one -> !one.isWarning())
                    .map(BuildError::summary)
                    .findFirst();
            return error.map(Proof.Rebuild::failed)
                    .orElseGet(() -> new Proof.Rebuild(Optional.of(Weights.of(result, all)), ""));
        }
    }
}
