package dev.bundledoctor.internal.engine;

import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.internal.check.lint.ActiveRule;
import dev.bundledoctor.internal.check.lint.LintSettings;
import dev.bundledoctor.internal.check.lint.Linter;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.tools.files.OutputFiles;
import dev.bundledoctor.internal.tools.json.JsonOut;
import dev.bundledoctor.internal.write.format.DiffMarkdown;
import dev.bundledoctor.internal.write.format.DiffText;
import dev.bundledoctor.internal.write.output.DiffJson;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Compares two builds. */
public record DiffJob(String base, String head, Reading reading, List<String> formats, Optional<Report> report) {
    public void run(Session session) {
        Console console = session.console();
        Inputs inputs = Inputs.open(session, reading);
        OutputFiles files = inputs.protecting(Stream.of(base, head));
        List<Output<List<BuildDiff>>> outputs = Output.parse(
                formats,
                List.of(
                        Map.entry(
                                "terminal",
                                (diffs, out, style) -> new DiffText(out, style, inputs.measures()).write(diffs)),
                        Map.entry(
                                "json",
                                (diffs, out, style) -> JsonOut.write(
                                        out, json -> new DiffJson(json, inputs.measures(), diffs).write())),
                        Map.entry("markdown", (diffs, out, style) -> out.print(DiffMarkdown.of(diffs)))),
                console,
                files);
        report.ifPresent(page -> page.claim(console, files));
        List<BuildModel> bases = inputs.loadBase(base);
        List<Subject> subjects = Subjects.withBases(inputs.load(List.of(head)), bases);
        List<BuildDiff> diffs = Subjects.diffs(subjects, bases);
        Stream.concat(bases.stream(), subjects.stream().map(Subject::build))
                .forEach(build -> inputs.measures().forEach(build::prepare));
        for (BuildDiff diff : diffs) {
            // This throws if a build has no list of assets. Reporting "no change" would then be unfounded.
            diff.assets();
        }
        outputs.forEach(output -> output.write(diffs, console));
        report.ifPresent(page -> {
            page.write(
                    console,
                    new Linter(subjects, List.<ActiveRule<?>>of(), LintSettings.DEFAULT, session.notes).check(),
                    build -> List.of());
            page.announce(console);
        });
    }
}
