package dev.bundledoctor.cli.internal;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.config.Config;
import dev.bundledoctor.internal.files.OutputFiles;
import dev.bundledoctor.internal.format.TerminalText;
import dev.bundledoctor.internal.rules.ConfigSchema;
import dev.bundledoctor.internal.rules.RuleLoader;
import dev.bundledoctor.internal.support.Notes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description =
                "Writes a config whose budgets fit the present build, or a working rule class. It never overwrites.",
        customSynopsis = {"doctor init [STATS]", "       doctor init rule NAME"})
final class InitCommand extends Subcommand {
    private static final List<String> USUAL_STATS =
            List.of("stats.json", "dist/stats.json", "build/stats.json", "meta.json", "dist/meta.json");
    private static final String SCHEMA_FILE = "doctor.schema.json";

    @Parameters(hidden = true)
    private List<String> words = new ArrayList<>();

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    int run(Console console, Notes notes) {
        if (!words.isEmpty() && words.get(0).equals("rule")) {
            if (words.size() != 2) {
                throw new DoctorException("Name the rule: doctor init rule team-policy.");
            }
            RuleTemplate.write(words.get(1), console);
            return 0;
        }
        Path file = input.configFile(console);
        OutputFiles.requireAbsent(file);
        List<String> stats = !words.isEmpty()
                ? words
                : USUAL_STATS.stream()
                        .filter(name -> Files.isRegularFile(console.resolve(name)))
                        .limit(1)
                        .toList();
        if (stats.isEmpty()) {
            throw new DoctorException("Name the build that the budgets should fit: doctor init path/to/stats.json.");
        }
        String config =
                ConfigTemplate.of(input.open(console, Config.DEFAULT, notes).load(stats), "./" + SCHEMA_FILE);
        if (!Files.exists(file.resolveSibling(SCHEMA_FILE))) {
            OutputFiles.create(file.resolveSibling(SCHEMA_FILE), ConfigSchema.of(RuleLoader.builtIn()));
        }
        OutputFiles.create(file, config);
        console.out()
                .println(TerminalText.line("Wrote " + file.getFileName()
                        + ", with budgets a little above this build, and " + SCHEMA_FILE + " for your editor."));
        console.out().println(TerminalText.line("The gate is: doctor check " + String.join(" ", stats)));
        return 0;
    }
}
