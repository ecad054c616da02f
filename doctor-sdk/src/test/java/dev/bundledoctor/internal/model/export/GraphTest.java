package dev.bundledoctor.internal.model.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.bundledoctor.internal.engine.GraphJob;
import dev.bundledoctor.internal.fixtures.App;
import dev.bundledoctor.internal.fixtures.Jobs;
import dev.bundledoctor.internal.fixtures.Run;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.graphstream.graph.Graph;
import org.graphstream.graph.implementations.MultiGraph;
import org.graphstream.stream.file.FileSourceDOT;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class GraphTest {
    @TempDir
    Path folder;

    private Run graph(Path stats, String kind, String... formats) {
        return Jobs.run(folder, new GraphJob(stats.toString(), kind, null, Jobs.READING, List.of(formats))::run);
    }

    private List<String> edges(Path stats, String kind) throws IOException {
        Graph graph = new MultiGraph(kind);
        FileSourceDOT source = new FileSourceDOT();
        source.addSink(graph);
        source.readAll(new java.io.StringReader(graph(stats, kind).expect(0).out()));
        return graph.edges()
                .map(edge -> edge.getSourceNode().getAttribute("label") + " > "
                        + edge.getTargetNode().getAttribute("label"))
                .toList();
    }

    @Test
    void eachKindIsDot() throws IOException {
        Path stats = App.sample("webpack");
        assertThat(edges(stats, "chunk")).containsExactlyInAnyOrder("main > sales", "main > stock", "admin > audit");
        assertThat(edges(stats, "package"))
                .containsExactly("@acme/widget-kit@3.1.0 > tiny-date@1.2.0", "sheet-writer@4.0.0 > zip-tables@1.5.0");
        assertThat(edges(stats, "module")).contains("src/order.js > src/customer.js", "src/customer.js > src/order.js");
        graph(stats, "modlue").refuses("Did you mean \"module\"");
    }

    @Test
    void namesStayText() throws Exception {
        Path stats = App.clinic(folder).folder().resolve("dist/webpack/stats.json");
        App.change(stats, json -> ((ArrayNode) json.at("/chunks/0/names")).insert(0, "a\"];</data><!--&\n\u001b\\"));
        assertThat(graph(stats, "chunk").out()).contains("\"a\\\"];</data><!--&\\\\n\\\\u001b\\\\\"");
        byte[] xml = graph(stats, "chunk", "graphml").expect(0).out().getBytes(UTF_8);
        Element graph = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(xml))
                .getDocumentElement();
        assertThat(graph.getTextContent()).contains("a\"];</data><!--&\\n\\u001b\\");
        assertThat(graph.getElementsByTagName("edge").getLength()).isEqualTo(3);
    }
}
