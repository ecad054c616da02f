package dev.bundledoctor.internal.edit;

import static java.util.stream.Collectors.groupingBy;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.rule.Suggestion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * Puts a set of repairs into the files, or another set in its place. Until {@link #keep()}, copies of the originals lie in
 * the project. A run that fails or is interrupted puts them back, and after a killed run {@link Recovery} does.
 */
public final class Workbench implements AutoCloseable {
    private final Disk disk;
    private final Consumer<String> tell;
    private final Map<TextFile, byte[]> written = new LinkedHashMap<>();
    private final Map<Originals, Journal> journals = new LinkedHashMap<>();
    private final Thread onInterrupt = new Thread(this::finish, "doctor-restore");
    private boolean isKept;
    private boolean isFinished;

    private interface Step {
        void run() throws IOException;
    }

    public Workbench(List<Repair> repairs, Disk disk, Consumer<String> tell) {
        this.disk = disk;
        this.tell = tell;
        Repair.merged(repairs).keySet().forEach(file -> written.put(file, file.with(List.of())));
        Runtime.getRuntime().addShutdownHook(onInterrupt);
        try {
            written.keySet().stream()
                    .collect(groupingBy(file -> file.root, TreeMap::new, Collectors.toList()))
                    .forEach(this::keepCopies);
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    /** Makes the files hold exactly these repairs. */
    public synchronized void show(List<Repair> repairs) {
        requireRunning();
        Map<TextFile, List<Suggestion.Fix>> edits = Repair.merged(repairs);
        Map<TextFile, byte[]> changes = new LinkedHashMap<>();
        written.keySet().forEach(file -> changes.put(file, file.with(edits.getOrDefault(file, List.of()))));
        changes.entrySet().removeIf(change -> Arrays.equals(change.getValue(), written.get(change.getKey())));
        if (!changes.isEmpty()) {
            record(journal -> journal.withEdits(changes));
            changes.forEach(this::put);
        }
    }

    /** Lets the files stay as they are now. */
    public synchronized void keep() {
        requireRunning();
        record(Journal::settled);
        isKept = true;
    }

    @Override
    public void close() {
        finish();
        try {
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        } catch (IllegalStateException shuttingDown) {
            // The hook has nothing left to do.
        }
    }

    private synchronized void keepCopies(Path root, List<TextFile> files) {
        requireRunning();

        writing(root.resolve(Originals.FOLDER), () -> {
            Originals originals = Recovery.openForNewRun(root, disk);
            Journal journal = Journal.of(files);
            journals.put(originals, journal);
            originals.record(journal);
            for (TextFile file : files) {
                originals.keepCopyOf(file);
            }
        });
    }

    private void record(UnaryOperator<Journal> change) {
        journals.replaceAll((originals, journal) -> {
            Journal next = change.apply(journal);
            writing(originals.folder, () -> originals.record(next));
            return next;
        });
    }

    private void put(TextFile file, byte[] bytes) {
        writing(file.path, () -> {
            if (!disk.replace(
                    file.path,
                    bytes,
                    Optional.of(file.path),
                    () -> Arrays.equals(Files.readAllBytes(file.path), written.get(file)))) {
                throw new DoctorException(
                        "Something else changed " + file.name() + " during this run, so the edits are not kept.");
            }
        });
        written.put(file, bytes);
    }

    private synchronized void finish() {
        if (!isFinished) {
            isFinished = true;
            journals.keySet().forEach(this::finish);
        }
    }

    /** The journal says whether the files stay, so this does just what a recovery after a kill would do. */
    private void finish(Originals originals) {
        try (originals) {
            Recovery.Outcome outcome = new Recovery(originals, disk).run();
            if (!outcome.left().isEmpty()) {
                tell.accept(outcome.advice());
            } else if (!isKept) {
                tell.accept(Recovery.ALL_PUT_BACK);
            }
        } catch (IOException failure) {
            tell.accept("Cannot clear away " + originals.folder + ": " + Failures.describe(failure)
                    + ". Mend that, and run `doctor fix --restore`.");
        }
    }

    private void requireRunning() {
        if (isFinished) {
            throw new DoctorException("The run was interrupted.");
        }
    }

    private static void writing(Path path, Step step) {
        try {
            step.run();
        } catch (IOException failure) {
            throw new DoctorException("Cannot write " + path + ": " + Failures.describe(failure) + ".", failure);
        }
    }
}
