package dev.bundledoctor.internal.edit;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.Scratch;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Takes back the edits of a run that did not finish. A file is put back only if it holds exactly what that run wrote, and
 * only from a copy that is exactly the original. Any other file holds someone's later work, and keeps its copy.
 */
public final class Recovery {
    /** What the user is told once no file holds an edit of the run. */
    public static final String ALL_PUT_BACK =
            "Your files are as they were. Build again, as the output may hold some of the edits.";

    private final Originals originals;
    private final Disk disk;

    /** The files that hold an edit of ours, with the digest of that edit. */
    private final Map<String, String> edited = new TreeMap<>();

    private final List<String> left = new ArrayList<>();

    /**
     * What came of it.
     *
     * @param restored the files that were put back
     * @param left a sentence on each file that was not
     */
    public record Outcome(Path root, List<String> restored, List<String> left) {
        /** Names those files, and says how to go on. */
        public String advice() {
            return String.join("\n", left) + "\nThe originals stay in " + root.resolve(Originals.FOLDER)
                    + ". Once you have what you need from them, delete that folder.";
        }
    }

    Recovery(Originals originals, Disk disk) throws IOException {
        this.originals = originals;
        this.disk = disk;
        Optional<Journal> journal = originals.journal();
        for (String name : journal.isEmpty() ? originals.copies() : List.<String>of()) {
            if (!digestAt(originals.root, name).equals(digestAt(originals.folder, name))) {
                left.add(name + " differs from its copy, and nothing on record shows why. The copy may be cut short.");
            }
        }
        journal.filter(open -> !open.isSettled()).ifPresent(open -> new TreeMap<>(open.files()).forEach(this::examine));
    }

    /** Puts back what a run left in a project, and returns nothing if none did. */
    public static Optional<Outcome> restore(Path root, Disk disk) {
        if (!Originals.existIn(root)) {
            return Optional.empty();
        }
        try (Originals originals = Originals.open(root, disk)) {
            return Optional.of(new Recovery(originals, disk).run());
        } catch (IOException failure) {
            throw cannotUse(root, failure);
        }
    }

    /** Refuses a project whose files an earlier run left halfway. If that run left only its copies, those are deleted. */
    public static void requireNothingLeft(Path root, Disk disk) {
        if (Originals.existIn(root)) {
            try (Originals originals = openForNewRun(root, disk)) {
                originals.delete();
            } catch (IOException failure) {
                throw cannotUse(root, failure);
            }
        }
    }

    /** Opens a project's folder of originals, unless an earlier run has left files that still need it. */
    static Originals openForNewRun(Path root, Disk disk) throws IOException {
        Originals originals = Originals.open(root, disk);
        try {
            Recovery earlier = new Recovery(originals, disk);
            if (!earlier.edited.isEmpty() || !earlier.left.isEmpty()) {
                throw new DoctorException(
                        "An earlier `doctor fix` did not finish. To take its edits back, run `doctor fix --restore` in "
                                + originals.root + ". To keep them, delete " + Originals.FOLDER + " there.");
            }
            return originals;
        } catch (IOException | RuntimeException failure) {
            originals.close();
            throw failure;
        }
    }

    /** Puts back what it may. The copies go only if every file is then as it was. */
    Outcome run() throws IOException {
        List<String> restored = new ArrayList<>();
        for (Map.Entry<String, String> file : edited.entrySet()) {
            try {
                if (putBack(file.getKey(), file.getValue())) {
                    restored.add(file.getKey());
                } else {
                    left.add(hasChanged(file.getKey()));
                }
            } catch (IOException failure) {
                left.add(file.getKey() + " cannot be put back: " + Failures.describe(failure)
                        + ". Mend that, and run `doctor fix --restore`.");
            }
        }
        if (left.isEmpty()) {
            originals.delete();
        }
        return new Outcome(originals.root, List.copyOf(restored), List.copyOf(left));
    }

    private void examine(String name, Journal.Versions versions) {
        // A killed run may have left its draft beside the file.
        ownPath(originals.root, SlashPaths.parent(name)).ifPresent(Scratch::sweep);
        Optional<String> now = digestAt(originals.root, name);
        if (versions.edited().isEmpty() || now.equals(Optional.of(versions.original()))) {
            return;
        }
        if (now.filter(versions.edited()::contains).isEmpty()) {
            left.add(hasChanged(name));
        } else if (!digestAt(originals.folder, name).equals(Optional.of(versions.original()))) {
            left.add(name + " keeps its edit, because its copy is missing or has been changed.");
        } else {
            edited.put(name, now.orElseThrow());
        }
    }

    private boolean putBack(String name, String digestOfEdit) throws IOException {
        Path file = originals.root.resolve(name);
        return disk.replace(
                file,
                Files.readAllBytes(originals.folder.resolve(name)),
                Optional.of(file),
                () -> digestAt(originals.root, name).equals(Optional.of(digestOfEdit)));
    }

    private static Optional<String> digestAt(Path folder, String name) {
        try {
            Optional<Path> file = ownPath(folder, name);
            return file.isEmpty() ? Optional.empty() : Optional.of(Journal.digestOf(Files.readAllBytes(file.get())));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** A name that leaves the folder, by {@code ..} or by a link, counts as gone, since no run of ours wrote there. */
    private static Optional<Path> ownPath(Path folder, String name) {
        return LocalPaths.resolve(folder, name)
                .filter(path -> path.startsWith(folder) && LocalPaths.real(path).equals(Optional.of(path)));
    }

    private static String hasChanged(String name) {
        return "Something else changed " + name + ", so it stays as it is.";
    }

    private static DoctorException cannotUse(Path root, IOException failure) {
        return new DoctorException(
                "Cannot use " + root.resolve(Originals.FOLDER) + ": " + Failures.describe(failure)
                        + ". Mend that, and run `doctor fix --restore`.",
                failure);
    }
}
