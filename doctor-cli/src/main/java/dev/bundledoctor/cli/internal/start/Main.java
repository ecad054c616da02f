package dev.bundledoctor.cli.internal.start;

import dev.bundledoctor.cli.internal.command.DoctorCommand;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.engine.Console;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import picocli.CommandLine;

/** Starts the command, and turns every failure into a message and exit code 2. */
public final class Main {
    private static final int FAILED = 1;
    private static final int NO_VERDICT = 2;

    private Main() {}

    public static void main(String[] args) throws IOException {
        if (Runtime.getRuntime().availableProcessors() > 1) {
            Rehearsal.startFor(List.of(args));
        }
        spareLookups();
        Console console = Console.ofProcess();
        // Whatever a rule or a library prints must not get into the results.
        System.setOut(System.err);
        ExitGuard guard = new ExitGuard();
        Runtime.getRuntime().addShutdownHook(guard);
        // Only these edit files or start other programs, so nothing else pays for the watch.
        if (!Collections.disjoint(List.of(args), List.of("fix", "visit", "--visit"))) {
            LauncherWatch.startIfLaunched(guard);
        }
        int code = Standby.isAsked()
                ? Standby.awaitArguments(console)
                        .map(sent -> run(console, sent))
                        .orElse(NO_VERDICT)
                : run(console, args);
        guard.dismiss();
        // Java itself exits with 1 when it cannot start, so the launchers ask for another code and turn that back.
        System.exit(code == FAILED ? Integer.getInteger("doctor.failed", FAILED) : code);
    }

    /** Looking for Groovy and for converters that no option needs would open every jar. */
    static void spareLookups() {
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    }

    public static int run(Console console, String... args) {
        try {
            int code = commandLine(console, args).execute(args);
            // A print writer swallows failures, such as that of a full disk behind a redirect.
            if (console.out().checkError()) {
                return fail(console, "Cannot write to standard output.");
            }
            return code;
        } catch (OutOfMemoryError full) {
            return fail(
                    console,
                    "Out of memory, with a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB. Give it more, for example with DOCTOR_JAVA_OPTS=-Xmx4g in the environment.");
        } catch (StackOverflowError | LinkageError fault) {
            return crash(console, fault);
        } finally {
            console.err().flush();
        }
    }

    private static CommandLine commandLine(Console console, String[] args) {
        CommandLine doctor = new CommandLine(new DoctorCommand(console));
        DoctorCommand.subcommandsFor(args).forEach(doctor::addSubcommand);
        return doctor.setOut(console.out())
                .setErr(console.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setColorScheme(CommandLine.Help.defaultColorScheme(
                        console.isColoured() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
                .setParameterExceptionHandler((mistake, given) -> {
                    fail(console, String.valueOf(mistake.getMessage()));
                    CommandLine.UnmatchedArgumentException.printSuggestions(mistake, console.err());
                    console.err()
                            .println("See `"
                                    + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
                    return NO_VERDICT;
                })
                .setExecutionExceptionHandler((failure, command, parsed) ->
                        failure instanceof DoctorException || failure instanceof MissingDataException
                                ? fail(console, String.valueOf(failure.getMessage()))
                                : crash(console, failure));
    }

    private static int fail(Console console, String message) {
        console.tell("doctor: " + message);
        return NO_VERDICT;
    }

    private static int crash(Console console, Throwable fault) {
        fail(console, "This is a fault in Bundle Doctor. Please report it, with the trace below.");
        fault.printStackTrace(console.err());
        return NO_VERDICT;
    }
}
