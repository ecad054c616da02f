package dev.bundledoctor.internal.saving;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.graph.Hold;
import dev.bundledoctor.internal.emitted.Placement;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Knows the chunks whose modules a setting chooses, such as Rollup's {@code manualChunks} or a named cache group. */
final class ManualChunks {
    private final BuildFacts build;
    private final Placement placement;
    private final Lazy<Map<Integer, Hold.Kind>> kinds = new Lazy<>(this::classify);
    private final Map<List<Object>, Optional<ChunkedLoad>> loads = new ConcurrentHashMap<>();

    ManualChunks(BuildFacts build, Placement placement) {
        this.build = build;
        this.placement = placement;
    }

    /** Returns the kind of each manual chunk, by the chunk's index. */
    Map<Integer, Hold.Kind> kinds() {
        return kinds.get();
    }

    /** Returns a load with its manual chunks of some kinds, or nothing if it has none of them. */
    Optional<ChunkedLoad> in(Retention load, Set<Hold.Kind> wanted) {
        return loads.computeIfAbsent(List.of(load, wanted), unused -> {
            List<Integer> chunks = kinds().keySet().stream()
                    .filter(chunk -> wanted.contains(kinds().get(chunk)) && isIn(load, chunk))
                    .toList();
            return chunks.isEmpty() ? Optional.empty() : Optional.of(new ChunkedLoad(build, load, chunks));
        });
    }

    boolean isIn(Retention load, int chunk) {
        return placement.assetsOfChunk(chunk).stream().anyMatch(load::holdsAsset);
    }

    private Map<Integer, Hold.Kind> classify() {
        Set<String> entries = build.entries().stream()
                .flatMap(entry -> Stream.of(entry.id(), entry.name()))
                .collect(toSet());
        Map<Integer, Hold.Kind> byChunk = new TreeMap<>();
        for (int index = 0; index < build.chunks().size(); index++) {
            ChunkFacts chunk = build.chunks().get(index);
            // Stats do not tell a cache group with `chunks: 'all'`, which keeps lazy code, from one with 'initial'.
            boolean isCacheGroup = build.maker().has(BundlerTrait.NAMES_CHUNKS_BY_SETTINGS)
                    && chunk.initial()
                    && !chunk.names().isEmpty()
                    && Collections.disjoint(chunk.names(), entries);
            if (chunk.manual() == ChunkFacts.Manual.CERTAIN) {
                boolean isSheet = placement.assetsOfChunk(index).stream()
                        .allMatch(asset -> build.assets().get(asset).type() == AssetType.CSS);
                byChunk.put(index, isSheet ? Hold.Kind.SINGLE_STYLE_SHEET : Hold.Kind.MANUAL_CHUNK);
            } else if (chunk.manual() == ChunkFacts.Manual.LIKELY || isCacheGroup) {
                byChunk.put(index, Hold.Kind.LIKELY_MANUAL_CHUNK);
            }
        }
        return byChunk;
    }
}
