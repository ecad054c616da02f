package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.check.lint.ActiveRule;
import dev.bundledoctor.internal.check.lint.LintResult;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.read.project.Manifests;
import dev.bundledoctor.internal.tools.files.OutputFiles;
import dev.bundledoctor.internal.tools.support.Git;
import dev.bundledoctor.internal.tools.support.Parallel;
import dev.bundledoctor.internal.write.format.TerminalText;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The HTML report that a job is to write. */
public record Report(String name, ReportWriter writer) {
    /** From version 4 on, Tailwind comes as one of these, and finds its sources by itself. */
    private static final Set<String> SCANNERS = Set.of("@tailwindcss/vite", "@tailwindcss/postcss", "@tailwindcss/cli");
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
        if (isScannedByTailwind(console)) {
            console.tell(
                    "note: Tailwind CSS takes class names from every file that git does not ignore, so the report would add to your styles. Put "
                            + name + " into .gitignore.");
        }
    }

    private boolean isScannedByTailwind(Console console) {
        Path file = console.resolve(name);
        return file.startsWith(console.workingFolder())
                && Manifests.in(console.workingFolder())
                        .filter(manifest -> Manifests.dependenciesOf(manifest, true).stream()
                                .anyMatch(SCANNERS::contains))
                        .isPresent()
                && new Git(console.workingFolder(), console.environment())
                        .ask("check-ignore", "--quiet", "--", file.toString())
                        .isEmpty();
    }
}
