package dev.bundledoctor.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.format.FindingsText;
import dev.bundledoctor.internal.format.Style;
import dev.bundledoctor.internal.ingest.StatsReader;
import dev.bundledoctor.internal.lint.ActiveRule;
import dev.bundledoctor.internal.lint.LintSettings;
import dev.bundledoctor.internal.lint.Linter;
import dev.bundledoctor.internal.load.BuildLoader;
import dev.bundledoctor.internal.load.Subjects;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.project.ProjectFiles;
import dev.bundledoctor.internal.rules.LoadedRule;
import dev.bundledoctor.internal.rules.RuleLoader;
import dev.bundledoctor.internal.support.Notes;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.Severity;
import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;

/**
 * Checks a tiny build while the command line is still being parsed and the stats read. Most of a short run goes to
 * loading and linking code, and this moves that to a second core.
 */
final class Rehearsal {
    private static final String STATS = """
            {"assets":[{"name":"a.js","size":1}],"chunks":[{"id":1,"initial":true,"entry":true,"files":["a.js"]}],
             "warnings":[{"message":"w","moduleIdentifier":"/p/a.js","loc":"1:0-1"}],
             "modules":[{"identifier":"/p/a.js","name":"./a.js","chunks":[1],"reasons":[{"type":"entry"}]},
              {"identifier":"/p/node_modules/b/b.js","name":"./node_modules/b/b.js","chunks":[1],
               "reasons":[{"moduleIdentifier":"/p/a.js","type":"cjs require","userRequest":"b","loc":"1:0-1"}]}]}""";

    private Rehearsal() {}

    static void run() {
        Notes notes = new Notes();
        List<Rule<?>> rules =
                RuleLoader.builtIn().stream().<Rule<?>>map(LoadedRule::rule).toList();
        BuildFacts facts = StatsReader.read("", new ByteArrayInputStream(STATS.getBytes(UTF_8)), read -> {}, notes)
                .get(0);
        Build build = new BuildModel(facts, ProjectFiles.none(), BuildLoader.DEFAULT_GZIP_LEVEL, notes);
        Linter linter = new Linter(
                Subjects.of(Map.of("", List.of(build))),
                ActiveRule.configure(rules, List.of(), Severity.ERROR, notes),
                LintSettings.DEFAULT,
                notes);
        new FindingsText(new PrintWriter(Writer.nullWriter()), new Style(false)).write(linter.check());
    }
}
