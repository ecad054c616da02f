package dev.bundledoctor.internal.check.diff;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.CacheChange;
import dev.bundledoctor.internal.facts.Fingerprint;
import dev.bundledoctor.internal.tools.support.Parallel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Tells why each script and style sheet of the later build is not in a returning visitor's cache. */
final class CacheComparison {
    private static final List<Map.Entry<CacheChange.Cause, Function<Fingerprint, String>>> BLIND_SPOTS = List.of(
            Map.entry(CacheChange.Cause.HASH, Fingerprint::withoutHashes),
            Map.entry(CacheChange.Cause.IDS, Fingerprint::withoutIds),
            Map.entry(CacheChange.Cause.EXPORTS, Fingerprint::withoutNames));

    private final Comparison.Insight insight;
    private final List<Asset> later;
    private final Map<String, Fingerprint> earlierByName = new HashMap<>();
    private final Map<String, List<Fingerprint>> earlierByShape = new HashMap<>();

    CacheComparison(Build base, Build head, Comparison.Insight insight) {
        this.insight = insight;
        this.later = codeOf(head);
        List<Asset> earlier = codeOf(base);
        Parallel.run(Stream.concat(earlier.stream(), later.stream())
                .<Runnable>map(asset -> () -> insight.fingerprint(asset))
                .toList());
        for (Asset asset : earlier) {
            Fingerprint print = insight.fingerprint(asset);
            earlierByName.put(asset.name(), print);
            earlierByShape
                    .computeIfAbsent(print.withoutNames(), unused -> new ArrayList<>())
                    .add(print);
        }
    }

    CacheChange result() {
        return new CacheChange(
                later.stream().filter(this::isKept).toList(),
                later.stream()
                        .filter(asset -> !isKept(asset))
                        .sorted(Comparator.comparingLong(asset -> -asset.size().rank()))
                        .map(this::explain)
                        .toList());
    }

    /** A file with no hash keeps its name, and is fetched again once its content differs. */
    private boolean isKept(Asset asset) {
        Fingerprint before = earlierByName.get(asset.name());
        return before != null
                && (asset.hasHash()
                        || before.whole().equals(insight.fingerprint(asset).whole()));
    }

    private CacheChange.Refetch explain(Asset asset) {
        Fingerprint now = insight.fingerprint(asset);
        // An edit that swaps two variables or changes a number can look like the bundler's own doing.
        List<Fingerprint> alike = earlierByShape.getOrDefault(now.withoutNames(), List.of()).stream()
                .filter(before -> before.withoutHashes().equals(now.withoutHashes())
                        || before.ownSources() == null
                        || now.ownSources() == null
                        || before.ownSources().equals(now.ownSources()))
                .toList();
        CacheChange.Cause cause = BLIND_SPOTS.stream()
                .filter(spot -> alike.stream()
                        .map(spot.getValue())
                        .anyMatch(spot.getValue().apply(now)::equals))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(CacheChange.Cause.CODE);
        return switch (cause) {
            case CODE -> new CacheChange.Refetch(asset, cause, "It is new, or code in it changed.");
            case IDS -> new CacheChange.Refetch(asset, cause, "The ids of modules or chunks in it were renumbered.");
            case EXPORTS ->
                new CacheChange.Refetch(
                        asset, cause, "Exports that it takes or gives were renamed, or moved to other files.");
            case NAME, HASH ->
                insight.namedBy(asset).stream()
                        .filter(named -> !earlierByName.containsKey(named.name()))
                        // The nearer to the edit, the more it tells.
                        .min(Comparator.comparing(named -> later.contains(named)
                                && earlierByShape.containsKey(
                                        insight.fingerprint(named).withoutNames())))
                        .map(named -> new CacheChange.Refetch(
                                asset, CacheChange.Cause.HASH, "It names " + named.name() + ", whose hash changed."))
                        .orElseGet(() -> new CacheChange.Refetch(
                                asset, CacheChange.Cause.NAME, "Its code is the same, under another name."));
        };
    }

    private static List<Asset> codeOf(Build build) {
        return build.chunkGraph().assets().stream()
                .filter(asset -> (asset.type() == AssetType.JS || asset.type() == AssetType.CSS)
                        && asset.inlinedInto().isEmpty())
                .toList();
    }
}
