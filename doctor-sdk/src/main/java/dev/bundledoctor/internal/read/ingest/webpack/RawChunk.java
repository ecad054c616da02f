package dev.bundledoctor.internal.read.ingest.webpack;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chunk as the stats give it. */
final class RawChunk {
    /** The request that made a chunk: an import in a module, or an entry, whose name is then the {@code loc}. */
    record Origin(@Nullable String module, String request, String loc) {}

    @Nullable
    String id;

    boolean initial;
    boolean hasRuntime;
    boolean listsRelations;

    @Nullable
    List<String> runtimes;

    List<String> names = List.of();
    List<String> files = List.of();
    List<String> auxiliaryFiles = List.of();
    List<String> parents = List.of();
    List<String> children = List.of();
    List<String> siblings = List.of();
    final List<Origin> origins = new ArrayList<>();
    final List<RawModule> modules = new ArrayList<>();
    final RawCompilation.Listing moduleList = new RawCompilation.Listing();

    /** Returns the id, or a stand-in where the stats leave ids out. */
    String key() {
        return id != null ? id : String.join("+", files.isEmpty() ? names : files);
    }
}
