package dev.bundledoctor.internal.edit;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.Scratch;
import dev.bundledoctor.rule.Suggestion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Puts a set of repairs into the files, or another in its place. Until that is settled, copies of the originals lie in the
 * project: an interrupted run puts them back, and after a killed one the next run says how.
 */
public final class Workbench implements AutoCloseable {
    private static final String COPIES = ".doctor-originals";

    private final Map<TextFile, byte[]> written = new LinkedHashMap<>();
    private final Consumer<String> tell;
    private final Thread onInterrupt = new Thread(this::finish, "doctor-restore");
    private boolean isKept;
    private boolean isFinished;

    public Workbench(List<Repair> repairs, Consumer<String> tell) {
        this.tell = tell;
        Repair.merged(repairs).keySet().forEach(file -> written.put(file, file.with(List.of())));
        written.keySet().forEach(file -> requireNoLeftovers(file.root));
        Runtime.getRuntime().addShutdownHook(onInterrupt);
        try {
            written.forEach((file, bytes) -> write(copyOf(file), bytes));
        } catch (DoctorException failure) {
            close();
            throw failure;
        }
    }

    /** Refuses a project in which a run was killed halfway. */
    public static void requireNoLeftovers(Path root) {
        if (Files.exists(root.resolve(COPIES))) {
            throw new DoctorException("An earlier `doctor fix` did not finish. " + howToRestore(root));
        }
    }

    /** Makes the files hold exactly these repairs. */
    public synchronized void show(List<Repair> repairs) {
        if (isFinished) {
            throw new DoctorException("The run was interrupted.");
        }
        Map<TextFile, List<Suggestion.Fix>> edits = Repair.merged(repairs);
        List.copyOf(written.keySet()).forEach(file -> put(file, file.with(edits.getOrDefault(file, List.of()))));
    }

    /** Lets the files stay as they are now. */
    public synchronized void keep() {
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

    private synchronized void finish() {
        if (isFinished) {
            return;
        }
        isFinished = true;
        Set<Path> roots = written.keySet().stream().map(file -> file.root).collect(toSet());
        boolean isWhole = true;
        for (TextFile file : isKept ? List.<TextFile>of() : List.copyOf(written.keySet())) {
            try {
                put(file, file.with(List.of()));
            } catch (DoctorException failure) {
                tell.accept(file.name() + " was not put back. " + howToRestore(file.root));
                isWhole = false;
            }
        }
        if (isWhole) {
            roots.forEach(root -> Scratch.delete(root.resolve(COPIES).toFile()));
        }
        if (isWhole && !isKept) {
            tell.accept("Your files are as they were. Build again, as the output may hold some of the edits.");
        }
    }

    private void put(TextFile file, byte[] bytes) {
        if (Arrays.equals(bytes, written.get(file))) {
            return;
        }
        try {
            if (!Arrays.equals(Files.readAllBytes(file.path), written.get(file))) {
                throw new DoctorException(
                        "Something else changed " + file.name() + " during this run, so it stays as it is.");
            }
        } catch (IOException failure) {
            throw new DoctorException("Cannot read " + file.name() + ": " + Failures.describe(failure) + ".", failure);
        }
        write(file.path, bytes);
        written.put(file, bytes);
    }

    /** Writing in place keeps a file's mode, owner and links. */
    private static void write(Path path, byte[] bytes) {
        try {
            Files.createDirectories(path.getParent());
            Files.write(path, bytes);
        } catch (IOException failure) {
            throw new DoctorException("Cannot write " + path + ": " + Failures.describe(failure) + ".", failure);
        }
    }

    private static Path copyOf(TextFile file) {
        return file.root.resolve(COPIES).resolve(file.root.relativize(file.path));
    }

    private static String howToRestore(Path root) {
        return "The originals are in " + root.resolve(COPIES) + ". To go back, run `cp -R " + COPIES + "/. .` in "
                + root + ". Either way, then delete that folder.";
    }
}
