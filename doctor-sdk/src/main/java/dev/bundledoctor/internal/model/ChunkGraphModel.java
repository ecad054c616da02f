package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.ChunkGraph;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.model.export.BuildJson;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.tools.support.Indexes;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

final class ChunkGraphModel implements ChunkGraph {
    private static final Pattern STYLE_FILE = Pattern.compile(".*\\.(p?css|s[ac]ss|less|styl)");

    final List<Asset> allAssets;
    final List<Chunk> allChunks;
    final Lazy<List<List<Integer>>> parents;

    private final BuildModel build;
    private final List<Entry> entries;
    private final Lazy<List<Page>> pages;
    private final Set<Integer> withFiles = ConcurrentHashMap.newKeySet();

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
        pages = new Lazy<>(() -> PageModel.allOf(build));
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

    /** Returns the size of these chunks' downloads, with a file that two of them share counted once. */
    Size sizeOf(List<Integer> chunks) {
        return Size.of(
                measure -> {
                    build.facts.require(Build.Part.CHUNKS);
                    if (measure == Measure.SOURCE) {
                        build.facts.require(Build.Part.MODULES);
                        return chunks.stream()
                                .flatMap(chunk -> build.facts.chunks().get(chunk).units().stream())
                                .flatMap(unit -> unit.modules().stream())
                                .distinct()
                                .mapToLong(module ->
                                        build.facts.modules().get(module).sourceSize())
                                .sum();
                    }
                    build.facts.require(Build.Part.ASSETS);
                    chunks.stream().filter(chunk -> !withFiles.contains(chunk)).forEach(this::requireFiles);
                    return chunks.stream()
                            .flatMap(chunk -> build.placement.assetsOfChunk(chunk).stream())
                            .distinct()
                            .filter(asset -> allAssets.get(asset).isDownloaded())
                            .mapToLong(asset -> build.sizes.asset(asset).total(measure))
                            .sum();
                },
                () -> false);
    }

    /** Code whose file was inlined or deleted does not weigh nothing. */
    private void requireFiles(int index) {
        ChunkFacts chunk = build.facts.chunks().get(index);
        List<AssetType> types = build.placement.assetsOfChunk(index).stream()
                .map(asset -> build.facts.assets().get(asset).type())
                .filter(AssetType::isDownloaded)
                .toList();
        boolean hasScript = types.stream().anyMatch(type -> type != AssetType.CSS && type != AssetType.WASM);
        boolean lacksFile = (types.isEmpty() && !build.has(Build.Part.MODULES))
                || (!hasScript && holdsCode(chunk, false))
                || (!types.contains(AssetType.CSS) && holdsCode(chunk, true));
        if (lacksFile) {
            throw new MissingDataException("The stats list no file for some code of the chunk "
                    + allChunks.get(index).label()
                    + ": a plugin has inlined, renamed or deleted it. Our bundler plugin measures such files.");
        }
        withFiles.add(index);
    }

    /** The script of an entry that is only a style sheet is empty, and often removed. */
    private boolean holdsCode(ChunkFacts chunk, boolean asStyle) {
        return chunk.units().stream()
                .filter(unit -> unit.isStyle() == asStyle)
                .flatMap(unit -> unit.modules().stream())
                .map(build.facts.modules()::get)
                .anyMatch(module -> module.kind() == BundleModule.Kind.FILE
                        && module.sourceSize() > 0
                        && (asStyle || !STYLE_FILE.matcher(module.path()).matches()));
    }
}
