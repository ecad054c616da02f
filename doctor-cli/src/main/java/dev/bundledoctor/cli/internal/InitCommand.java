package dev.bundledoctor.cli.internal;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.support.Notes;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "init", description = "Writes a working rule class.", customSynopsis = "doctor init rule NAME")
final class InitCommand extends Subcommand {
    @Parameters(hidden = true)
    private List<String> words = new ArrayList<>();

    @Override
    int run(Console console, Notes notes) {
        if (words.size() != 2 || !words.get(0).equals("rule")) {
            throw new DoctorException("Name the rule: doctor init rule team-policy.");
        }
        RuleTemplate.write(words.get(1), console);
        return 0;
    }
}
