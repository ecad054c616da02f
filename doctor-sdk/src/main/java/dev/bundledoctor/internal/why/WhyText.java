package dev.bundledoctor.internal.why;

import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Bundled;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.format.Style;
import dev.bundledoctor.internal.format.Table;
import dev.bundledoctor.internal.format.TerminalText;
import java.io.PrintWriter;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Explanations for the terminal. */
public record WhyText(PrintWriter out, Style style, Set<Measure> measures) {
    private static final int MOST_CAUSES = 30;

    public void write(List<Explanation> explanations) {
        explanations.forEach(this::write);
    }

    private void write(Explanation explanation) {
        Bundled target = explanation.target();
        List<Explanation.Route> routes = explanation.routes();
        String where = (target instanceof BundlePackage ? "  " + target.path() : "")
                + (explanation.isOneOfSeveralBuilds()
                        ? "  [" + explanation.subject().label() + "]"
                        : "");
        out.println(style.bold(TerminalText.line(explanation.name())) + style.dim(TerminalText.line(where)));
        String chunks = target.chunks().stream().map(Chunk::label).collect(joining(", "));
        out.println(
                chunks.isEmpty() ? "It ships no code of its own.\n" : "In chunks: " + TerminalText.line(chunks) + "\n");
        sizes(target, routes);
        routes.forEach(this::route);
        causes(target.causes());
    }

    private void sizes(Bundled target, List<Explanation.Route> routes) {
        Table table = new Table(row("", measures.stream().map(Measure::toString)));
        table.add(row("Its own size", target.size()));
        table.add(row("Removing it saves", target.retainedSize()));
        routes.stream()
                .filter(Explanation.Route::isInitial)
                .forEach(route -> table.add(row(
                        "Loading it lazily takes off " + route.entry().name(), target.retainedSize(route.entry()))));
        table.print(out, style);
        try {
            target.retainedSize().require(Measure.PARSED);
        } catch (MissingDataException missing) {
            out.println(style.yellow("Parsed sizes are unknown. " + TerminalText.line(missing.reason())) + "\n");
        }
    }

    private void route(Explanation.Route route) {
        String when = route.isInitial() ? " (initial load)" : "";
        out.println(style.bold("From entry " + TerminalText.line(route.entry().name())) + when);
        route.chain().forEach(edge -> out.println("  " + step(edge)));
        out.println(route.chain().isEmpty() ? "  The entry starts with it.\n" : "");
    }

    private void causes(List<Dependency> causes) {
        if (causes.isEmpty()) {
            return;
        }
        out.println(style.bold(
                causes.size() == 1
                        ? "To remove it, this import has to go"
                        : "To remove it, all these imports have to go"));
        causes.stream().limit(MOST_CAUSES).forEach(edge -> out.println("  " + step(edge)));
        out.println(
                causes.size() > MOST_CAUSES
                        ? "  and " + (causes.size() - MOST_CAUSES) + " more; --format json lists all.\n"
                        : "");
    }

    private String step(Dependency edge) {
        String request = edge.request().isEmpty() ? edge.to().key() : edge.request();
        return TerminalText.line(edge.location().toString())
                + style.dim(edge.kind().isLazy() ? "  lazily imports  " : "  imports  ")
                + TerminalText.line(request);
    }

    private List<String> row(String name, Size size) {
        return row(name, measures.stream().map(measure -> Table.cell(size, measure)));
    }

    private static List<String> row(String name, Stream<String> cells) {
        return Stream.concat(Stream.of(name), cells).toList();
    }
}
