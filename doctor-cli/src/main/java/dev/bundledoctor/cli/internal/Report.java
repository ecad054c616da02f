package dev.bundledoctor.cli.internal;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.files.OutputFiles;
import dev.bundledoctor.internal.format.TerminalText;
import dev.bundledoctor.internal.lint.ActiveRule;
import dev.bundledoctor.internal.lint.LintResult;
import dev.bundledoctor.internal.lint.Subject;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.support.Parallel;
import dev.bundledoctor.report.internal.Budgets;
import dev.bundledoctor.report.internal.HtmlReport;
import dev.bundledoctor.rules.internal.EntrySizeLimit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The HTML report that a run will write. */
record Report(Path file, boolean opens) {
    /** Claims the file, and starts loading the template engine beside the read of the stats. */
    static Report claim(String name, boolean opens, Console console, OutputFiles files) {
        Report report = new Report(files.claim(console.resolve(name)), opens);
        Parallel.ahead(HtmlReport::warmUp);
        return report;
    }

    /** Starts on the sizes that the report will need, while the rules run. */
    static void measureAhead(List<Subject> subjects, Set<Measure> measures) {
        Parallel.ahead(() -> subjects.forEach(subject -> measures.forEach(((BuildModel) subject.build())::prepare)));
    }

    Path write(LintResult result, List<ActiveRule<?>> rules) {
        Budgets budgets = (build, entry, load) -> rules.stream()
                .flatMap(rule -> rule.config() instanceof EntrySizeLimit.Config config
                        ? config
                                .sizeLimit(build, entry, load)
                                .map(limit -> new Budgets.Budget(limit, config.measure()))
                                .stream()
                        : Stream.empty())
                .findFirst();
        for (Build build : result.builds()) {
            result.settings().measures().forEach(((BuildModel) build)::prepare);
        }
        OutputFiles.writeText(file, to -> HtmlReport.write(result, budgets, to));
        return file;
    }

    void announce(Console console) {
        console.err().println("Report: " + TerminalText.line(file.toString()));
        if (!opens) {
            return;
        }
        String system = System.getProperty("os.name");
        String opener = console.environment()
                .getOrDefault(
                        "BROWSER",
                        system.startsWith("Mac") ? "open" : system.startsWith("Windows") ? "explorer" : "xdg-open");
        try {
            new ProcessBuilder(opener, file.toUri().toString())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException absent) {
            console.printNotes(List.of(
                    "Cannot start " + opener + " to open the report. Open it yourself, or name a browser in BROWSER."));
        }
    }
}
