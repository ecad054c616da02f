package dev.bundledoctor.internal.check.diff;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.CacheChange;
import dev.bundledoctor.internal.emitted.AssetPrints;
import dev.bundledoctor.internal.facts.Fingerprint;
import dev.bundledoctor.internal.model.BuildModel;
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

    private final BuildModel head;
    private final List<Asset> later;
    private final Map<String, Fingerprint> earlierByName = new HashMap<>();
    private final Map<String, List<Fingerprint>> earlierByShape = new HashMap<>();

    CacheComparison(BuildModel base, BuildModel head) {
        this.head = head;
        this.later = codeOf(head);
        List<Asset> earlier = codeOf(base);
        Parallel.run(Stream.<Runnable>concat(
                        earlier.stream().map(asset -> () -> printOf(base, asset)),
                        later.stream().map(asset -> () -> printOf(head, asset)))
                .toList());
        for (Asset asset : earlier) {
            Fingerprint print = printOf(base, asset).fingerprint();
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
                        || before.whole()
                                .equals(printOf(head, asset).fingerprint().whole()));
    }

    private CacheChange.Refetch explain(Asset asset) {
        Fingerprint now = printOf(head, asset).fingerprint();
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
                printOf(head, asset).named().stream()
                        .map(head.chunkGraph().assets()::get)
                        .filter(named -> !earlierByName.containsKey(named.name()))
                        // A file whose own code changed is the better explanation, as it is nearer to the edit.
                        .min(Comparator.comparing(named -> later.contains(named)
                                && earlierByShape.containsKey(
                                        printOf(head, named).fingerprint().withoutNames())))
                        .map(named -> new CacheChange.Refetch(
                                asset, CacheChange.Cause.HASH, "It names " + named.name() + ", whose hash changed."))
                        .orElseGet(() -> new CacheChange.Refetch(
                                asset, CacheChange.Cause.NAME, "Its code is the same, under another name."));
        };
    }

    private static AssetPrints.Print printOf(BuildModel build, Asset asset) {
        return build.stages().prints().of(build.indexOf(asset));
    }

    private static List<Asset> codeOf(Build build) {
        return build.chunkGraph().assets().stream()
                .filter(asset -> (asset.type() == AssetType.JS || asset.type() == AssetType.CSS)
                        && asset.inlinedInto().isEmpty())
                .toList();
    }
}
