package dev.bundledoctor.cli.internal.command;

import dev.bundledoctor.internal.engine.Console;
import dev.bundledoctor.internal.engine.Session;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The top command. */
@Command(
        name = "doctor",
        description = "Shows what a JavaScript build ships and why, and checks it against rules.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = DoctorCommand.Version.class,
        usageHelpWidth = 100,
        sortOptions = false,
        footer = "%nExit code 0: passed. 1: a finding failed the gate. 2: no verdict.")
public final class DoctorCommand {
    private static final List<Class<?>> SUBCOMMANDS = List.of(
            AnalyzeCommand.class,
            CheckCommand.class,
            VisitCommand.class,
            WhyCommand.class,
            FixCommand.class,
            DiffCommand.class,
            SnapshotCommand.class,
            HistoryCommand.class,
            GraphCommand.class,
            RulesCommand.class,
            InitCommand.class,
            CompletionCommand.class);
    final Console console;

    public DoctorCommand(Console console) {
        this.console = console;
    }

    /** Returns only the command that is asked for, if one is: picocli takes a while to look each one over. */
    public static List<Class<?>> subcommandsFor(String[] args) {
        List<Class<?>> named = Stream.concat(SUBCOMMANDS.stream(), Stream.of(TrialCommand.class))
                .filter(type -> args.length > 0
                        && type != CompletionCommand.class
                        && type.getSimpleName().equalsIgnoreCase(args[0] + "Command"))
                .toList();
        return named.isEmpty() ? SUBCOMMANDS : named;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Bundle Doctor " + Session.version()};
        }
    }
}
