package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.EntryFacts;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.tools.support.Indexes;
import dev.bundledoctor.internal.tools.support.Sizes;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

final class EntryModel implements Entry {
    private final BuildModel build;
    private final int index;
    private final EntryFacts facts;

    EntryModel(BuildModel build, int index) {
        this.build = build;
        this.index = index;
        this.facts = build.facts.entries().get(index);
    }

    /** Returns the index of an entry, which must be of this build. */
    static int indexOf(BuildModel build, Entry entry) {
        if (entry instanceof EntryModel model && model.build == build) {
            return model.index;
        }
        throw new IllegalArgumentException("The entry " + entry.name() + " belongs to another build.");
    }

    @Override
    public String id() {
        return facts.id();
    }

    @Override
    public String name() {
        return facts.name();
    }

    @Override
    public List<BundleModule> modules() {
        build.facts.require(Build.Part.DEPENDENCIES);
        return Indexes.pick(build.modules.all, facts.modules());
    }

    @Override
    public List<Chunk> initialChunks() {
        return Indexes.pick(build.chunks.allChunks, facts.initialChunks());
    }

    @Override
    public List<Chunk> asyncChunks() {
        build.facts.require(Build.Part.CHUNK_RELATIONS);
        return Indexes.pick(build.chunks.allChunks, facts.asyncChunks());
    }

    @Override
    public Size initialSize() {
        return build.downloads.ofChunks(facts.initialChunks());
    }

    @Override
    public Size asyncSize() {
        return Sizes.deferred(() -> {
            build.facts.require(Build.Part.CHUNK_RELATIONS);
            return build.downloads.ofChunks(facts.asyncChunks());
        });
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Export.of(build, json -> json.entry(this));
    }

    @Override
    public String toString() {
        return name();
    }
}
