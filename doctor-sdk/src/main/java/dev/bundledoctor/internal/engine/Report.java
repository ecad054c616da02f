package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.check.lint.ActiveRule;
import dev.bundledoctor.internal.check.lint.LintResult;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.tools.files.OutputFiles;
import dev.bundledoctor.internal.tools.support.Parallel;
import dev.bundledoctor.internal.write.format.TerminalText;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The HTML report that a job is to write. */
public record Report(String name, ReportWriter writer) {
    /** Claims the report's file, and starts loading the template engine while the stats are read. */
    void claim(Console console, OutputFiles files) {
        files.claim(console.resolve(name));
        Parallel.ahead(writer::warmUp);
    }

    /** Starts on the sizes that the report will need, while the rules run. */
    static void measureAhead(List<Subject> subjects, Set<Measure> measures) {
        Parallel.ahead(() -> subjects.forEach(subject -> measures.forEach(subject.build()::prepare)));
    }

    Path write(Console console, LintResult result, Function<Build, List<ActiveRule<?>>> rules) {
        for (Subject subject : result.subjects()) {
            result.settings().measures().forEach(subject.build()::prepare);
        }
        Function<Build, List<Object>> options = build ->
                rules.apply(build).stream().<Object>map(ActiveRule::config).toList();
        OutputFiles.writeText(console.resolve(name), to -> writer.write(result, options, to));
        return console.resolve(name);
    }

    void announce(Console console) {
        console.err()
                .println("Report: " + TerminalText.line(console.resolve(name).toString()));
    }
}
