package dev.bundledoctor.internal.attribution;

import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.internal.facts.Fingerprint;
import dev.bundledoctor.internal.facts.Recorded;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An asset's bytes, shared out among its modules and named remainders. They add up to its length. */
public final class Shares {
    public static final String RUNTIME = "runtime";
    public static final String WRAPPERS = "wrappers";
    static final String MAP_LINK = "source map link";
    public static final String UNATTRIBUTED = "unattributed";

    private final SortedMap<Integer, Long> modules = new TreeMap<>();
    private final SortedMap<String, Long> remainders = new TreeMap<>();
    private final Set<Integer> estimated = new HashSet<>();

    private final Set<Integer> moved = new HashSet<>();

    private final Lazy<Index> index = new Lazy<>(() -> new Index(modules));

    Shares() {}

    static Shares of(Recorded.Sizes recorded) {
        if (recorded.parts() == null) {
            throw new MissingDataException(
                    "The snapshot was made without the emitted files. Make it again with --dist.");
        }
        Shares shares = new Shares();
        shares.modules.putAll(recorded.parts());
        shares.remainders.putAll(recorded.remainders());
        shares.estimated.addAll(recorded.estimated());
        shares.moved.addAll(recorded.moved());
        return shares;
    }

    static Shares of(Recorded.Parts recorded) {
        Shares shares = new Shares();
        shares.modules.putAll(recorded.modules());
        shares.remainders.putAll(recorded.remainders());
        return shares;
    }

    Recorded.Sizes record(Map<Measure, Long> totals, Recorded.@Nullable Parts gzip, @Nullable Fingerprint fingerprint) {
        return new Recorded.Sizes(
                totals,
                modules(),
                estimated.stream().sorted().toList(),
                moved.stream().sorted().toList(),
                remainders(),
                gzip,
                fingerprint);
    }

    public Map<Integer, Long> modules() {
        return Collections.unmodifiableMap(modules);
    }

    /** Returns a module's bytes, once all are shared out. The report asks dozens of times for each module. */
    public long bytesOf(int module) {
        Index known = index.get();
        int at = Arrays.binarySearch(known.modules, module);
        return at < 0 ? 0 : known.bytes[at];
    }

    public Map<String, Long> remainders() {
        return Collections.unmodifiableMap(remainders);
    }

    public boolean isEstimated(int module) {
        return estimated.contains(module);
    }

    boolean isMostlyEstimated() {
        return 2
                        * estimated.stream()
                                .mapToLong(module -> modules.getOrDefault(module, 0L))
                                .sum()
                > total();
    }

    /** Tells whether a module's size is an estimate only because the minifier moved its code into an importer. */
    boolean isMoved(int module) {
        return moved.contains(module);
    }

    void markMoved(List<Integer> some) {
        moved.addAll(some);
    }

    void add(int module, long bytes, boolean isEstimated) {
        modules.merge(module, bytes, Long::sum);
        if (isEstimated) {
            estimated.add(module);
        }
    }

    void addRemainder(String name, long bytes) {
        if (bytes > 0) {
            remainders.merge(name, bytes, Long::sum);
        }
    }

    /** Shares bytes among modules by weight. If there are several modules, their shares are marked as estimates. */
    void apportion(long bytes, List<Integer> among, IntToLongFunction weight, boolean isEstimated) {
        if (among.size() == 1) {
            add(among.get(0), bytes, isEstimated);
            return;
        }
        Scale scale = new Scale(
                among.stream()
                        .mapToLong(module -> weight.applyAsLong(module) + 1)
                        .sum(),
                bytes);
        among.forEach(
                module -> add(module, scale.next(weight.applyAsLong(module) + 1), isEstimated || among.size() > 1));
    }

    public long total() {
        return Stream.concat(modules.values().stream(), remainders.values().stream())
                .mapToLong(Long::longValue)
                .sum();
    }

    /**
     * Returns the shares, each multiplied by its module's factor. The remainders use the factor of {@link
     * Layout#NOBODY}.
     */
    Shares weighted(IntToDoubleFunction factor) {
        Shares weighted = new Shares();
        modules.forEach(
                (module, bytes) -> weighted.modules.put(module, Math.round(bytes * factor.applyAsDouble(module))));
        remainders.forEach((name, bytes) ->
                weighted.remainders.put(name, Math.round(bytes * factor.applyAsDouble(Layout.NOBODY))));
        return weighted;
    }

    /** Returns the same shares of another total, such as the compressed size. */
    Shares scaledTo(long total) {
        Shares scaled = new Shares();
        scaled.estimated.addAll(estimated);
        Scale scale = new Scale(total(), total);
        modules.forEach((module, bytes) -> scaled.modules.put(module, scale.next(bytes)));
        remainders.forEach((name, bytes) -> scaled.remainders.put(name, scale.next(bytes)));
        if (total() == 0) {
            scaled.addRemainder(WRAPPERS, total);
        }
        return scaled;
    }

    private static final class Index {
        final int[] modules;
        final long[] bytes;

        Index(SortedMap<Integer, Long> byModule) {
            modules = byModule.keySet().stream().mapToInt(Integer::intValue).toArray();
            bytes = byModule.values().stream().mapToLong(Long::longValue).toArray();
        }
    }

    /** Rounds the running sum rather than each part, so that the parts add up exactly. */
    private static final class Scale {
        private final long from;
        private final long to;
        private long seen;
        private long given;

        Scale(long from, long to) {
            this.from = from;
            this.to = to;
        }

        long next(long part) {
            seen += part;
            long before = given;
            given = from == 0 ? 0 : seen == from ? to : Math.round((double) seen / from * to);
            return given - before;
        }
    }
}
