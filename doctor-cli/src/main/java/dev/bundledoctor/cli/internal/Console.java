package dev.bundledoctor.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.format.TerminalText;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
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
    static Console ofProcess() {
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

    boolean isColoured() {
        return outIsTerminal
                && environment.getOrDefault("NO_COLOR", "").isEmpty()
                && !"dumb".equals(environment.get("TERM"));
    }

    Path resolve(String path) {
        try {
            return workingFolder.resolve(path).normalize();
        } catch (InvalidPathException invalid) {
            throw new DoctorException("\"" + path + "\" is not a valid path: " + invalid.getReason() + ".", invalid);
        }
    }

    void printNotes(List<String> notes) {
        out.flush();
        notes.forEach(note -> err.println("note: " + TerminalText.line(note)));
    }
}
