package dev.bundledoctor.cli.internal;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.files.OutputFiles;
import dev.bundledoctor.internal.format.GraphText;
import dev.bundledoctor.internal.lint.Subject;
import dev.bundledoctor.internal.support.Nearest;
import dev.bundledoctor.internal.support.Notes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.graphstream.graph.Graph;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "graph", description = "Writes the chunk, module or package graph as DOT or GraphML.")
final class GraphCommand extends Subcommand {
    @Parameters(paramLabel = "STATS", description = "A stats file or esbuild metafile; - for standard input.")
    private String stats = "";

    @Mixin
    private InputOptions input = new InputOptions();

    @Option(names = "--kind", paramLabel = "KIND", description = "chunk (default), module or package.")
    private String kind = "chunk";

    @Option(names = "--format", paramLabel = "NAME[=FILE]", description = "dot (default) or graphml. Repeatable.")
    private List<String> formats = new ArrayList<>();

    @Option(
            names = "--build",
            paramLabel = "NAME",
            description = "Of several compilers, the one to draw: its name or its number.")
    private @Nullable String build;

    @Override
    int run(Console console, Notes notes) {
        Function<Build, Graph> draw = switch (kind.toLowerCase(Locale.ROOT)) {
            case "chunk", "chunks" -> chosen -> chosen.chunkGraph().toGraphStream();
            case "module", "modules" -> chosen -> chosen.moduleGraph().toGraphStream();
            case "package", "packages" -> chosen -> chosen.packageGraph().toGraphStream();
            default ->
                throw new DoctorException("There is no graph of the kind \"" + kind + "\"."
                        + Nearest.hint(kind, List.of("chunk", "module", "package")));
        };
        List<Output<Graph>> outputs = Output.parse(
                formats,
                List.of(
                        Map.entry("dot", (graph, out, style) -> GraphText.writeDot(graph, out)),
                        Map.entry("graphml", (graph, out, style) -> GraphText.writeGraphMl(graph, out))),
                console,
                new OutputFiles(List.of(console.resolve(stats))));
        Graph graph = draw.apply(choose(input.open(console, notes).load(List.of(stats))));
        outputs.forEach(output -> output.write(graph, console));
        return 0;
    }

    private Build choose(List<Subject> subjects) {
        for (int index = 0; index < subjects.size(); index++) {
            boolean isNamed = subjects.get(index).label().equals(build)
                    || String.valueOf(index + 1).equals(build);
            if (isNamed || (build == null && subjects.size() == 1)) {
                return subjects.get(index).build();
            }
        }
        throw new DoctorException("Choose one of the builds with --build: "
                + subjects.stream().map(Subject::label).collect(joining(", ")) + ".");
    }
}
