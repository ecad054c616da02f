package dev.bundledoctor.rules.internal.advice;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Lists the scripts that a person wrote in a folder, whether or not a build uses them. */
public final class FolderScripts {
    private static final Pattern SCRIPT = Pattern.compile(".*(?<!\\.d)\\.[cm]?[jt]sx?");

    /** Chosen by judgement. A longer file is a bundle, and no source. */
    private static final long MOST_BYTES = 200_000;

    private FolderScripts() {}

    public static List<Path> in(Path folder) {
        List<Path> scripts = new ArrayList<>();
        try {
            Path start = folder.toRealPath();
            Files.walkFileTree(start, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
                    boolean isForeign = String.valueOf(inner.getFileName()).matches("node_modules|\\..*");
                    return isForeign && !inner.equals(start) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    if (attributes.isRegularFile()
                            && attributes.size() <= MOST_BYTES
                            && SCRIPT.matcher(file.toString()).matches()
                            && Files.isReadable(file)) {
                        scripts.add(folder.resolve(start.relativize(file)));
                    }
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException gone) {
            // A folder that cannot be opened holds nothing that a build could use.
        }
        return scripts;
    }
}
