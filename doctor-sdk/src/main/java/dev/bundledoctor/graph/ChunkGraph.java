package dev.bundledoctor.graph;

import dev.bundledoctor.annotation.Experimental;
import java.util.List;
import java.util.Map;

/** What a build emits. Each method throws {@link MissingDataException} rather than return a partial list. */
public interface ChunkGraph extends Exportable {
    /** Returns every emitted file, source maps included, by name. */
    List<Asset> assets();

    /** Returns the chunks, by id. */
    List<Chunk> chunks();

    /** Returns the entry points, by name. */
    List<Entry> entries();

    /** Returns the pages, by route. */
    default List<Page> pages() {
        throw new MissingDataException("This build has no pages.");
    }

    /** Returns the length of each script and style sheet that an earlier build left in the output folder. They are no assets. */
    @Experimental
    default Map<String, Long> leftOver() {
        return Map.of();
    }

    /** Returns a new GraphStream graph of which chunk loads which. */
    org.graphstream.graph.Graph toGraphStream();
}
