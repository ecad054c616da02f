package dev.bundledoctor.cli.internal.command;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.internal.engine.Session;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "completion", description = "Prints completion for bash and zsh: source <(doctor completion).")
final class CompletionCommand extends Subcommand {
    @Spec
    private @Nullable CommandSpec spec;

    @Override
    int run(Session session) {
        session.console()
                .out()
                .print(AutoComplete.bash("doctor", requireNonNull(spec).root().commandLine()));
        return 0;
    }
}
