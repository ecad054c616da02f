package dev.bundledoctor.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.check.config.Config;
import dev.bundledoctor.internal.check.history.Outlines;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.Commit;
import dev.bundledoctor.internal.facts.Outline;
import dev.bundledoctor.internal.tools.files.OutputFiles;
import dev.bundledoctor.internal.tools.support.Git;
import dev.bundledoctor.internal.write.format.TerminalText;
import dev.bundledoctor.internal.write.snapshot.Recording;
import dev.bundledoctor.internal.write.snapshot.SnapshotWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Writes a snapshot. */
public record SnapshotJob(List<String> stats, String output, Reading reading) {
    public void run(Session session) {
        run(
                session,
                Commit.checkedOut(new Git(
                        session.console().workingFolder(), session.console().environment())));
    }

    void run(Session session, Optional<Commit> commit) {
        Console console = session.console();
        Inputs inputs = Inputs.open(session, reading);
        Path file = inputs.protecting(stats.stream()).claim(console.resolve(output));

        List<BuildFacts> builds = new ArrayList<>();
        List<Subject> subjects = inputs.load(stats);
        for (Subject subject : subjects) {
            Set<Measure> measures = EnumSet.copyOf(inputs.measures());
            if (asksForBrotli(inputs.policies().of(subject.build().app()))) {
                measures.add(Measure.BROTLI);
            }
            BuildFacts recorded = Recording.of(
                    subject.build(), measures, inputs.pipeline().gzip().level());
            builds.add(recorded);
            recorded.missing().values().forEach(session::note);
            if (recorded.hasFailed()) {
                session.note(subject.label() + " is a failed build, so it makes a poor base.");
            }
            if (requireNonNull(recorded.recorded()).assets().stream()
                    .allMatch(asset -> asset.totals().isEmpty())) {
                session.note("The emitted files of " + subject.label()
                        + " were not found, so the snapshot has no gzip or module sizes. Pass them with --dist.");
            }
        }
        List<Outline> outlines =
                Outlines.of(subjects.stream().map(Subject::build).toList());
        OutputFiles.write(file, out -> SnapshotWriter.write(commit, outlines, builds, out));
        console.err()
                .println("Snapshot: " + TerminalText.line(file.toString()) + ", "
                        + new ByteSize(file.toFile().length()));
    }

    private static boolean asksForBrotli(Config config) {
        return config.rules().values().stream()
                .anyMatch(rule -> rule.options() != null
                        && "brotli"
                                .equalsIgnoreCase(
                                        rule.options().json().path("measure").asText()));
    }
}
