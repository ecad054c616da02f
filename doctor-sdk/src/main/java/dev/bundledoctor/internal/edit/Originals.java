package dev.bundledoctor.internal.edit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.support.Scratch;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * The folder in a project that holds copies of the files under edit, and their {@link Journal}. The journal is written
 * first and deleted last, so copies without one are those of an earlier release. One process at a time has the folder open.
 */
final class Originals implements AutoCloseable {
    static final String FOLDER = ".doctor-originals";
    private static final String JOURNAL = ".doctor-journal";
    private static final String LOCK = ".doctor-lock";

    /** The lock's file starts with its holder's process id. The lock lies behind that, as Windows lets nobody read locked bytes. */
    private static final int BYTES_FOR_ID = 20;

    /** Closing any channel to a file drops all of the process's locks on it, so a process must not open the lock twice. */
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    final Path root;
    final Path folder;
    private final Disk disk;
    private final FileChannel lock;

    private Originals(Path root, Disk disk, FileChannel lock) {
        this.root = root;
        this.folder = root.resolve(FOLDER);
        this.disk = disk;
        this.lock = lock;
    }

    static boolean existIn(Path root) {
        return Files.exists(root.resolve(FOLDER), LinkOption.NOFOLLOW_LINKS);
    }

    /** Opens the folder, and makes it if need be. The system frees the lock of a process that is killed. */
    static Originals open(Path project, Disk disk) throws IOException {
        Path root = project.toRealPath();
        Path folder = root.resolve(FOLDER);
        if (Files.isSymbolicLink(folder)) {
            throw new DoctorException(folder + " is a link, which `doctor fix` did not make. Move it away.");
        }
        if (!OPEN.add(root)) {
            throw busy(root, Optional.of(ownId()));
        }
        try {
            disk.createFolders(folder);
            FileChannel lock = FileChannel.open(
                    folder.resolve(LOCK),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    LinkOption.NOFOLLOW_LINKS);
            if (isHeldElsewhere(lock)) {
                try (lock) {
                    throw busy(root, holderOf(lock));
                }
            }
            sign(lock);
            return new Originals(root, disk, lock);
        } catch (IOException | RuntimeException failure) {
            OPEN.remove(root);
            throw failure;
        }
    }

    Optional<Journal> journal() throws IOException {
        Path file = folder.resolve(JOURNAL);
        return Files.exists(file)
                ? Optional.of(Journal.parse(
                        Files.readAllBytes(file),
                        "Compare the copies in " + folder + " with your files, and then delete that folder."))
                : Optional.empty();
    }

    void record(Journal journal) throws IOException {
        disk.replace(folder.resolve(JOURNAL), journal.toBytes(), Optional.empty(), () -> true);
    }

    /** The copy has the file's mode, so that it shows the text to nobody new. */
    void keepCopyOf(TextFile file) throws IOException {
        Path copy = folder.resolve(file.name());
        disk.createFolders(requireNonNull(copy.getParent()));
        disk.replace(copy, file.with(List.of()), Optional.of(file.path), () -> true);
    }

    /** Returns the paths of the copies, from the project's root. */
    List<String> copies() throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(path -> !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS) && !Scratch.isScratch(path))
                    .map(path -> SlashPaths.normalize(folder.relativize(path).toString()))
                    .filter(name -> !name.equals(JOURNAL) && !name.equals(LOCK))
                    .sorted()
                    .toList();
        }
    }

    /** Deletes the folder. The caller has verified that no file needs its copy. */
    void delete() throws IOException {
        List<Path> last = List.of(folder.resolve(JOURNAL), folder.resolve(LOCK), folder);
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path path : all.filter(inner -> !last.contains(inner))
                    .sorted(Comparator.reverseOrder())
                    .toList()) {
                disk.delete(path);
            }
        }
        disk.delete(folder.resolve(JOURNAL));
        // Windows deletes no file that is open.
        lock.close();
        disk.delete(folder.resolve(LOCK));
        disk.delete(folder);
    }

    @Override
    public void close() throws IOException {
        try {
            lock.close();
        } finally {
            OPEN.remove(root);
        }
    }

    private static boolean isHeldElsewhere(FileChannel lock) {
        try {
            return lock.tryLock(BYTES_FOR_ID, 1, false) == null;
        } catch (IOException diskHasNoLocks) {
            // Each file is still checked just before it is replaced.
            return false;
        }
    }

    private static void sign(FileChannel lock) {
        try {
            lock.truncate(0).write(ByteBuffer.wrap(ownId().getBytes(UTF_8)), 0);
        } catch (IOException fullDisk) {
            // The id only serves a message, and a recovery must go on without it.
        }
    }

    private static Optional<String> holderOf(FileChannel lock) throws IOException {
        ByteBuffer id = ByteBuffer.allocate(BYTES_FOR_ID);
        lock.read(id, 0);
        return Optional.of(UTF_8.decode(id.flip()).toString()).filter(text -> text.matches("\\d+"));
    }

    private static String ownId() {
        return Long.toString(ProcessHandle.current().pid());
    }

    private static DoctorException busy(Path root, Optional<String> holder) {
        return new DoctorException("Another `doctor fix` is at work in " + root
                + holder.map(id -> ", as process " + id).orElse("") + ". Wait until it has ended, or stop it.");
    }
}
