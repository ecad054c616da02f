package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.ChunkGraph;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.internal.model.export.BuildJson;
import dev.bundledoctor.internal.model.export.Export;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

record ChunkGraphModel(Views views) implements ChunkGraph {
    @Override
    public List<Asset> assets() {
        return views.allAssets();
    }

    @Override
    public List<Chunk> chunks() {
        return views.allChunks();
    }

    @Override
    public List<Entry> entries() {
        return views.allEntries();
    }

    @Override
    public List<Page> pages() {
        return views.allPages();
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Export.of(views.build, BuildJson::chunkGraph);
    }

    @Override
    public org.graphstream.graph.Graph toGraphStream() {
        return GraphStreams.of(this);
    }

    @Override
    public Map<String, Long> leftOver() {
        return Collections.unmodifiableMap(views.stages.facts().site().leftOver());
    }
}
