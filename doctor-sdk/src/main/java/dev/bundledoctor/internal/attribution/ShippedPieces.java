package dev.bundledoctor.internal.attribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.internal.emitted.Emitted;
import dev.bundledoctor.internal.emitted.SourceNames;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.source.Sources;
import dev.bundledoctor.internal.tools.sourcemap.SourceMap;
import dev.bundledoctor.internal.tools.sourcemap.Stretches;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Position;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Cuts an emitted file into the pieces that each module's lines became. */
public final class ShippedPieces {
    /**
     * Chosen for reading. A minified source may be a single line, so a long line is cut into parts of this many
     * columns.
     */
    private static final int COLUMNS_OF_A_PART = 240;

    /** What one module's source became in the file. */
    public record OfModule(int module, Document source, List<Asset.ShippedCode.Piece> pieces) {}

    private static final class Run {
        final int start;
        final Position origin;
        int end;

        Run(int start, int end, Position origin) {
            this.start = start;
            this.end = end;
            this.origin = origin;
        }

        boolean continuesWith(int next, Position from) {
            return next == end
                    && from.line() == origin.line()
                    && (from.column() - 1) / COLUMNS_OF_A_PART == (origin.column() - 1) / COLUMNS_OF_A_PART;
        }
    }

    private ShippedPieces() {}

    public static List<OfModule> of(Emitted emitted, Sources sources, int index) {
        AssetFacts asset = emitted.asset(index);
        byte[] code = emitted.files().text(asset).getBytes(UTF_8);
        try {
            Optional<SourceMap> map = emitted.files().map(asset, code, true);
            return map.isEmpty() ? List.of() : byModule(emitted, sources, index, map.get(), code);
        } catch (IOException unusable) {
            emitted.files().noteUnusableMap(asset, unusable);
            return List.of();
        }
    }

    private static List<OfModule> byModule(Emitted emitted, Sources sources, int index, SourceMap map, byte[] code)
            throws IOException {
        Map<Integer, List<Run>> runs = new TreeMap<>();
        Stretches.forEach(map, code, (start, end, source, origin) -> {
            List<Run> own = runs.computeIfAbsent(source, unused -> new ArrayList<>());
            if (!own.isEmpty() && own.get(own.size() - 1).continuesWith(start, origin)) {
                own.get(own.size() - 1).end = end;
            } else {
                own.add(new Run(start, end, origin));
            }
        });
        SourceNames names = emitted.placement().namesIn(index);
        // An indexed map names a file once for each section, and a component once for each of its blocks.
        Map<String, List<Integer>> byPath = new HashMap<>();
        runs.keySet()
                .forEach(source -> names.match(map.sources().get(source))
                        .ifPresent(path -> byPath.computeIfAbsent(path, unused -> new ArrayList<>())
                                .add(source)));
        List<OfModule> shipped = new ArrayList<>();
        for (int module : emitted.placement().modulesIn(index)) {
            ModuleFacts facts = emitted.build().modules().get(module);
            List<Integer> named = byPath.getOrDefault(facts.path(), List.of());
            named.stream()
                    .max(Comparator.comparingInt(
                            source -> requireNonNull(runs.get(source)).size()))
                    .ifPresent(main -> map.content(main)
                            .map(text -> Document.of(sources.project().shown(facts), text))
                            .or(() -> sources.texts().source(module))
                            .ifPresent(text -> shipped.add(new OfModule(
                                    module,
                                    text,
                                    pieces(
                                            named.stream()
                                                    .filter(source ->
                                                            map.content(source).equals(map.content(main)))
                                                    .flatMap(source -> requireNonNull(runs.get(source)).stream()),
                                            code)))));
        }
        return shipped;
    }

    private static List<Asset.ShippedCode.Piece> pieces(Stream<Run> runs, byte[] code) {
        return runs.sorted(Comparator.comparingInt(run -> run.start))
                .map(run -> new Asset.ShippedCode.Piece(
                        run.origin, new String(code, run.start, run.end - run.start, UTF_8)))
                .toList();
    }
}
