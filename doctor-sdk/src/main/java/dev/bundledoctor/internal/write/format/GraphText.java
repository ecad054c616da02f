package dev.bundledoctor.internal.write.format;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.function.UnaryOperator;
import org.graphstream.graph.Graph;
import org.graphstream.graph.Node;
import org.graphstream.graph.implementations.SingleGraph;
import org.graphstream.stream.file.FileSink;
import org.graphstream.stream.file.FileSinkDOT;
import org.graphstream.stream.file.FileSinkGraphML;

/** Writes a graph through GraphStream, whose writers escape too little: they get a copy with plain ids and safe labels. */
public final class GraphText {
    private GraphText() {}

    public static void writeDot(Graph graph, PrintWriter out) {
        write(
                new FileSinkDOT(true),
                copy(
                        graph,
                        label -> TerminalText.line(label).replace("\\", "\\\\").replace("\"", "\\\"")),
                out);
    }

    public static void writeGraphMl(Graph graph, PrintWriter out) {
        write(new FileSinkGraphML(), copy(graph, TerminalText::line), out);
    }

    private static void write(FileSink sink, Graph graph, PrintWriter out) {
        StringWriter text = new StringWriter();
        try {
            sink.writeAll(graph, text);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        out.append(text.getBuffer());
    }

    private static Graph copy(Graph graph, UnaryOperator<String> escape) {
        Graph copy = new SingleGraph(graph.getId());
        for (Node node : graph) {
            Node twin = copy.addNode("n" + node.getIndex());
            node.attributeKeys().forEach(key -> {
                Object value = node.getAttribute(key);
                twin.setAttribute(key, value instanceof String text ? escape.apply(text) : value);
            });
        }
        graph.edges()
                .forEach(edge -> copy.addEdge(
                        edge.getId(),
                        edge.getSourceNode().getIndex(),
                        edge.getTargetNode().getIndex(),
                        true));
        return copy;
    }
}
