package dev.bundledoctor.internal.attribution;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.emitted.Emitted;
import dev.bundledoctor.internal.emitted.EmittedFiles;
import dev.bundledoctor.internal.emitted.SourceNames;
import dev.bundledoctor.internal.emitted.compress.Recompression;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.facts.Fingerprint;
import dev.bundledoctor.internal.facts.Recorded;
import dev.bundledoctor.internal.tools.compress.Compression;
import dev.bundledoctor.internal.tools.compress.Gzip;
import dev.bundledoctor.internal.tools.sourcemap.SourceMap;
import dev.bundledoctor.internal.tools.support.Attempt;
import java.io.IOException;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sizes of one asset and of its parts, each worked out once. */
public final class AssetSizes {
    /**
     * Chosen by judgement. If the bundler's counts exceed the file by more than 2%, a later step has rewritten the
     * file.
     */
    private static final double MOST_OVERCOUNT = 1.02;
    /**
     * Derived: six modules are in the order of their paths by chance in one of 720 cases. A longer list in that order
     * is taken to have been sorted by a tool.
     */
    private static final int MOST_SORTED_BY_CHANCE = 5;

    /** The file's bytes by owner, and their places in the file if those can be found. */
    private record Attributed(Shares shares, Supplier<Optional<Layout>> layout) {}

    private final BuildFacts build;
    private final AssetFacts asset;
    private final List<ChunkFacts.Unit> units;
    private final EmittedFiles files;
    private final Map<Measure, Attempt<Long>> totals = new EnumMap<>(Measure.class);
    private final Map<Measure, Attempt<Shares>> shares = new EnumMap<>(Measure.class);
    private final Attempt<byte[]> deflated;
    private final Attempt<Optional<Prices>> prices = new Attempt<>(this::price);
    private final Supplier<List<Integer>> modules;
    private Attempt<Attributed> attributed = new Attempt<>(this::attribute);
    private boolean hasRecordedPrices;

    AssetSizes(Emitted emitted, int index, Gzip gzip) {
        this.build = emitted.build();
        this.asset = emitted.asset(index);
        this.units = emitted.placement().unitsIn(index);
        this.modules = () -> emitted.placement().modulesIn(index);
        this.files = emitted.files();

        Supplier<byte[]> deflate = () -> gzip.deflate(downloaded());
        this.deflated = new Attempt<>(deflate);
        totals.put(Measure.SOURCE, new Attempt<>(this::sourceBytes));
        totals.put(Measure.PARSED, new Attempt<>(() -> files.length(asset)));
        totals.put(
                Measure.GZIP,
                new Attempt<>(() -> Compression.gzipLength(units.isEmpty() ? deflate.get() : deflated.get())));
        totals.put(Measure.BROTLI, new Attempt<>(() -> Compression.brotli(downloaded())));
        shares.put(Measure.PARSED, new Attempt<>(() -> attributed.get().shares()));
        shares.put(
                Measure.GZIP,
                new Attempt<>(() -> prices.get()
                        .map(known -> known.shares(shares(Measure.PARSED), total(Measure.GZIP)))
                        .orElseGet(() -> shares(Measure.PARSED).scaledTo(total(Measure.GZIP)))));
        shares.put(
                Measure.BROTLI,
                new Attempt<>(() -> MissingDataException.attempt(() -> shares(Measure.GZIP))
                        .orElseGet(() -> shares(Measure.PARSED))
                        .scaledTo(total(Measure.BROTLI))));
    }

