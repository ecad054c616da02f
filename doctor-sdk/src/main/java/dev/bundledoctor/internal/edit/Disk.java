package dev.bundledoctor.internal.edit;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.internal.tools.support.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Every way in which {@code doctor fix} changes the disk. A test stands in for it, to fail or stop at each step. */
public interface Disk {
    /** Returns the machine's own disk. */
    static Disk real() {
        return new RealDisk();
    }

    void createFolders(Path folder) throws IOException;

    /** Makes a new file, and returns once its bytes are on the disk. It gets the mode and the owner of {@code model}. */
    void create(Path file, byte[] bytes, Optional<Path> model) throws IOException;

    /** Puts one file in the place of another in a single step. */
    void rename(Path from, Path to) throws IOException;

    /** Deletes a file or an empty folder, if it is there. */
    void delete(Path path) throws IOException;

    /**
     * Gives a file new bytes, so that it is whole at every instant: they are written beside it, read back, and renamed.
     *
     * @param mayReplace is asked last, so that another program has no time to change the file unseen
     * @return whether the file was replaced
     */
    default boolean replace(Path file, byte[] bytes, Optional<Path> model, Condition mayReplace) throws IOException {
        Path draft = Scratch.in(requireNonNull(file.getParent()));
        try {
            create(draft, bytes, model);
            if (!Arrays.equals(Files.readAllBytes(draft), bytes)) {
                throw new IOException("the disk did not keep what was written");
            }
            boolean isAllowed = mayReplace.holds();
            if (isAllowed) {
                rename(draft, file);
            }
            return isAllowed;
        } finally {
            if (Files.exists(draft)) {
                delete(draft);
            }
        }
    }

    /** A question that has to read the disk. */
    interface Condition {
        boolean holds() throws IOException;
    }
}
