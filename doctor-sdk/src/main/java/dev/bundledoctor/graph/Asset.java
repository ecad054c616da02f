package dev.bundledoctor.graph;

import java.util.List;

/** An emitted file. */
public interface Asset {
    /**
     * The bytes of an asset that came from one module.
     *
     * @param module the module
     * @param size its bytes in this asset
     */
    record ModulePart(BundleModule module, Size size) {}

    /**
     * Bytes of an asset that belong to no module.
     *
     * @param name {@code runtime}, {@code wrappers}, {@code source map link} or {@code unattributed}
     * @param size its bytes in this asset
     */
    record Remainder(String name, Size size) {}

    /** Returns the name within the output folder, as the bundler wrote it. */
    String name();

    /** Returns what kind of file it is. */
    AssetType type();

    /** Tells whether it counts in download totals: not a map, licence text, hot update or compressed twin. */
    default boolean isDownloaded() {
        return type().isDownloaded();
    }

    /** Returns the size. The parsed one comes from the stats; the compressed ones need the file. */
    Size size();

    /** Returns the chunks whose code it holds. */
    List<Chunk> chunks();

    /** Returns the modules' bytes in this file, or throws {@link MissingDataException}. */
    List<ModulePart> parts();

    /** Returns the bytes that {@link #parts()} leaves over, or throws {@link MissingDataException}. */
    List<Remainder> remainders();
}
