package dev.bundledoctor.internal.tools.compress;

import dev.bundledoctor.internal.tools.support.Parallel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/** Deflates files at one level, and can start before it is known which files a build has. */
public final class Gzip {
    public static final int DEFAULT_LEVEL = 6;
    private static final int DEEPEST_FOLDER = 3;
    private static final long LARGEST_FILE_BYTES = 64_000_000;

    /** Identifies a file by its content and not by its path, so a wrong guess at the folder costs only time. */
    private record Content(int length, long crc32, long crc32c) {
        static Content of(byte[] bytes) {
            return new Content(bytes.length, sum(new CRC32(), bytes), sum(new CRC32C(), bytes));
        }

        private static long sum(Checksum checksum, byte[] bytes) {
            checksum.update(bytes);
            return checksum.getValue();
        }
    }

    private final int level;
    private final Map<Content, byte[]> early = new ConcurrentHashMap<>();

    public Gzip(int level) {
        this.level = level;
    }

    public int level() {
        return level;
    }

    /** Returns a bare deflate stream. */
    public byte[] deflate(byte[] bytes) {
        byte[] ready = early.isEmpty() ? null : early.remove(Content.of(bytes));
        return ready != null ? ready : Compression.deflate(bytes, level);
    }

    /** Compresses a folder's scripts and styles on another core, for as long as {@code work} takes. */
    public <T> T startingOn(Path folder, Supplier<T> work) {
        AtomicBoolean isOver = new AtomicBoolean();
        Parallel.ahead(() -> {
            try (Stream<Path> files = Files.walk(folder, DEEPEST_FOLDER)) {
                files.takeWhile(file -> !isOver.get())
                        .filter(file -> folder.relativize(file).toString().matches("(?!node_modules).*\\.(m?js|css)"))
                        .filter(file ->
                                Files.isRegularFile(file) && file.toFile().length() < LARGEST_FILE_BYTES)
                        .forEach(this::deflateEarly);
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        });
        try {
            return work.get();
        } finally {
            isOver.set(true);
        }
    }

    private void deflateEarly(Path file) {
        try {
            byte[] bytes = Files.readAllBytes(file);
            early.put(Content.of(bytes), Compression.deflate(bytes, level));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }
}
