package dev.bundledoctor.internal.tools.files;

import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Resolves names from stats, which may not be valid paths on this system. */
public final class LocalPaths {
    private LocalPaths() {}

    public static Optional<Path> resolve(@Nullable Path folder, String name) {
        try {
            return folder == null
                    ? Optional.empty()
                    : Optional.of(folder.resolve(name).normalize());
        } catch (InvalidPathException invalid) {
            return Optional.empty();
        }
    }

    /** Returns a regular file's length, or -1. */
    public static long sizeOf(Path file) {
        File plain = file.toFile();
        return plain.isFile() ? plain.length() : -1;
    }

    public static Optional<Path> real(Path path) {
        try {
            return Optional.of(path.toRealPath());
        } catch (IOException absent) {
            return Optional.empty();
        }
    }

    /** Returns a folder and those above it, nearest first. */
    public static List<Path> upFrom(@Nullable Path folder) {
        List<Path> folders = new ArrayList<>();
        for (Path at = folder; at != null; at = at.getParent()) {
            folders.add(at);
        }
        return folders;
    }
}
