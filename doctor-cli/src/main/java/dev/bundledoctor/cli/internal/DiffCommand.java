package dev.bundledoctor.cli.internal;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.internal.files.OutputFiles;
import dev.bundledoctor.internal.format.DiffMarkdown;
import dev.bundledoctor.internal.format.DiffText;
import dev.bundledoctor.internal.json.JsonOut;
import dev.bundledoctor.internal.lint.LintSettings;
import dev.bundledoctor.internal.lint.Linter;
import dev.bundledoctor.internal.lint.Subject;
import dev.bundledoctor.internal.load.Subjects;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.output.DiffJson;
import dev.bundledoctor.internal.support.Notes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "diff", description = "Shows what changed between two builds, and which import caused it.")
final class DiffCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "BASE", description = "The earlier build's snapshot or stats.")
    private String base = "";

    @Parameters(
            index = "1",
            paramLabel = "HEAD",
            description = "The later build's stats or snapshot. --dist belongs to it.")
    private String head = "";

    @Mixin
    private InputOptions input = new InputOptions();

    @Option(
            names = "--format",
            paramLabel = "NAME[=FILE]",
            description = "terminal (default), json or markdown. Repeatable.")
    private List<String> formats = new ArrayList<>();

    @Option(names = "--html", paramLabel = "FILE", description = "Write the HTML report, with the changes.")
    private @Nullable String html;

    @Option(names = "--open", description = "Open that report in the browser.")
    private boolean open;

    @Override
    int run(Console console, Notes notes) {
        Inputs inputs = input.open(console, notes);
        OutputFiles files =
                new OutputFiles(List.of(console.resolve(base), console.resolve(head), input.configFile(console)));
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
        Optional<Report> report = Optional.ofNullable(html).map(name -> Report.claim(name, open, console, files));
        List<Build> bases = inputs.loadBase(base);
        List<Subject> subjects = Subjects.withBases(inputs.load(List.of(head)), bases);
        List<BuildDiff> diffs = Subjects.diffs(subjects, bases);
        for (BuildDiff diff : diffs) {
            Stream.of(diff.base(), diff.head())
                    .forEach(build -> inputs.measures().forEach(((BuildModel) build)::prepare));
            // With no list of assets, "no change" would be a claim about what was not seen.
            diff.assets();
        }
        outputs.forEach(output -> output.write(diffs, console));
        report.ifPresent(page -> {
            page.write(new Linter(subjects, List.of(), LintSettings.DEFAULT, notes).check(), List.of());
            page.announce(console);
        });
        return 0;
    }
}
