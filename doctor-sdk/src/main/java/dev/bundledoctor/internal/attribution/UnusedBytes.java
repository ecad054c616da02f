package dev.bundledoctor.internal.attribution;

import static java.util.Objects.requireNonNullElseGet;

import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.emitted.Emitted;
import dev.bundledoctor.internal.emitted.SourceNames;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.Ranges;
import dev.bundledoctor.internal.tools.sourcemap.SourceMap;
import dev.bundledoctor.internal.tools.sourcemap.Stretches;
import dev.bundledoctor.internal.tools.support.IntList;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.js.Position;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Carries the stretches of a file that did not run to its modules, and to the lines of their sources. */
public final class UnusedBytes {
    /** The mapped stretches of one module in one file, as the start, end, source line and source column of each in turn. */
    private record Mapped(Map<Integer, IntList> byModule) {}

    private static final int NUMBERS_OF_STRETCH = 4;

    private final Emitted emitted;
    private final List<AssetSizes> sizes;
    private final Map<Integer, Lazy<Mapped>> maps = new ConcurrentHashMap<>();

    UnusedBytes(Emitted emitted, List<AssetSizes> sizes) {
        this.emitted = emitted;
        this.sizes = sizes;
    }

    /** Returns each module's unused bytes in a file. The source map places a module where it can, and else the file's layout does. */
    public Map<Integer, Long> byModule(int asset, Ranges unused) {
        Map<Integer, Long> bytes = new HashMap<>();
        sizes.get(asset).shares(Measure.PARSED).modules().forEach((module, share) -> {
            IntList mapped = stretchesOf(asset, module);
            long length = 0;
            long idle = 0;
            for (int at = 0; at < mapped.size(); at += NUMBERS_OF_STRETCH) {
                length += mapped.get(at + 1) - mapped.get(at);
                idle += unused.bytesIn(mapped.get(at), mapped.get(at + 1));
            }
            // A map leaves out some modules, such as JSON, and gives their bytes to a neighbour.
            boolean isMapped = length * 2 > share && length < share * 2;
            long own = isMapped
                    ? Math.round(idle * Math.min(1, share / (double) length))
                    : byLayout(asset, module, share, unused);
            if (own > 0) {
                bytes.put(module, Math.min(own, share));
            }
        });
        return bytes;
    }

    /** Notes for each mapped place in a module's source whether any of its code in this file ran. */
    public void notePlaces(int asset, int module, Ranges unused, Map<Position, Boolean> hasRun) {
        IntList mapped = stretchesOf(asset, module);
        for (int at = 0; at < mapped.size(); at += NUMBERS_OF_STRETCH) {
            // A stretch may end in the comma or brace of the code around it, so its first byte decides.
            hasRun.merge(
                    new Position(mapped.get(at + 2), mapped.get(at + 3)),
                    unused.bytesIn(mapped.get(at), mapped.get(at) + 1) == 0,
                    Boolean::logicalOr);
        }
    }

    private long byLayout(int asset, int module, long share, Ranges unused) {
        return sizes.get(asset)
                .layout()
                .map(layout -> layout.stretchesOf(module).stream()
                        .mapToLong(cut -> unused.bytesIn(cut.start(), cut.end()))
                        .sum())
                .orElseGet(() ->
                        share * unused.bytes() / Math.max(1, sizes.get(asset).total(Measure.PARSED)));
    }

    private IntList stretchesOf(int asset, int module) {
        return requireNonNullElseGet(
                maps.computeIfAbsent(asset, unused -> new Lazy<>(() -> read(asset)))
                        .get()
                        .byModule()
                        .get(module),
                IntList::new);
    }

    private Mapped read(int index) {
        AssetFacts asset = emitted.asset(index);
        byte[] code = emitted.files().read(asset);
        Map<Integer, IntList> byModule = new HashMap<>();
        try {
            Optional<SourceMap> map = emitted.files().map(asset, code, false);
            if (map.isPresent()) {
                Map<String, Integer> byPath = new HashMap<>();
                emitted.placement()
                        .modulesIn(index)
                        .forEach(module -> byPath.putIfAbsent(
                                emitted.build().modules().get(module).path(), module));
                SourceNames names = emitted.placement().namesIn(index);
                List<Optional<IntList>> bySource = map.get().sources().stream()
                        .map(source -> names.match(source)
                                .map(byPath::get)
                                .map(module -> byModule.computeIfAbsent(module, unused -> new IntList())))
                        .toList();
                Stretches.forEach(
                        map.get(),
                        code,
                        (start, end, source, origin) -> bySource.get(source).ifPresent(own -> {
                            own.add(start);
                            own.add(end);
                            own.add(origin.line());
                            own.add(origin.column());
                        }));
            }
        } catch (IOException unusable) {
            emitted.files().noteUnusableMap(asset, unusable);
            byModule.clear();
        }
        return new Mapped(byModule);
    }
}
