package dev.bundledoctor.internal.tools.support;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Names temporary files after their process, so that the next run can clear away what a killed one left. */
public final class Scratch {
    private static final Pattern NAME = Pattern.compile("\\.doctor-(\\d{1,10})-[\\w-]+\\.tmp");

    private Scratch() {}

    /** Returns a new name in a folder. */
    public static Path in(Path folder) {
        sweep(folder);
        return folder.resolve(".doctor-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".tmp");
    }

    /** Deletes the temporary files in a folder whose process has ended. */
    public static void sweep(Path folder) {
        for (String name : requireNonNullElse(folder.toFile().list(), new String[0])) {
            Matcher owner = NAME.matcher(name);
            if (owner.matches() && !isInUse(new File(folder.toFile(), name), Long.parseLong(owner.group(1)))) {
                delete(new File(folder.toFile(), name));
            }
        }
    }

    /** Tells whether a file has a name that {@link #in} gives out. */
    public static boolean isScratch(Path file) {
        return NAME.matcher(String.valueOf(file.getFileName())).matches();
    }

    /** Deletes what it may of a file or a folder, and follows no link. */
    public static void delete(File file) {
        if (!Files.isSymbolicLink(file.toPath())) {
            Stream.of(requireNonNullElse(file.listFiles(), new File[0])).forEach(Scratch::delete);
        }
        file.delete();
    }

    /**
     * Tells whether the process that made a file is still running. Containers reuse the same few process ids, so the
     * process must also be older than the file. Its start time is accurate only to a second or two.
     */
    private static boolean isInUse(File file, long process) {
        return ProcessHandle.of(process)
                .filter(found -> found.info().command().isPresent()
                        || !found.info()
                                .user()
                                .equals(ProcessHandle.current().info().user()))
                .filter(found -> found.info()
                        .startInstant()
                        .map(start -> start.minusSeconds(2).toEpochMilli() <= file.lastModified())
                        .orElse(true))
                .isPresent();
    }
}
