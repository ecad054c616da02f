package dev.bundledoctor.internal.read.ingest.webpack;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.internal.facts.AssetTypes;
import dev.bundledoctor.internal.facts.ChunkFacts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Numbers the chunks that ship, over a compilation and its children, and works out which modules each holds. */
final class ChunkTable {
    /** A chunk under construction. A child compilation's ids may clash with its parent's, so they get a prefix. */
    static final class Row {
        final int index;
        final String id;
        final RawCompilation compilation;
        final RawChunk raw;
        final Set<RawModule> units = new HashSet<>();
        final Set<Integer> children = new TreeSet<>();

        Row(int index, String id, RawCompilation compilation, RawChunk raw) {
            this.index = index;
            this.id = id;
            this.compilation = compilation;
            this.raw = raw;
        }
    }

    private static final Comparator<String> NUMBERS_FIRST =
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

    private final RawCompilation top;
    private final List<Row> rows = new ArrayList<>();
    private final Map<RawCompilation, Map<String, Row>> byId = new HashMap<>();
    private final Map<RawModule, Set<Integer>> shipped = new HashMap<>();

    ChunkTable(List<RawCompilation> family) {
        top = family.get(0);
        for (int i = 0; i < family.size(); i++) {
            addChunks(family.get(i), i == 0 ? "" : "child" + i + ":");
        }
        for (Row row : rows) {
            row.units.addAll(row.raw.modules);
            find(row.compilation, row.raw.children).forEach(child -> row.children.add(child.index));
            find(row.compilation, row.raw.parents).forEach(parent -> parent.children.add(row.index));
        }
        for (RawCompilation compilation : family) {
            for (RawModule module : compilation.modules.values()) {
                find(compilation, module.chunks).forEach(row -> row.units.add(module));
            }
        }
        rows.forEach(this::openConcatenations);
    }

    List<Row> rows() {
        return rows;
    }

    List<Row> find(RawCompilation compilation, List<String> ids) {
        Map<String, Row> known = byId.getOrDefault(compilation, Map.of());
        List<Row> found = new ArrayList<>(ids.size());
        for (String id : ids) {
            if (known.containsKey(id)) {
                found.add(known.get(id));
            }
        }
        return found;
    }

    boolean ships(RawCompilation compilation) {
        return compilation == top || !byId.getOrDefault(compilation, Map.of()).isEmpty();
    }

    /** Returns the chunks of each raw module that ships. Concatenations are not among them; their members are. */
    Map<RawModule, Set<Integer>> shipped() {
        return shipped;
    }

    List<ChunkFacts> facts(ModuleTable modules) {
        return rows.stream()
                .map(row -> new ChunkFacts(
                        row.id,
                        row.raw.names,
                        row.raw.initial && row.compilation == top,
                        Stream.concat(
                                        row.raw.files.stream(),
                                        row.raw.auxiliaryFiles.stream()
                                                .filter(file -> AssetTypes.of(file, Set.of()) == AssetType.WASM))
                                .distinct()
                                .sorted()
                                .toList(),
                        row.children.stream()
                                .filter(child -> child != row.index)
                                .toList(),
                        row.units.stream()
                                .sorted(Comparator.comparing(unit -> unit.identifier))
                                .map(unit -> unitFacts(unit, modules))
                                .toList()))
                .toList();
    }

    private static ChunkFacts.Unit unitFacts(RawModule unit, ModuleTable modules) {
        return new ChunkFacts.Unit(
                unit.id,
                membersOf(unit).stream()
                        .map(modules::indexOf)
                        .distinct()
                        .sorted()
                        .toList(),
                modules.nameOf(unit).isStyle());
    }

    private void addChunks(RawCompilation compilation, String prefix) {
        Map<String, RawChunk> chunks = new TreeMap<>(NUMBERS_FIRST);
        for (RawChunk chunk : compilation.chunks) {
            // The parent lists the files that a child compilation emits. The child's other chunks ran only at build
            // time.
            if (compilation == top || chunk.files.stream().anyMatch(this::isEmitted)) {
                chunks.put(chunk.key(), chunk);
            }
        }
        if (compilation == top && !top.chunkList.isComplete()) {
            // Without the list of chunks, a module's chunk ids still tell that it ships.
            top.modules.values().forEach(module -> module.chunks.forEach(id -> chunks.putIfAbsent(id, new RawChunk())));
        }
        Map<String, Row> added = new HashMap<>();
        chunks.forEach((id, chunk) -> {
            Row row = new Row(rows.size(), prefix + id, compilation, chunk);
            rows.add(row);
            added.put(id, row);
        });
        byId.put(compilation, added);
    }

    /** html-webpack-plugin 3 compiles its template to a script that has the page's name, and then writes the page over it. */
    private boolean isEmitted(String file) {
        return top.assets.containsKey(file) && AssetTypes.of(file, Set.of()) != AssetType.HTML;
    }

    private void openConcatenations(Row row) {
        for (RawModule unit : List.copyOf(row.units)) {
            if (!unit.members.contains(unit)) {
                unit.members.forEach(row.units::remove);
            }
        }
        for (RawModule unit : row.units) {
            membersOf(unit)
                    .forEach(member -> shipped.computeIfAbsent(member, unused -> new TreeSet<>())
                            .add(row.index));
        }
    }

    private static List<RawModule> membersOf(RawModule unit) {
        return unit.members.isEmpty() ? List.of(unit) : unit.members;
    }
}
