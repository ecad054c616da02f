package dev.bundledoctor.internal.read.project;

import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import java.nio.file.Path;

/** Compares the length of a file on disk with the length that the stats give it. */
public final class StatedSizes {
    private StatedSizes() {}

    public static String disagreement(AssetFacts asset, long size) {
        return asset.name() + " has " + size + " bytes on disk but " + asset.size()
                + " in the stats, so it is from another build, or was changed afterwards. Write the stats again, or pass their own output folder with --dist.";
    }

    public static boolean isAsStated(AssetFacts asset, Path file) {
        return asset.size() == AssetFacts.UNKNOWN_SIZE
                || LocalPaths.sizeOf(file) == asset.size()
                || DebugIds.explain(file, asset.size());
    }
}
