package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.EntryFacts;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.tools.support.Sizes;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

final class EntryModel extends View implements Entry {
    EntryModel(Views views, int index) {
        super(views, index);
    }

    @Override
    public String id() {
        return facts().id();
    }

    @Override
    public String name() {
        return facts().name();
    }

    @Override
    public List<BundleModule> modules() {
        stages.facts().require(Build.Part.DEPENDENCIES);
        return views.modules(facts().modules());
    }

    @Override
    public List<Chunk> initialChunks() {
        return views.chunks(facts().initialChunks());
    }

    @Override
    public List<Chunk> asyncChunks() {
        stages.facts().require(Build.Part.CHUNK_RELATIONS);
        return views.chunks(facts().asyncChunks());
    }

    @Override
    public Size initialSize() {
        return stages.sizes().downloads().ofChunks(facts().initialChunks());
    }

    @Override
    public Size asyncSize() {
        return Sizes.deferred(() -> {
            stages.facts().require(Build.Part.CHUNK_RELATIONS);
            return stages.sizes().downloads().ofChunks(facts().asyncChunks());
        });
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Export.of(views.build, json -> json.entry(this));
    }

    @Override
    public String toString() {
        return name();
    }

    private EntryFacts facts() {
        return stages.facts().entries().get(index);
    }
}
