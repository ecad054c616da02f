package dev.bundledoctor.cli.internal.command;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.internal.engine.Session;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParentCommand;

/** What every command starts from. */
abstract class Subcommand implements Callable<Integer> {
    @ParentCommand
    private @Nullable DoctorCommand parent;

    @Override
    public final Integer call() {
        try (Session session = new Session(requireNonNull(parent).console)) {
            return run(session);
        }
    }

    /** Returns the exit code. */
    abstract int run(Session session);
}
