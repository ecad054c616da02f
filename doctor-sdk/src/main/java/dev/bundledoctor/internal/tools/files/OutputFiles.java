package dev.bundledoctor.internal.tools.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.Scratch;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Writes files whole or not at all, and never over one of the run's inputs. */
public final class OutputFiles {
    private final List<Path> taken = new ArrayList<>();

    public OutputFiles(List<Path> inputs) {
        taken.addAll(inputs);
    }

    /** Reserves a file for one output, before any work is done. */
    public Path claim(Path file) {
        if (Files.isDirectory(file)) {
            throw new DoctorException("Cannot write " + file + ": it is a folder. Name a file.");
        }
        if (!isDevice(file) && taken.stream().anyMatch(other -> isSame(other, file))) {
            throw new DoctorException(file + " is already an input or an output of this run. Name another file.");
        }
        taken.add(file);
        return file;
    }

    public static void writeText(Path file, Consumer<Writer> body) {
        write(file, out -> {
            Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
            body.accept(text);
            text.flush();
        });
    }

    /** Writes a file that must not exist yet. */
    public static void create(Path file, String text) {
        requireAbsent(file);
        write(file, out -> out.write(text.getBytes(UTF_8)));
    }

    public static void requireAbsent(Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new DoctorException(file + " exists already, and is left as it is. Move it away to get a new one.");
        }
    }

    /** Writes a file's content. */
    public interface Body {
        void write(OutputStream out) throws IOException;
    }

    public static void write(Path file, Body body) {
        try {
            if (isDevice(file)) {
                stream(file, body);
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file, body);
            }
        } catch (IOException failure) {
            throw refusal(file, failure);
        } catch (RuntimeException failure) {
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof IOException io && !(failure instanceof DoctorException)) {
                    throw refusal(file, io);
                }
            }
            throw failure;
        }
    }

    private static void replace(Path file, Body body) throws IOException {
        Path folder = requireNonNull(file.getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        Path draft = Scratch.in(folder);
        draft.toFile().deleteOnExit();
        try {
            stream(draft, body);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static void stream(Path file, Body body) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            body.write(out);
        }
    }

    private static DoctorException refusal(Path file, IOException failure) {
        return new DoctorException(
                "Cannot write " + file + ": " + Failures.describe(failure)
                        + (Files.isRegularFile(file) ? ". The earlier file there is unchanged." : "."),
                failure);
    }

    /** A pipe or a device such as {@code /dev/stdout} cannot be replaced, only written to. */
    private static boolean isDevice(Path file) {
        return Files.exists(file)
                && (!Files.isRegularFile(file) || file.startsWith("/dev/stdout") || file.startsWith("/dev/fd"));
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException absent) {
            return false;
        }
    }
}
