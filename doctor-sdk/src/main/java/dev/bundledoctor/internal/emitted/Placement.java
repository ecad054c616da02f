package dev.bundledoctor.internal.emitted;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.tools.support.Indexes;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Tells which emitted file holds which chunk's code and which modules. It uses the facts alone and reads no file.
 * Assets, chunks and modules are given by their index in the facts.
 */
public final class Placement {
    private final BuildFacts build;
    private final List<List<ChunkFacts.Unit>> units = new ArrayList<>();
    private final List<List<Integer>> assetsOfChunk = new ArrayList<>();
    private final List<Lazy<List<Integer>>> modulesOfAsset;
    private final Lazy<List<List<Integer>>> assetsOfModule;
    private final Lazy<List<List<Integer>>> chunksOfAsset;
    private final Lazy<List<List<Integer>>> parentsOfChunk;

    public Placement(BuildFacts build) {
        this.build = build;
        Map<String, Integer> indexes = new HashMap<>();
        for (AssetFacts asset : build.assets()) {
            indexes.put(asset.name(), units.size());
            units.add(new ArrayList<>());
        }
        for (ChunkFacts chunk : build.chunks()) {
            List<Integer> assets = chunk.files().stream()
                    .filter(indexes::containsKey)
                    .map(indexes::get)
                    .toList();
            assetsOfChunk.add(assets);
            for (int asset : assets) {
                chunk.units().stream()
                        .filter(unit -> holds(build.assets().get(asset), unit))
                        .forEach(units.get(asset)::add);
            }
        }
        modulesOfAsset =
                units.stream().map(own -> new Lazy<>(() -> modulesAmong(own))).toList();
        assetsOfModule = new Lazy<>(() -> Indexes.invert(build.modules().size(), units.size(), this::modulesIn));
        chunksOfAsset = new Lazy<>(() -> Indexes.invert(units.size(), assetsOfChunk.size(), assetsOfChunk::get));
        parentsOfChunk = new Lazy<>(() -> Indexes.invert(
                assetsOfChunk.size(),
                assetsOfChunk.size(),
                chunk -> build.chunks().get(chunk).children()));
    }

    public List<ChunkFacts.Unit> unitsIn(int asset) {
        return units.get(asset);
    }

    /** Returns the modules of a file, sorted. */
    public List<Integer> modulesIn(int asset) {
        return modulesOfAsset.get(asset).get();
    }

    public List<Integer> assetsOfChunk(int chunk) {
        return assetsOfChunk.get(chunk);
    }

    public List<Integer> assetsOfModule(int module) {
        return assetsOfModule.get().get(module);
    }

    public List<Integer> chunksOfAsset(int asset) {
        return chunksOfAsset.get().get(asset);
    }

    /** Returns the chunks that can load a chunk. */
    public List<Integer> parentsOfChunk(int chunk) {
        return parentsOfChunk.get().get(chunk);
    }

    /** Returns a matcher from the source names in a file's source map to the modules of that file. */
    public SourceNames namesIn(int asset) {
        Set<String> paths = modulesIn(asset).stream()
                .map(module -> build.modules().get(module).path())
                .collect(toSet());
        return new SourceNames(build, build.assets().get(asset).name(), paths);
    }

    /** A chunk may have a script, a style sheet and a WebAssembly file, and each unit lands in one of them. */
    private boolean holds(AssetFacts asset, ChunkFacts.Unit unit) {
        AssetType type = asset.type();
        boolean holdsCode = type == AssetType.JS
                || type == AssetType.CSS
                || asset.evidence().moduleBytes() != null;
        return holdsCode
                && unit.isStyle() == (type == AssetType.CSS)
                && (type != AssetType.WASM
                        || unit.modules().stream()
                                .anyMatch(module ->
                                        build.modules().get(module).path().endsWith(".wasm")));
    }

    private static List<Integer> modulesAmong(List<ChunkFacts.Unit> units) {
        return units.stream()
                .flatMap(unit -> unit.modules().stream())
                .distinct()
                .sorted()
                .toList();
    }
}
