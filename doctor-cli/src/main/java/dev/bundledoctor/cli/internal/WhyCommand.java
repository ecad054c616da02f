package dev.bundledoctor.cli.internal;

import dev.bundledoctor.internal.files.OutputFiles;
import dev.bundledoctor.internal.support.Notes;
import dev.bundledoctor.internal.why.Explanation;
import dev.bundledoctor.internal.why.Targets;
import dev.bundledoctor.internal.why.WhyJson;
import dev.bundledoctor.internal.why.WhyText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "why",
        description = "For a package or module: who imports it, from which line, and what removing it saves.")
final class WhyCommand extends Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "STATS",
            description = "A stats file or esbuild metafile; - for standard input.")
    private String stats = "";

    @Parameters(
            index = "1",
            paramLabel = "TARGET",
            description = "A package, with or without @version, or a module's path.")
    private String target = "";

    @Mixin
    private InputOptions input = new InputOptions();

    @Option(names = "--format", paramLabel = "NAME[=FILE]", description = "terminal (default) or json. Repeatable.")
    private List<String> formats = new ArrayList<>();

    @Override
    int run(Console console, Notes notes) {
        Inputs inputs = input.open(console, notes);
        List<Output<List<Explanation>>> outputs = Output.parse(
                formats,
                List.of(
                        Map.entry(
                                "terminal", (all, out, style) -> new WhyText(out, style, inputs.measures()).write(all)),
                        Map.entry("json", (all, out, style) -> WhyJson.write(out, inputs.measures(), target, all))),
                console,
                new OutputFiles(List.of(console.resolve(stats))));
        List<Explanation> explanations = Targets.explain(inputs.load(List.of(stats)), target, console.workingFolder());
        outputs.forEach(output -> output.write(explanations, console));
        return 0;
    }
}
