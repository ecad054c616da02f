package dev.bundledoctor.internal.read.ingest.webpack;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.facts.Doubt;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Says which lists the stats lack in whole or in part, and which stats option supplies each. */
final class Completeness {
    private Completeness() {}

    static Map<Build.Part, String> missing(RawCompilation top, boolean hasFailed) {
        Map<Build.Part, String> missing = new EnumMap<>(Build.Part.class);
        assetGap(top, hasFailed).ifPresent(gap -> missing.put(Build.Part.ASSETS, gap));
        if (!top.chunkList.isComplete()) {
            missing.put(Build.Part.CHUNKS, turnOn("have no full list of chunks", "chunks: true"));
            missing.put(
                    Build.Part.ENTRIES, turnOn("do not say what each entry loads", "entrypoints: true, chunks: true"));
        } else if (!EntryAssembler.hasEntries(top)) {
            missing.put(Build.Part.ENTRIES, turnOn("have no list of entries", "entrypoints: true"));
        }
        boolean hasRelations = top.chunks.stream().allMatch(chunk -> chunk.initial)
                || top.chunks.stream().anyMatch(chunk -> chunk.listsRelations);
        if (top.chunks.stream().anyMatch(chunk -> chunk.id == null)
                && top.chunks.stream().anyMatch(chunk -> !chunk.initial)) {
            missing.put(
                    Build.Part.CHUNK_RELATIONS,
                    turnOn("do not number their chunks", "ids: true, chunkRelations: true"));
        } else if (!top.chunkList.isComplete() || !hasRelations) {
            missing.put(
                    Build.Part.CHUNK_RELATIONS,
                    turnOn("do not say which chunk loads which", "chunks: true, chunkRelations: true"));
        }
        Optional<String> moduleGap = moduleGap(top);
        moduleGap.ifPresent(gap -> missing.put(Build.Part.MODULES, gap));
        if (moduleGap.isPresent() || !hasDependencies(top)) {
            missing.put(
                    Build.Part.DEPENDENCIES,
                    moduleGap.isPresent() && top.reasonList.present
                            ? moduleGap.get()
                            : turnOn("do not list every import", "reasons: true, reasonsSpace: Infinity"));
        }
        return Collections.unmodifiableMap(missing);
    }

    /**
     * Returns a doubt if the stats omit child compilations and list a script that is in no chunk and was not copied.
     * Such a script may come from a child compilation, as a service worker does.
     */
    static List<Doubt> doubts(RawCompilation top, List<AssetFacts> assets, List<ChunkFacts> chunks) {
        if (top.listsChildren || !top.chunkList.isComplete() || !top.plugin.isEmpty()) {
            return List.of();
        }
        Set<String> inChunks =
                chunks.stream().flatMap(chunk -> chunk.files().stream()).collect(toSet());
        return assets.stream()
                .filter(asset -> asset.type() == AssetType.JS
                        && !inChunks.contains(asset.name())
                        && asset.traits().sourceFile() == null)
                .limit(1)
                .map(asset -> new Doubt(turnOn("do not say what is in " + asset.name(), "children: true"), true))
                .toList();
    }

    static boolean hasDependencies(RawCompilation top) {
        return top.modules.isEmpty()
                || (top.reasonList.isComplete()
                        && (top.modules.size() == 1
                                || top.modules.values().stream().anyMatch(module -> !module.reasons.isEmpty())));
    }

    private static Optional<String> assetGap(RawCompilation top, boolean hasFailed) {
        if (top.assetList.filtered) {
            return Optional.of(turnOn(
                    "leave out some assets",
                    "assets: true, cachedAssets: true, assetsSpace: Infinity, excludeAssets: []"));
        }
        boolean listsNone = top.assets.isEmpty() && top.chunks.stream().anyMatch(chunk -> !chunk.files.isEmpty());
        if (hasFailed && top.assetList.present && top.assets.isEmpty()) {
            return Optional.of("The build failed and emitted nothing. Fix its errors first.");
        }
        if (!top.assetList.present || listsNone || (top.assets.isEmpty() && !top.modules.isEmpty())) {
            return Optional.of(turnOn("have no list of assets", "assets: true, cachedAssets: true"));
        }
        return Optional.empty();
    }

    private static Optional<String> moduleGap(RawCompilation top) {
        boolean inChunks = top.chunkList.isComplete()
                && !top.modules.isEmpty()
                && top.chunks.stream().allMatch(chunk -> chunk.moduleList.isComplete());
        boolean isVersionFour = top.version != null && top.version.startsWith("4.");
        String noLimit = isVersionFour ? "maxModules" : "modulesSpace";
        boolean isEmptyBuild = top.assets.isEmpty() && top.chunks.isEmpty();
        if (!inChunks && !(top.moduleList.isComplete() && (!top.modules.isEmpty() || isEmptyBuild))) {
            boolean isPartial = top.moduleList.filtered || !top.modules.isEmpty();

            return Optional.of(
                    isPartial
                            ? turnOn(
                                    "leave out some modules",
                                    "modules: true, cachedModules: true, " + noLimit + ": Infinity, excludeModules: []")
                            : turnOn("have no list of modules", "modules: true"));
        }
        if (top.modules.values().stream()
                .anyMatch(module ->
                        module.membersFiltered || (module.members.isEmpty() && ModuleName.isConcatenation(module)))) {
            return Optional.of(turnOn(
                    "leave out members of concatenated modules",
                    "nestedModules: true, " + (isVersionFour ? "maxModules" : "orphanModules: true, nestedModulesSpace")
                            + ": Infinity, excludeModules: []"));
        }
        if (!inChunks && !top.modulesNameTheirChunks && !top.modules.isEmpty()) {
            return Optional.of(turnOn("do not say which modules are in chunks", "ids: true"));
        }
        return Optional.empty();
    }

    private static String turnOn(String lack, String options) {
        return "The stats " + lack + ": set the stats options `" + options + "`.";
    }
}
