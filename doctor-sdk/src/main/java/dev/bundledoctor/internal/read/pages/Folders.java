package dev.bundledoctor.internal.read.pages;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Lists folders. A folder that cannot be listed counts as empty. {@code node_modules} and hidden folders are skipped,
 * as they are no part of a build.
 */
public final class Folders {
    private Folders() {}

    /** Returns the length of each file under a folder, by its path there. */
    public static SortedMap<String, Long> filesIn(Path folder) {
        SortedMap<String, Long> files = new TreeMap<>();
        try {
            Files.walkFileTree(
                    folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
                            return inner.equals(folder) || !isApart(inner)
                                    ? FileVisitResult.CONTINUE
                                    : FileVisitResult.SKIP_SUBTREE;
                        }

                        @Override
                        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                            if (attributes.isRegularFile()) {
                                files.put(
                                        folder.relativize(file).toString().replace(File.separatorChar, '/'),
                                        attributes.size());
                            }
                            return FileVisitResult.CONTINUE;
                        }

                        @Override
                        public FileVisitResult visitFileFailed(Path file, IOException failure) {
                            return FileVisitResult.CONTINUE;
                        }
                    });
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return files;
    }

    /** Returns what is directly in a folder, sorted. */
    public static Stream<Path> children(Path folder) {
        return Stream.of(requireNonNullElse(folder.toFile().listFiles(), new File[0]))
                .map(File::toPath)
                .sorted();
    }

    public static Stream<Path> subfolders(Path folder) {
        return children(folder).filter(child -> Files.isDirectory(child) && !isApart(child));
    }

    public static Stream<Path> named(Path folder, String pattern) {
        return children(folder).filter(child -> child.getFileName().toString().matches(pattern));
    }

    public static boolean has(Path folder, String file) {
        return Files.isRegularFile(folder.resolve(file));
    }

    private static boolean isApart(Path folder) {
        String name = String.valueOf(folder.getFileName());
        return name.equals("node_modules") || name.startsWith(".");
    }
}
