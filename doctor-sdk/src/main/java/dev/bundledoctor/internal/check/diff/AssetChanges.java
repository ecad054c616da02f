package dev.bundledoctor.internal.check.diff;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Pairs the downloaded files of two builds, and keeps those that differ. */
final class AssetChanges {
    private AssetChanges() {}

    static List<BuildDiff.Change<Asset>> between(Build base, Build head) {
        boolean knowsModules = base.has(Build.Part.MODULES) && head.has(Build.Part.MODULES);
        return Row.largestFirst(new Pairing<>(downloads(base), downloads(head))
                        // Equal names with a hash are the same file, but a bare chunk id may now mean another chunk.
                        .by(asset -> asset.hasHash() ? asset.name() : asset)
                        .byUnique(Asset::key)
                        .byOverlap(asset -> knowsModules ? contents(asset) : Map.of())
                        .by(Asset::key)
                        .by(asset -> List.of(
                                asset.type(),
                                asset.size().bytes(Measure.PARSED),
                                asset.size().bytes(Measure.SOURCE)))
                        .byUnique(asset -> List.of(asset.type(), asset.name().replaceFirst("[.\\-?][^/]*$", "")))
                        .all()
                        .stream()
                        .map(pair -> Row.of(pair, Asset::name, Asset::size))
                        .filter(Row::differsAsFiles));
    }

    private static Map<String, Long> contents(Asset asset) {
        Map<String, Long> weights = new TreeMap<>();
        MissingDataException.attempt(asset::chunks).orElse(List.of()).stream()
                .flatMap(chunk -> chunk.modules().stream())
                .forEach(module -> weights.put(
                        asset.type() + module.portablePath(), module.size().require(Measure.SOURCE)));
        return weights;
    }

    private static List<Asset> downloads(Build build) {
        return build.chunkGraph().assets().stream().filter(Asset::isDownloaded).toList();
    }
}
