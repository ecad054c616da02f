package dev.bundledoctor.internal.emitted;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.AssetNames;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.source.packages.Ownership;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.Comparator;
import java.util.List;

/** Names an asset without its hash or its chunk's id, so that the name mostly stays the same from build to build. */
public final class AssetKeys {
    private AssetKeys() {}

    /**
     * Returns an asset's key. A chunk's file is named after the chunk, or else after its largest module, as in {@code
     * .js with src/editor.js}.
     */
    public static String of(Emitted emitted, Ownership ownership, int index) {
        BuildFacts build = emitted.build();
        AssetFacts asset = emitted.asset(index);
        List<Integer> chunks = emitted.placement().chunksOfAsset(index);
        if (chunks.isEmpty() || !asset.type().isDownloaded()) {
            return requireNonNullElse(asset.traits().sourceFile(), AssetNames.withoutHashes(asset));
        }
        String extension = "." + SlashPaths.extension(asset.name());
        return build.chunks().get(chunks.get(0)).names().stream()
                .map(chunk -> AssetNames.withoutSplitSuffix(chunk) + extension)
                .findFirst()
                .or(() -> emitted.placement().modulesIn(index).stream()
                        .max(Comparator.comparingLong(
                                module -> build.modules().get(module).sourceSize()))
                        .map(module -> extension + " with " + ownership.portablePath(module)))
                .orElseGet(() -> AssetNames.withoutHashes(asset));
    }
}
