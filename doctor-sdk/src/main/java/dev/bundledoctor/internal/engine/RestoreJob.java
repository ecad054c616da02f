package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.edit.Disk;
import dev.bundledoctor.internal.edit.Recovery;
import dev.bundledoctor.internal.write.format.TerminalText;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Takes back the edits of a {@code doctor fix} that did not finish. It reads no build and no config. */
public record RestoreJob(Reading reading) {
    /** Returns the projects that are known before any build is read. */
    static List<Path> rootsOf(Reading reading, Console console) {
        return Stream.concat(
                        Stream.of(console.workingFolder()),
                        Stream.ofNullable(reading.root()).map(console::resolve))
                .distinct()
                .toList();
    }

    public void run(Session session) {
        run(session, Disk.real());
    }

    public void run(Session session, Disk disk) {
        Console console = session.console();
        List<Path> roots = rootsOf(reading, console);
        List<Recovery.Outcome> outcomes = roots.stream()
                .flatMap(root -> Recovery.restore(root, disk).stream())
                .toList();
        outcomes.forEach(
                outcome -> outcome.restored().forEach(name -> console.say("Restored " + TerminalText.line(name))));
        List<String> advice = outcomes.stream()
                .filter(outcome -> !outcome.left().isEmpty())
                .map(Recovery.Outcome::advice)
                .toList();
        if (!advice.isEmpty()) {
            console.out().flush();
            throw new DoctorException(String.join("\n", advice));
        }
        boolean hasRestored =
                outcomes.stream().anyMatch(outcome -> !outcome.restored().isEmpty());
        console.say(
                hasRestored
                        ? Recovery.ALL_PUT_BACK
                        : "Nothing to restore in "
                                + TerminalText.line(roots.get(roots.size() - 1).toString()) + ".");
    }
}
