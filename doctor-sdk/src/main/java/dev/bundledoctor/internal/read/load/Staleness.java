package dev.bundledoctor.internal.read.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.AssetNames;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.Doubt;
import dev.bundledoctor.internal.read.project.StatedSizes;
import dev.bundledoctor.internal.tools.compress.Compression;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.files.OutputFolder;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks for signs that the project was built again after the stats were written.
 *
 * @param listed the files of all the builds in the stats, which may share a folder
 * @param builtAt when the build ended, or the stats were written
 */
record Staleness(
        BuildFacts build, Set<String> listed, @Nullable Instant builtAt) {
    /**
     * The tolerance for comparing times: a file's time can lag behind the clock, and copying a folder takes a moment.
     */
    private static final long SLACK_MILLIS = 50;

    private static final int MOST_PAGES = 20;

    Optional<Doubt> in(List<OutputFolder> folders) {
        Set<String> inChunks = build.chunkFiles();
        List<AssetFacts> code = build.assets().stream()
                .filter(asset -> asset.type().isDownloaded()
                        && inChunks.contains(asset.name())
                        && asset.evidence().content() == null)
                .filter(asset -> !isMadeApart(asset))
                .toList();
        for (OutputFolder folder : folders) {
            Map<String, List<String>> unlisted = new HashMap<>();
            for (AssetFacts asset : code) {
                List<String> others = unlisted.computeIfAbsent(
                        SlashPaths.parent(SlashPaths.withoutQuery(asset.name())),
                        parent -> folder.list(parent).stream()
                                .map(name -> name.replaceFirst("\\.(gz|br)$", ""))
                                .filter(name -> !listed.contains(name) && !name.endsWith(".map"))
                                .sorted()
                                .toList());
                Optional<String> sign = otherLength(asset, folder).or(() -> successor(asset, folder, others));
                if (sign.isPresent()) {
                    return sign.map(reason -> new Doubt(reason, false));
                }
            }
        }
        return Optional.empty();
    }

    /**
     * Tells whether an asset is a service worker whose modules the stats do not list. Tools rewrite service workers
     * after the build, and for such an asset that changes no verdict.
     */
    private boolean isMadeApart(AssetFacts asset) {
        return StrayCode.isServiceWorker(asset)
                && build.chunks().stream()
                        .noneMatch(chunk -> chunk.files().contains(asset.name())
                                && !chunk.units().isEmpty());
    }

    private static Optional<String> otherLength(AssetFacts asset, OutputFolder folder) {
        Optional<Path> file = folder.find(asset.name());
        if (file.isPresent()) {
            return file.filter(found -> !StatedSizes.isAsStated(asset, found))
                    .map(found -> StatedSizes.disagreement(asset, LocalPaths.sizeOf(found)));
        }
        try {
            Optional<Path> packed =
                    folder.findCompressed(asset.name()).filter(found -> asset.size() != AssetFacts.UNKNOWN_SIZE);
            if (packed.isEmpty()) {
                return Optional.empty();
            }
            byte[] content = Compression.unpack(packed.get());
            return StatedSizes.isAsStated(asset, content)
                    ? Optional.empty()
                    : Optional.of(StatedSizes.disagreement(asset, content.length));
        } catch (IOException | MissingDataException unreadable) {
            // The failure is reported later, by whichever code needs the file's bytes.
            return Optional.empty();
        }
    }

    /**
     * Returns a message if a file with the asset's name but another hash has replaced the asset, or has appeared beside
     * it since the build.
     */
    private Optional<String> successor(AssetFacts asset, OutputFolder folder, List<String> unlisted) {
        if (unlisted.isEmpty()) {
            return Optional.empty();
        }
        OptionalLong own = written(asset.name(), folder);
        long end = builtAt == null ? Long.MAX_VALUE : builtAt.toEpochMilli() + SLACK_MILLIS;
        return unlisted.stream()
                .filter(AssetNames.namesakeOf(asset))
                .filter(name -> own.isEmpty()
                        || isLoadedInstead(name, asset, folder)
                        || (own.getAsLong() <= end && written(name, folder).orElse(0) > end))
                .findFirst()
                .map(name -> "The stats list " + asset.name() + ", but the output folder has " + name + ", of "
                        + (own.isEmpty() ? "another" : "a later")
                        + " build. Write the stats again, or pass their own output folder with --dist.");
    }

    /**
     * Tells whether a page or manifest names the other file instead of the asset. This works even in a copied folder,
     * where the files' times are lost.
     */
    private boolean isLoadedInstead(String name, AssetFacts asset, OutputFolder folder) {
        return build.assets().stream()
                .filter(page -> page.name().matches(".*(\\.html?|manifest\\.json)"))
                .limit(MOST_PAGES)
                .flatMap(page -> folder.find(page.name()).stream())
                .anyMatch(page -> {
                    try {
                        String text = Files.readString(page, ISO_8859_1);
                        return text.contains(SlashPaths.fileName(name))
                                && !text.contains(SlashPaths.fileName(SlashPaths.withoutQuery(asset.name())));
                    } catch (IOException unreadable) {
                        return false;
                    }
                });
    }

    private static OptionalLong written(String name, OutputFolder folder) {
        return folder.findPlainOrCompressed(name).stream()
                .mapToLong(file -> file.toFile().lastModified())
                .findFirst();
    }
}
