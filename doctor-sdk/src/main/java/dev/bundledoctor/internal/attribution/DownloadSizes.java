package dev.bundledoctor.internal.attribution;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.emitted.Placement;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** The size of what a browser downloads together: the files of some chunks, or those of a page. */
public final class DownloadSizes {
    private static final Pattern STYLE_FILE = Pattern.compile(".*\\.(p?css|s[ac]ss|less|styl)");

    private final Set<Integer> withFiles = ConcurrentHashMap.newKeySet();

    private final BuildFacts build;
    private final Placement placement;
    private final List<AssetSizes> sizes;

    DownloadSizes(BuildFacts build, Placement placement, List<AssetSizes> sizes) {
        this.placement = placement;
        this.build = build;
        this.sizes = sizes;
    }

    /** Returns the bytes of some files. A file that is not made of modules, such as one from {@code public/}, has no source size. */
    public long bytesOfFiles(List<Integer> assets, Measure measure) {
        if (measure == Measure.SOURCE) {
            build.require(Build.Part.MODULES);
        }
        return assets.stream()
                .filter(asset ->
                        measure != Measure.SOURCE || !placement.modulesIn(asset).isEmpty())
                .mapToLong(asset -> sizes.get(asset).total(measure))
                .sum();
    }

    /** Returns the size of these chunks' downloads, with a file that two of them share counted once. */
    public Size ofChunks(List<Integer> chunks) {
        return Size.of(
                measure -> {
                    build.require(Build.Part.CHUNKS);
                    if (measure == Measure.SOURCE) {
                        build.require(Build.Part.MODULES);
                        return chunks.stream()
                                .flatMap(chunk -> build.chunks().get(chunk).units().stream())
                                .flatMap(unit -> unit.modules().stream())
                                .distinct()
                                .mapToLong(module -> build.modules().get(module).sourceSize())
                                .sum();
                    }
                    build.require(Build.Part.ASSETS);
                    chunks.stream().filter(chunk -> !withFiles.contains(chunk)).forEach(this::requireFiles);
                    return chunks.stream()
                            .flatMap(chunk -> placement.assetsOfChunk(chunk).stream())
                            .distinct()
                            .filter(asset -> build.assets().get(asset).type().isDownloaded())
                            .mapToLong(asset -> sizes.get(asset).total(measure))
                            .sum();
                },
                () -> false);
    }

    /** Refuses a chunk that has code and no file for it, which would otherwise seem to weigh nothing. */
    private void requireFiles(int index) {
        ChunkFacts chunk = build.chunks().get(index);
        List<AssetType> types = placement.assetsOfChunk(index).stream()
                .map(asset -> build.assets().get(asset).type())
                .filter(AssetType::isDownloaded)
                .toList();
        boolean hasScript = types.stream().anyMatch(type -> type != AssetType.CSS && type != AssetType.WASM);
        boolean lacksFile = (types.isEmpty() && !build.has(Build.Part.MODULES))
                || (!hasScript && holdsCode(chunk, false))
                || (!types.contains(AssetType.CSS) && holdsCode(chunk, true));
        if (lacksFile) {
            throw new MissingDataException("The stats list no file for some code of the chunk "
                    + chunk.label()
                    + ": a plugin has inlined, renamed or deleted it. Our bundler plugin measures such files.");
        }
        withFiles.add(index);
    }

    /**
     * Tells whether a chunk has code that needs a style sheet, or else a script. A style module needs no script: the
     * script of an entry that is only a style sheet is empty, and is often removed.
     */
    private boolean holdsCode(ChunkFacts chunk, boolean asStyle) {
        return chunk.units().stream()
                .filter(unit -> unit.isStyle() == asStyle)
                .flatMap(unit -> unit.modules().stream())
                .map(build.modules()::get)
                .anyMatch(module -> module.kind() == BundleModule.Kind.FILE
                        && module.sourceSize() > 0
                        && (asStyle || !STYLE_FILE.matcher(module.path()).matches()));
    }
}
