package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.ChunkGraph;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.support.Lazy;
import java.util.List;
import java.util.stream.IntStream;

final class ChunkGraphModel implements ChunkGraph {
    final List<Asset> allAssets;
    final List<Chunk> allChunks;
    final Lazy<List<List<Integer>>> parents;
    final Lazy<List<List<Integer>>> chunksOfAsset;

    private final BuildModel build;
    private final List<Entry> entries;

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
        entries = facts.entries().stream()
                .<Entry>map(entry -> new EntryModel(build, entry))
                .toList();
        parents = new Lazy<>(() -> BuildModel.invert(
                chunks, chunks, chunk -> facts.chunks().get(chunk).children()));
        chunksOfAsset = new Lazy<>(() -> BuildModel.invert(facts.assets().size(), chunks, build.sizes::assetsOfChunk));
    }

    @Override
    public List<Asset> assets() {
        build.require(Build.Part.ASSETS);
        return allAssets;
    }

    @Override
    public List<Chunk> chunks() {
        build.require(Build.Part.CHUNKS);
        return allChunks;
    }

    @Override
    public List<Entry> entries() {
        build.require(Build.Part.ENTRIES);
        return entries;
    }

    @Override
    public org.graphstream.graph.Graph toGraphStream() {
        return GraphStreams.of(this);
    }

    /** Returns the size of these chunks' downloads, with a file that two of them share counted once. */
    Size sizeOf(List<Integer> chunks) {
        return Size.of(
                measure -> {
                    build.require(Build.Part.CHUNKS);
                    if (measure == Measure.SOURCE) {
                        build.require(Build.Part.MODULES);
                        return chunks.stream()
                                .flatMap(chunk -> build.facts.chunks().get(chunk).units().stream())
                                .flatMap(unit -> unit.modules().stream())
                                .distinct()
                                .mapToLong(module ->
                                        build.facts.modules().get(module).sourceSize())
                                .sum();
                    }
                    build.require(Build.Part.ASSETS);
                    return chunks.stream()
                            .flatMap(chunk -> build.sizes.assetsOfChunk(chunk).stream())
                            .distinct()
                            .filter(asset -> allAssets.get(asset).isDownloaded())
                            .mapToLong(asset -> build.sizes.asset(asset).total(measure))
                            .sum();
                },
                () -> false);
    }
}
