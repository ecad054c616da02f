package dev.bundledoctor.internal.engine;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.tools.support.Nearest;
import dev.bundledoctor.internal.write.format.GraphText;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.graphstream.graph.Graph;
import org.jspecify.annotations.Nullable;

/**
 * Exports one graph.
 *
 * @param build the name or number of one of several compilers
 */
public record GraphJob(String stats, String kind, @Nullable String build, Reading reading, List<String> formats) {
    public void run(Session session) {
        Console console = session.console();
        Function<Build, Graph> draw = switch (kind.toLowerCase(Locale.ROOT)) {
            case "chunk", "chunks" -> chosen -> chosen.chunkGraph().toGraphStream();
            case "module", "modules" -> chosen -> chosen.moduleGraph().toGraphStream();
            case "package", "packages" -> chosen -> chosen.packageGraph().toGraphStream();
            default ->
                throw new DoctorException("There is no graph of the kind \"" + kind + "\"."
                        + Nearest.hint(kind, List.of("chunk", "module", "package")));
        };
        Inputs inputs = Inputs.open(session, reading);
        List<Output<Graph>> outputs = Output.parse(
                formats,
                List.of(
                        Map.entry("dot", (graph, out, style) -> GraphText.writeDot(graph, out)),
                        Map.entry("graphml", (graph, out, style) -> GraphText.writeGraphMl(graph, out))),
                console,
                inputs.protecting(Stream.of(stats)));
        Graph graph = draw.apply(choose(inputs.load(List.of(stats))));
        outputs.forEach(output -> output.write(graph, console));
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