    /** Takes the measurements from a snapshot in place of the files. */
    void restore(Recorded.Sizes recorded, boolean hasSameGzipLevel) {
        for (Measure measure : List.of(Measure.GZIP, Measure.BROTLI)) {
            Optional<Long> bytes = Optional.ofNullable(recorded.totals().get(measure))
                    .filter(known -> hasSameGzipLevel || measure != Measure.GZIP);
            totals.put(
                    measure,
                    new Attempt<>(
                            () -> bytes.orElseThrow(
                                    () -> new MissingDataException(
                                            "The snapshot has no " + measure
                                                    + " sizes that fit this config. Make it again with this config and the emitted files at hand."))));
        }
        attributed = new Attempt<>(() -> new Attributed(Shares.of(recorded), Optional::empty));
        Recorded.Parts gzip = recorded.gzip();
        if (gzip != null) {
            hasRecordedPrices = true;
            shares.put(Measure.GZIP, new Attempt<>(() -> Shares.of(gzip).scaledTo(total(Measure.GZIP))));
        }
    }

    /** Returns the measurements for a snapshot. */
    public Recorded.Sizes record(Set<Measure> measures, @Nullable Fingerprint fingerprint) {
        Map<Measure, Long> compressed = new EnumMap<>(Measure.class);
        Stream.of(Measure.GZIP, Measure.BROTLI)
                .filter(measures::contains)
                .forEach(measure -> MissingDataException.attempt(() -> total(measure))
                        .ifPresent(bytes -> compressed.put(measure, bytes)));
        Optional<Recorded.Parts> gzip = MissingDataException.attempt(() -> shares(Measure.GZIP))
                .filter(parts -> !isApportioned(Measure.GZIP))
                .map(parts -> new Recorded.Parts(parts.modules(), parts.remainders()));
        return MissingDataException.attempt(
                        () -> shares(Measure.PARSED).record(compressed, gzip.orElse(null), fingerprint))
                .orElseGet(
                        () -> new Recorded.Sizes(compressed, null, List.of(), List.of(), Map.of(), null, fingerprint));
    }

    public long total(Measure measure) {
        return requireNonNull(totals.get(measure)).get();
    }

    /** Returns the shares by any measure but the source size, which belongs to modules rather than to files. */
    public Shares shares(Measure measure) {
        return requireNonNull(shares.get(measure)).get();
    }

    /**
     * Tells whether a compressed size is split among the modules in proportion to another measure, and not by how well
     * each module really compresses.
     */
    public boolean isApportioned(Measure measure) {
        return modules().size() > 1
                && (measure == Measure.BROTLI
                        || (measure == Measure.GZIP
                                && !hasRecordedPrices
                                && prices.get().isEmpty()));
    }

    /** Returns where in the file each module's bytes are, if a module table, a map or the bundler's counts tell. */
    public Optional<Layout> layout() {
        return attributed.get().layout().get();
    }

    /** Returns what each stretch of the file costs in its gzip. That needs a {@link #layout()}. */
    public Recompression.Pricing prices() {
        return prices.get().orElseThrow();
    }

    private List<Integer> modules() {
        return modules.get();
    }

    private long sourceBytes() {
        requireModules();
        if (modules().isEmpty() && asset.type() != AssetType.JS) {
            throw new MissingDataException(asset.name() + " is not made of modules, so it has no source size.");
        }
        return modules().stream()
                .mapToLong(module -> build.modules().get(module).sourceSize())
                .sum();
    }

    /** Returns the bytes of a file that visitors download. */
    public byte[] downloaded() {
        if (!asset.type().isDownloaded()) {
            throw new MissingDataException(asset.name() + " is no download, so it is not compressed.");
        }
        return files.read(asset);
    }

    private Optional<Prices> price() {
        return units.isEmpty()
                ? Optional.empty()
                : layout().map(layout -> new Prices(layout, deflated.get(), this::downloaded));
    }

