package dev.bundledoctor.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.files.OutputFiles;
import dev.bundledoctor.internal.format.TerminalText;
import dev.bundledoctor.internal.lint.Subject;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.model.Recording;
import dev.bundledoctor.internal.snapshot.SnapshotWriter;
import dev.bundledoctor.internal.support.Notes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "snapshot",
        description = "Writes one small file that stands in for a build's stats, assets and checkout as a base.")
final class SnapshotCommand extends Subcommand {
    @Parameters(
            paramLabel = "STATS",
            arity = "1..*",
            description = "A stats file or esbuild metafile; - for standard input.")
    private List<String> stats = List.of();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "Where the snapshot goes.")
    private String output = "";

    @Mixin
    private InputOptions input = new InputOptions();

    @Override
    int run(Console console, Notes notes) {
        Inputs inputs = input.open(console, notes);
        Path file = new OutputFiles(
                        Stream.concat(stats.stream().map(console::resolve), Stream.of(input.configFile(console)))
                                .toList())
                .claim(console.resolve(output));
        Set<Measure> measures = EnumSet.copyOf(inputs.measures());
        if (inputs.config().rules().values().stream()
                .anyMatch(rule -> rule.options() instanceof Map<?, ?> options
                        && "brotli".equalsIgnoreCase(String.valueOf(options.get("measure"))))) {
            measures.add(Measure.BROTLI);
        }
        List<BuildFacts> builds = new ArrayList<>();
        for (Subject subject : inputs.load(stats)) {
            BuildFacts recorded = Recording.of(
                    (BuildModel) subject.build(), measures, inputs.loader().gzipLevel());
            builds.add(recorded);
            recorded.missing().values().forEach(notes::add);
            if (recorded.hasFailed()) {
                notes.add(subject.label() + " is a failed build, so it makes a poor base.");
            }
            if (requireNonNull(recorded.recorded()).assets().stream()
                    .allMatch(asset -> asset.totals().isEmpty())) {
                notes.add("The emitted files of " + subject.label()
                        + " were not found, so the snapshot has no gzip or module sizes. Pass them with --dist.");
            }
        }
        OutputFiles.write(file, out -> SnapshotWriter.write(builds, out));
        console.err()
                .println("Snapshot: " + TerminalText.line(file.toString()) + ", "
                        + new ByteSize(file.toFile().length()));
        return 0;
    }
}
