package dev.bundledoctor.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.internal.support.Notes;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParentCommand;

/** What every command starts from. */
abstract class Subcommand implements Callable<Integer> {
    @ParentCommand
    private @Nullable DoctorCommand parent;

    @Override
    public final Integer call() {
        Console console = requireNonNull(parent).console;
        Notes notes = new Notes();
        try {
            return run(console, notes);
        } finally {
            console.printNotes(notes.all());
        }
    }

    /** Returns the exit code. */
    abstract int run(Console console, Notes notes);
}
