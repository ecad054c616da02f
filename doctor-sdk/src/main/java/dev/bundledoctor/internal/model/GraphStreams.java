package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.ChunkGraph;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.ModuleGraph;
import dev.bundledoctor.graph.PackageGraph;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.saving.ImportGraph;
import dev.bundledoctor.internal.saving.flow.FlowGraph;
import java.util.List;
import java.util.Optional;
import org.graphstream.graph.Graph;
import org.graphstream.graph.Node;
import org.graphstream.graph.implementations.SingleGraph;

/** Copies the graphs into GraphStream. Nodes have {@code label}, and {@code parsed} and {@code source} where known. */
final class GraphStreams {
    private GraphStreams() {}

    static Graph of(ChunkGraph chunks) {
        Graph graph = new SingleGraph("chunks");
        for (Chunk chunk : chunks.chunks()) {
            add(graph, chunk.id(), chunk.label(), chunk.size()).setAttribute("initial", chunk.isInitial());
        }
        chunks.chunks().forEach(chunk -> chunk.children().forEach(child -> link(graph, chunk.id(), child.id())));
        return graph;
    }

    static Graph of(ModuleGraph modules, FlowGraph live) {
        Graph graph = new SingleGraph("modules");
        List<BundleModule> all = modules.modules();
        for (int index = 0; index < all.size(); index++) {
            BundleModule module = all.get(index);
            if (live.reaches(ImportGraph.moduleNode(index))) {
                add(graph, module.key(), module.key(), module.size()).setAttribute("shipped", module.isShipped());
            }
        }
        for (Dependency edge : modules.dependencies()) {
            edge.liveTargets().forEach(target -> link(graph, edge.from().key(), target.key()));
        }
        return graph;
    }

    static Graph of(PackageGraph packages) {
        Graph graph = new SingleGraph("packages");
        packages.packages().forEach(one -> add(graph, one.path(), one.label(), one.size()));
        packages.packages().forEach(one -> one.dependencies().forEach(other -> link(graph, one.path(), other.path())));
        return graph;
    }

    private static Node add(Graph graph, String id, String label, Size size) {
        Node node = Optional.ofNullable(graph.getNode(id)).orElseGet(() -> graph.addNode(id));
        node.setAttribute("label", label);
        size.bytes(Measure.SOURCE).ifPresent(bytes -> node.setAttribute("source", bytes));
        size.bytes(Measure.PARSED).ifPresent(bytes -> node.setAttribute("parsed", bytes));
        return node;
    }

    private static void link(Graph graph, String from, String to) {
        if (!graph.getNode(from).hasEdgeToward(to)) {
            graph.addEdge("e" + graph.getEdgeCount(), from, to, true);
        }
    }
}