    private Attributed attribute() {
        requireModules();
        if (!units.isEmpty()) {
            files.requireAsStated(asset);
        }
        Map<Integer, Long> counted = asset.evidence().moduleBytes();
        if (counted == null && (!units.isEmpty() || asset.type() == AssetType.JS)) {
            return readOff();
        }
        Map<Integer, Long> claimed = requireNonNullElse(counted, Map.of());
        long length = total(Measure.PARSED);
        // A later step, such as Angular's chunk optimizer, has shrunk the file since the bundler counted.
        boolean isOutdated =
                claimed.values().stream().mapToLong(Long::longValue).sum() > length * MOST_OVERCOUNT;
        Optional<Attributed> mapped = isOutdated
                ? MissingDataException.attempt(() -> files.read(asset)).flatMap(this::byMap)
                : Optional.empty();
        if (mapped.isPresent() && !mapped.get().shares().isMostlyEstimated()) {
            return mapped.get();
        }
        Shares known = new Shares();
        claimed.forEach((module, bytes) -> known.add(module, bytes, isOutdated && claimed.size() > 1));
        // If only a source map names the modules, the bytes left over may be any code, and not just wrappers.
        boolean isGlue = counted != null && !build.missing().containsKey(Build.Part.DEPENDENCIES);
        known.addRemainder(isGlue ? Shares.WRAPPERS : Shares.UNATTRIBUTED, length - known.total());
        Shares fitted = known.total() > length ? known.scaledTo(length) : known;
        if (counted == null) {
            return new Attributed(fitted, Optional::empty);
        }
        return new Attributed(fitted, new Attempt<>(() -> placeCounted(counted, fitted)));
    }

    /**
     * Lays out the modules whose bytes the bundler counted. The bundler lists them in the file's order, but a tool may
     * have sorted the stats since, so the order of the source map's sources is preferred.
     */
    private Optional<Layout> placeCounted(Map<Integer, Long> counted, Shares fitted) {
        byte[] code = files.read(asset);
        List<Integer> listed = counted.keySet().stream()
                .filter(module -> counted.getOrDefault(module, 0L) > 0)
                .toList();
        List<Integer> mapped = inOrderOfMap(listed, code);
        List<String> paths = listed.stream()
                .map(module -> build.modules().get(module).path())
                .toList();
        boolean looksSorted = paths.size() > MOST_SORTED_BY_CHANCE
                && paths.equals(paths.stream().sorted().toList());
        if (mapped.size() < listed.size()
                && (looksSorted
                        || !mapped.equals(listed.stream()
                                .filter(Set.copyOf(mapped)::contains)
                                .toList()))) {
            return Optional.empty();
        }
        Map<Integer, Long> ordered = new LinkedHashMap<>();
        (mapped.size() == listed.size() ? mapped : listed)
                .forEach(module -> ordered.put(module, fitted.bytesOf(module)));
        return CountedLayout.of(ordered, fitted, code);
    }

    private List<Integer> inOrderOfMap(List<Integer> some, byte[] code) {
        Map<String, Integer> byPath = some.stream()
                .collect(toMap(module -> build.modules().get(module).path(), module -> module, (one, other) -> one));
        SourceNames names = new SourceNames(build, asset.name(), byPath.keySet());
        try {
            return (some.size() < 2 ? Optional.<SourceMap>empty() : files.map(asset, code, false))
                    .stream()
                            .flatMap(map -> map.sources().stream())
                            .flatMap(source -> names.match(source).stream())
                            .map(byPath::get)
                            .filter(Objects::nonNull)
                            .distinct()
                            .toList();
        } catch (IOException unusable) {
            return List.of();
        }
    }

    private Attributed readOff() {
        byte[] code = files.read(asset);
        return byMap(code).orElseGet(() -> {
            Attribution unmapped = new Attribution(build, asset, units, code);
            return new Attributed(unmapped.withoutMap(), unmapped.layout());
        });
    }

    private Optional<Attributed> byMap(byte[] code) {
        try {
            Optional<SourceMap> map = files.map(asset, code, false);
            if (map.isPresent()) {
                Attribution mapped = new Attribution(build, asset, units, code);
                return Optional.of(new Attributed(mapped.withMap(map.get()), mapped.layout()));
            }
        } catch (IOException unusable) {
            files.noteUnusableMap(asset, unusable);
        }
        return Optional.empty();
    }

    private void requireModules() {
        build.require(Build.Part.MODULES);
        build.require(Build.Part.CHUNKS);
    }
}
