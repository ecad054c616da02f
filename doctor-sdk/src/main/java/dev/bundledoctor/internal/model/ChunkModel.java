package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.tools.support.Indexes;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

final class ChunkModel implements Chunk {
    private final BuildModel build;
    private final int index;

    ChunkModel(BuildModel build, int index) {
        this.build = build;
        this.index = index;
    }

    @Override
    public String id() {
        return facts().id();
    }

    @Override
    public List<String> names() {
        return facts().names();
    }

    @Override
    public String label() {
        return facts().label();
    }

    @Override
    public boolean isInitial() {
        build.facts.require(Build.Part.CHUNKS);
        return facts().initial();
    }

    @Override
    public List<Asset> assets() {
        build.facts.require(Build.Part.CHUNKS);
        return Indexes.pick(build.chunks.assets(), build.placement.assetsOfChunk(index));
    }

    @Override
    public List<BundleModule> modules() {
        return Indexes.pick(
                build.modules.modules(),
                facts().units().stream()
                        .flatMap(unit -> unit.modules().stream())
                        .distinct()
                        .sorted()
                        .toList());
    }

    @Override
    public List<Chunk> parents() {
        build.facts.require(Build.Part.CHUNK_RELATIONS);
        return Indexes.pick(build.chunks.chunks(), build.chunks.parents.get().get(index));
    }

    @Override
    public List<Chunk> children() {
        build.facts.require(Build.Part.CHUNK_RELATIONS);
        return Indexes.pick(build.chunks.chunks(), facts().children());
    }

    @Override
    public Size size() {
        return build.downloads.ofChunks(List.of(index));
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Export.of(build, json -> json.chunk(this));
    }

    @Override
    public String toString() {
        return label();
    }

    private ChunkFacts facts() {
        return build.facts.chunks().get(index);
    }
}
