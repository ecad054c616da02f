package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.ChunkGraph;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.model.export.BuildJson;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.tools.support.Indexes;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

final class ChunkGraphModel implements ChunkGraph {

    final List<Asset> allAssets;
    final List<Chunk> allChunks;
    final Lazy<List<List<Integer>>> parents;

    private final BuildModel build;
    private final List<Entry> entries;
    private final Lazy<List<Page>> pages;

    ChunkGraphModel(BuildModel build) {
        this.build = build;
        BuildFacts facts = build.facts;
        int chunks = facts.chunks().size();
        allAssets = IntStream.range(0, facts.assets().size())
                .<Asset>mapToObj(index -> new AssetModel(build, index))
                .toList();
        allChunks = IntStream.range(0, chunks)
                .<Chunk>mapToObj(index -> new ChunkModel(build, index))
                .toList();
        entries = IntStream.range(0, facts.entries().size())
                .<Entry>mapToObj(entry -> new EntryModel(build, entry))
                .toList();
        pages = new Lazy<>(() -> IntStream.range(0, facts.site().pages().size())
                .<Page>mapToObj(index -> new PageModel(build, index))
                .toList());
        parents = new Lazy<>(() -> Indexes.invert(
                chunks, chunks, chunk -> facts.chunks().get(chunk).children()));
    }

    @Override
    public List<Asset> assets() {
        build.facts.require(Build.Part.ASSETS);
        return allAssets;
    }

    @Override
    public List<Chunk> chunks() {
        build.facts.require(Build.Part.CHUNKS);
        return allChunks;
    }

    @Override
    public List<Entry> entries() {
        build.facts.require(Build.Part.ENTRIES);
        return entries;
    }

    @Override
    public List<Page> pages() {
        String gap = build.facts.site().gap();
        if (gap != null) {
            throw new MissingDataException(gap);
        }
        return pages.get();
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Export.of(build, BuildJson::chunkGraph);
    }

    @Override
    public org.graphstream.graph.Graph toGraphStream() {
        return GraphStreams.of(this);
    }
}
