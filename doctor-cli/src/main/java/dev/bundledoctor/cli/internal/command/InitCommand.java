package dev.bundledoctor.cli.internal.command;

import dev.bundledoctor.cli.internal.rules.BuiltInRules;
import dev.bundledoctor.cli.internal.scaffold.ConfigTemplate;
import dev.bundledoctor.cli.internal.scaffold.RuleProject;
import dev.bundledoctor.cli.internal.scaffold.RuleTemplate;
import dev.bundledoctor.cli.internal.scaffold.ScriptTemplate;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.engine.ConfigChoice;
import dev.bundledoctor.internal.engine.Console;
import dev.bundledoctor.internal.engine.NewFile;
import dev.bundledoctor.internal.engine.RuleCatalog;
import dev.bundledoctor.internal.engine.RuleChoice;
import dev.bundledoctor.internal.engine.Session;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Writes a config whose budgets fit the present build, or a working rule. It never overwrites.",
        customSynopsis = {"doctor init [STATS]", "       doctor init rule NAME [--language ts|js|java] [--maven]"})
final class InitCommand extends Subcommand {

    private static final String SCHEMA_FILE = "doctor.schema.json";

    private enum Language {
        JAVA,
        TS,
        JS
    }

    @Parameters(hidden = true)
    private List<String> words = new ArrayList<>();

    @Option(names = "--maven", description = "Write the rule as a Maven project that tests it and builds a jar.")
    private boolean asProject;

    @Option(
            names = "--language",
            paramLabel = "LANGUAGE",
            description = "Write the rule in ts, js or java. Default: java.")
    private Language language = Language.JAVA;

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    int run(Session session) {
        Console console = session.console();
        if (!words.isEmpty() && words.get(0).equals("rule")) {
            if (words.size() != 2) {
                throw new DoctorException("Name the rule: doctor init rule team-policy.");
            }
            if (language != Language.JAVA) {
                if (asProject) {
                    throw new DoctorException("--maven is for a rule in Java. Leave out either it or --language.");
                }
                ScriptTemplate.write(words.get(1), language == Language.TS, console);
            } else if (asProject) {
                RuleProject.write(words.get(1), console);
            } else {
                RuleTemplate.write(words.get(1), console);
            }
            return 0;
        }
        if (asProject || language != Language.JAVA) {
            throw new DoctorException(
                    asProject
                            ? "--maven is for a rule: doctor init rule team-policy --maven."
                            : "--language is for a rule: doctor init rule team-policy --language ts.");
        }
        NewFile file = new NewFile(input.reading().config().newFile(console));

        List<Build> builds = input.reading().withConfig(ConfigChoice.NONE).builds(session, words);
        Map<String, Object> config = ConfigTemplate.of(builds, "./" + SCHEMA_FILE, session.isAtWorkspaceRoot());
        Path schema = file.path().resolveSibling(SCHEMA_FILE);
        if (!Files.exists(schema)) {
            new NewFile(schema)
                    .write(RuleCatalog.load(session, ConfigChoice.NONE, RuleChoice.of(BuiltInRules.ALL))
                            .schema());
        }
        file.writeJson(config);
        console.say("Wrote " + file.path().getFileName() + ", with budgets a little above this build, and "
                + SCHEMA_FILE + " for your editor.");
        console.say(("The gate is: doctor check " + String.join(" ", words)).strip());
        return 0;
    }
}
