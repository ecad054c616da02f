package dev.bundledoctor.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.internal.write.format.TerminalText;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The process's streams and surroundings, as a value that tests can replace. */
public record Console(
        InputStream in,
        PrintWriter out,
        PrintWriter err,
        Path workingFolder,
        Map<String, String> environment,
        boolean outIsTerminal,
        boolean errIsTerminal) {

    /** Java cannot tell which stream is a terminal, so the launchers pass that in. */
    public static Console ofProcess() {
        return new Console(
                System.in,
                new PrintWriter(
                        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8))),
                new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), UTF_8), true),
                Path.of("").toAbsolutePath(),
                System.getenv(),
                Boolean.getBoolean("doctor.terminal.out"),
                Boolean.getBoolean("doctor.terminal.err"));
    }

    /** Returns a console that has no input and discards its output. */
    public static Console silent() {
        return silent(InputStream.nullInputStream());
    }

    public static Console silent(InputStream in) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        return new Console(in, nowhere, nowhere, Path.of("").toAbsolutePath(), System.getenv(), false, false);
    }

    /** Returns the same surroundings, with output that goes nowhere. */
    Console muted() {
        Console nowhere = silent();
        return new Console(nowhere.in, nowhere.out, nowhere.err, workingFolder, environment, false, false);
    }

    public boolean isColoured() {
        return outIsTerminal
                && environment.getOrDefault("NO_COLOR", "").isEmpty()
                && !"dumb".equals(environment.get("TERM"));
    }

    public Path resolve(String path) {
        try {
            return workingFolder.resolve(path).normalize();
        } catch (InvalidPathException invalid) {
            throw new DoctorException("\"" + path + "\" is not a valid path: " + invalid.getReason() + ".", invalid);
        }
    }

    /** Returns a path as the user would write it from the working folder. */
    String shown(Path path) {
        return path.startsWith(workingFolder) && !path.equals(workingFolder)
                ? SlashPaths.normalize(workingFolder.relativize(path).toString())
                : path.toString();
    }

    Console in(Path folder) {
        return new Console(in, out, err, folder, environment, outIsTerminal, errIsTerminal);
    }

    /** Prints a result on standard output, with any control characters in the user's text made harmless. */
    public void say(String text) {
        out.println(TerminalText.lines(text));
    }

    /** Prints a message on standard error, with any control characters in the user's text made harmless. */
    public void tell(String text) {
        err.println(TerminalText.lines(text));
    }

    void printNotes(List<String> notes) {
        out.flush();
        notes.forEach(note -> err.println("note: " + TerminalText.line(note)));
    }
}
