package dev.bundledoctor.internal.engine;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.internal.support.Notes;
import dev.bundledoctor.internal.support.Parallel;

/** One run of a job: where it talks, and the notes that it gathers on the way. */
public final class Session implements AutoCloseable {
    final Notes notes = new Notes();
    private final Console console;

    public Session(Console console) {
        this.console = console;
    }

    public static String version() {
        return requireNonNullElse(Session.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** Starts work on another core, so that its code is loaded by the time that a job needs it. */
    public static void rehearse(Runnable work) {
        Parallel.ahead(work);
    }

    public Console console() {
        return console;
    }

    public void note(String remark) {
        notes.addAside(remark);
    }

    /** Prints the notes, which a failed job has too. */
    @Override
    public void close() {
        console.printNotes(notes.withAsides());
    }
}
