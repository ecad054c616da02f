package dev.bundledoctor.internal.emitted;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.AssetNames;
import dev.bundledoctor.internal.facts.Fingerprint;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.facts.Recorded;
import dev.bundledoctor.internal.source.Sources;
import dev.bundledoctor.internal.tools.support.Attempt;
import dev.bundledoctor.internal.tools.support.Digests;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes the fingerprints of a build's scripts and style sheets, and notes which files each one names. */
public final class AssetPrints {
    /** Part of the snapshot format: a digest of another length would differ from every stored one. */
    private static final int DIGEST_BYTES = 8;

    private static final Pattern WORD = Pattern.compile("[\\w$-]{5,}");
    private static final Pattern STYLE_COMMENT = Pattern.compile("(?s)/\\*.*?\\*/");
    /**
     * Chosen for speed. A longer string is data, such as an inlined picture, and is not searched for the names of
     * files.
     */
    private static final int LONGEST_NAME = 500;

    /** A fingerprint, and the assets whose hashes the file holds. */
    public record Print(Fingerprint fingerprint, List<Integer> named) {}

    private final Emitted emitted;
    private final Sources sources;
    private final Lazy<Map<String, Integer>> byHash = new Lazy<>(this::indexHashes);
    private final Lazy<int[]> hashLengths = new Lazy<>(() ->
            byHash.get().keySet().stream().mapToInt(String::length).distinct().toArray());
    private final Map<Integer, Attempt<Print>> prints = new ConcurrentHashMap<>();

    public AssetPrints(Emitted emitted, Sources sources) {
        this.emitted = emitted;
        this.sources = sources;
    }

    /** Returns the fingerprint of a script or style sheet whose file is at hand, and nothing for any other asset. */
    public Optional<Fingerprint> fingerprintIfKnown(int asset) {
        AssetType type = emitted.asset(asset).type();
        return type == AssetType.JS || type == AssetType.CSS
                ? MissingDataException.attempt(() -> of(asset).fingerprint())
                : Optional.empty();
    }

    public Print of(int asset) {
        return prints.computeIfAbsent(asset, unused -> new Attempt<>(() -> take(asset)))
                .get();
    }

    private Print take(int index) {
        Recorded recorded = emitted.build().recorded();
        AssetFacts asset = emitted.asset(index);
        if (recorded != null) {
            Fingerprint kept = recorded.assets().get(index).fingerprint();
            if (kept == null) {
                throw new MissingDataException(
                        "The snapshot does not tell what its files held. Make it again with `doctor snapshot`, with the emitted files at hand.");
            }
            return new Print(kept, List.of());
        }
        byte[] code = emitted.files().read(asset);
        Set<Integer> named = new LinkedHashSet<>();
        UnaryOperator<String> plain = text ->
                WORD.matcher(text).replaceAll(word -> Matcher.quoteReplacement(withoutHashes(word.group(), named)));
        String whole = Digests.hex(code, DIGEST_BYTES);
        Fingerprint print;
        if (asset.type() == AssetType.CSS) {
            String sheet = Digests.hex(
                    plain.apply(STYLE_COMMENT.matcher(new String(code, UTF_8)).replaceAll(""))
                            .getBytes(UTF_8),
                    DIGEST_BYTES);
            print = new Fingerprint(whole, sheet, sheet, sheet, null);
        } else {
            Skeleton script = Skeleton.of(
                    code, text -> text.length() > LONGEST_NAME || text.length() < 7 ? text : plain.apply(text));
            print = new Fingerprint(
                    whole,
                    Long.toHexString(script.withoutHashes()),
                    Long.toHexString(script.withoutIds()),
                    Long.toHexString(script.withoutNames()),
                    ownSources(index));
        }
        named.remove(index);
        return new Print(print, List.copyOf(named));
    }

    private String withoutHashes(String word, Set<Integer> named) {
        for (int length : hashLengths.get()) {
            for (int start = 0; start + length <= word.length(); start++) {
                boolean mayStart = start == 0 || "-_".indexOf(word.charAt(start - 1)) >= 0;
                Integer asset = mayStart ? byHash.get().get(word.substring(start, start + length)) : null;
                if (asset != null) {
                    named.add(asset);
                    return word.substring(0, start) + word.substring(start + length);
                }
            }
        }
        return word;
    }

    private Map<String, Integer> indexHashes() {
        Map<String, Integer> assets = new HashMap<>();
        for (int index = 0; index < emitted.build().assets().size(); index++) {
            AssetFacts asset = emitted.asset(index);
            for (String hash : asset.type().isDownloaded() ? AssetNames.hashesOf(asset) : List.<String>of()) {
                assets.putIfAbsent(hash, index);
            }
        }
        return assets;
    }

    /**
     * Digests the sources of the user's modules in an asset. Returns null for the base of a comparison, because its
     * files may have been edited since it was built.
     */
    private @Nullable String ownSources(int asset) {
        if (sources.project().mayHaveMovedOn() || !emitted.build().has(Build.Part.MODULES)) {
            return null;
        }
        List<Optional<String>> texts = emitted.placement().modulesIn(asset).stream()
                .filter(sources.ownership()::isOwnCode)
                .sorted(Comparator.comparing(this::keyOf))
                .map(module -> sources.texts()
                        .source(module)
                        .map(source -> source.content().replace("\r\n", "\n")))
                .toList();
        return texts.contains(Optional.<String>empty())
                ? null
                : Digests.hex(
                        texts.stream()
                                .map(Optional::orElseThrow)
                                .collect(joining("\0"))
                                .getBytes(UTF_8),
                        DIGEST_BYTES);
    }

    private String keyOf(int module) {
        ModuleFacts facts = emitted.build().modules().get(module);
        return sources.project().shown(facts) + facts.variant();
    }
}
