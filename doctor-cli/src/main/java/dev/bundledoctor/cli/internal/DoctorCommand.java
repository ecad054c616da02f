package dev.bundledoctor.cli.internal;

import static java.util.Objects.requireNonNullElse;

import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
        name = "doctor",
        description = "Shows what a JavaScript build ships and why, and checks it against rules.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = DoctorCommand.Version.class,
        usageHelpWidth = 100,
        sortOptions = false,
        subcommands = {
            AnalyzeCommand.class,
            CheckCommand.class,
            WhyCommand.class,
            DiffCommand.class,
            SnapshotCommand.class,
            GraphCommand.class,
            RulesCommand.class,
            InitCommand.class
        },
        footer = "%nExit code 0: passed. 1: a finding failed the gate. 2: no verdict.")
final class DoctorCommand {
    final Console console;

    /** For picocli's generator of shell completion. */
    DoctorCommand() {
        this(Console.ofProcess());
    }

    DoctorCommand(Console console) {
        this.console = console;
    }

    static String version() {
        return requireNonNullElse(DoctorCommand.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"Bundle Doctor " + version()};
        }
    }
}
