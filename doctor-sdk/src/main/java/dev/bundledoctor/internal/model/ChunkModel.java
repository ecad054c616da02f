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

final class ChunkModel extends View implements Chunk {
    ChunkModel(Views views, int index) {
        super(views, index);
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
        stages.facts().require(Build.Part.CHUNKS);
        return facts().initial();
    }

    @Override
    public List<Asset> assets() {
        stages.facts().require(Build.Part.CHUNKS);
        return Indexes.pick(views.allAssets(), stages.emitted().placement().assetsOfChunk(index));
    }

    @Override
    public List<BundleModule> modules() {
        return Indexes.pick(
                views.allModules(),
                facts().units().stream()
                        .flatMap(unit -> unit.modules().stream())
                        .distinct()
                        .sorted()
                        .toList());
    }

    @Override
    public List<Chunk> parents() {
        stages.facts().require(Build.Part.CHUNK_RELATIONS);
        return Indexes.pick(views.allChunks(), stages.emitted().placement().parentsOfChunk(index));
    }

    @Override
    public List<Chunk> children() {
        stages.facts().require(Build.Part.CHUNK_RELATIONS);
        return Indexes.pick(views.allChunks(), facts().children());
    }

    @Override
    public Size size() {
        return stages.sizes().downloads().ofChunks(List.of(index));
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Export.of(views.build, json -> json.chunk(this));
    }

    @Override
    public String toString() {
        return label();
    }

    private ChunkFacts facts() {
        return stages.facts().chunks().get(index);
    }
}
