package dev.bundledoctor.internal.edit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Optional;

final class RealDisk implements Disk {
    @Override
    public void createFolders(Path folder) throws IOException {
        Files.createDirectories(folder);
    }

    @Override
    public void create(Path file, byte[] bytes, Optional<Path> model) throws IOException {
        if (model.isPresent()) {
            // Only a copy carries over all that a system keeps of a file, such as its access list.
            Files.copy(model.get(), file, StandardCopyOption.COPY_ATTRIBUTES);
            requireSameOwner(model.get(), file);
        }
        try (FileChannel out = FileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
            for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
                out.write(rest);
            }
            out.force(true);
        }
    }

    @Override
    public void rename(Path from, Path to) throws IOException {
        Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
        // After a power cut, a later step must not have happened without this one.
        try (FileChannel folder = FileChannel.open(requireNonNull(to.getParent()), StandardOpenOption.READ)) {
            folder.force(true);
        } catch (IOException notOnThisSystem) {
            // Windows cannot open a folder, and some network disks cannot flush one.
        }
    }

    @Override
    public void delete(Path path) throws IOException {
        Files.deleteIfExists(path);
    }

    /** Only root can give a file away, and a copy says nothing when that fails. */
    private static void requireSameOwner(Path model, Path copy) throws IOException {
        if (Files.getFileAttributeView(model, PosixFileAttributeView.class) == null) {
            return;
        }
        PosixFileAttributes wanted = Files.readAttributes(model, PosixFileAttributes.class);
        PosixFileAttributes given = Files.readAttributes(copy, PosixFileAttributes.class);
        if (!wanted.owner().equals(given.owner()) || !wanted.group().equals(given.group())) {
            throw new IOException(
                    "it belongs to " + wanted.owner().getName() + ":"
                            + wanted.group().getName()
                            + ", which a file that you write would not. Run this as its owner, or apply the patch of --dry-run");
        }
    }
}
