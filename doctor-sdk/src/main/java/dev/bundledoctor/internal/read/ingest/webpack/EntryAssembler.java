package dev.bundledoctor.internal.read.ingest.webpack;

import dev.bundledoctor.internal.facts.EntryFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.tools.support.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Works out what each entry loads. A chunk that several entries share lists the children of them all, so a child
 * counts for an entry only if that entry reaches an import that asks for it.
 */
final class EntryAssembler {
    private final RawCompilation top;
    private final ModuleTable modules;
    private final ChunkTable chunks;
    private final List<ModuleFacts> moduleFacts;
    private final List<ImportFacts> imports;
    /** Where each module's imports start in the list of all. */
    private final int[] firstImports;

    private final Map<String, Set<String>> entriesByRequest = new HashMap<>();
    private final Map<RawModule.Reason, List<RawModule>> entryReasons = new HashMap<>();
    private final List<int[]> origins;

    EntryAssembler(
            RawCompilation top,
            ModuleTable modules,
            ChunkTable chunks,
            List<ModuleFacts> moduleFacts,
            List<ImportFacts> imports) {
        this.top = top;
        this.modules = modules;
        this.chunks = chunks;
        this.moduleFacts = moduleFacts;
        this.imports = imports;
        firstImports = new int[moduleFacts.size() + 1];
        imports.forEach(edge -> firstImports[edge.from() + 1]++);
        for (int module = 0; module < moduleFacts.size(); module++) {
            firstImports[module + 1] += firstImports[module];
        }
        top.chunks.stream()
                .flatMap(chunk -> chunk.origins.stream())
                .filter(origin -> origin.module() == null)
                .forEach(origin -> entriesByRequest
                        .computeIfAbsent(origin.request(), unused -> new HashSet<>())
                        .add(origin.loc()));
        for (RawModule module : top.modules.values()) {
            for (RawModule.Reason reason : module.reasons.keySet()) {
                if (reason.importer() == null && ReasonType.isEntry(reason.type())) {
                    entryReasons
                            .computeIfAbsent(reason, unused -> new ArrayList<>())
                            .add(module);
                }
            }
        }
        origins = chunks.rows().stream()
                .map(row -> row.raw.origins.stream()
                        .mapToInt(origin -> modules.find(row.compilation, origin.module()))
                        .filter(module -> module >= 0)
                        .toArray())
                .toList();
    }

    /** Stats from before webpack 2 have no entry points, but then each initial chunk is a whole entry. */
    static boolean hasEntries(RawCompilation top) {
        return top.entryList.present || top.chunks.stream().allMatch(chunk -> !chunk.initial || chunk.hasRuntime);
    }

    List<EntryFacts> facts() {
        Map<String, RawCompilation.RawEntry> entries = new TreeMap<>(top.entries);
        if (!top.entryList.present) {
            for (RawChunk chunk : top.chunks) {
                if (chunk.initial) {
                    String name = chunk.names.isEmpty() ? chunk.key() : chunk.names.get(0);
                    entries.put(name, new RawCompilation.RawEntry(name, List.of(chunk.key()), List.of()));
                }
            }
        }
        return entries.values().stream().map(this::facts).toList();
    }

    private EntryFacts facts(RawCompilation.RawEntry entry) {
        List<ChunkTable.Row> own = ownChunks(entry);
        Set<Integer> initial = withDependedOn(own);
        Set<Integer> roots = new TreeSet<>(entryModules(entry.name(), own));
        for (RawCompilation.RawEntry other : top.entries.values()) {
            if (initial.size() > own.size()) {
                List<ChunkTable.Row> others = ownChunks(other);
                if (others.stream().allMatch(row -> initial.contains(row.index))) {
                    roots.addAll(entryModules(other.name(), others));
                }
            }
        }
        return new EntryFacts(
                entry.name(), List.copyOf(roots), List.copyOf(initial), asyncChunks(own, initial, reach(roots)));
    }

    private List<ChunkTable.Row> ownChunks(RawCompilation.RawEntry entry) {
        List<ChunkTable.Row> rows = chunks.find(top, entry.chunks());
        if (!rows.isEmpty() && top.chunks.stream().allMatch(chunk -> chunk.id != null)) {
            return rows;
        }
        return chunks.rows().stream()
                .filter(row -> rows.contains(row) || row.raw.files.stream().anyMatch(entry.assets()::contains))
                .toList();
    }

    /**
     * Returns an entry's own chunks and those of the entries that it names in {@code dependOn}, which must load first.
     * The stats show the latter as parents of all of this entry's chunks.
     */
    private Set<Integer> withDependedOn(List<ChunkTable.Row> own) {
        Set<Integer> initial = new TreeSet<>();
        List<ChunkTable.Row> group = own;
        while (initial.addAll(group.stream().map(row -> row.index).toList())) {
            Set<String> shared = new HashSet<>(group.get(0).raw.parents);
            group.forEach(row -> shared.retainAll(row.raw.parents));
            List<ChunkTable.Row> parents = chunks.find(top, List.copyOf(shared));
            boolean isLoadedByImport = group.stream().allMatch(row -> origins.get(row.index).length > 0);
            group = isLoadedByImport
                    ? List.of()
                    : parents.stream().filter(row -> row.raw.initial).toList();
        }
        return initial;
    }

    private Set<Integer> entryModules(String name, List<ChunkTable.Row> own) {
        Set<Integer> roots = new TreeSet<>();
        entryReasons.forEach((reason, raws) -> {
            Set<String> named = top.entries.containsKey(reason.entryName())
                    ? Set.of(reason.entryName())
                    : entriesByRequest.getOrDefault(reason.request(), Set.of());
            boolean isNamed = named.stream().anyMatch(top.entries::containsKey);
            raws.stream()
                    .map(modules::indexOf)
                    .filter(module -> isNamed ? named.contains(name) : isIn(module, own))
                    .forEach(roots::add);
        });
        if (roots.isEmpty() && top.reasonList.present) {
            // Before webpack 4, an entry's module has no reason at all.
            own.stream()
                    .flatMap(row -> row.units.stream())
                    .filter(unit -> unit.reasons.isEmpty() && unit.issuer == null)
                    .forEach(unit -> roots.add(modules.indexOf(unit)));
        }
        return roots;
    }

    private boolean isIn(int module, List<ChunkTable.Row> rows) {
        return rows.stream().anyMatch(row -> moduleFacts.get(module).chunks().contains(row.index));
    }

    private BitSet reach(Set<Integer> roots) {
        BitSet reached = new BitSet();
        IntList pending = new IntList();
        Consumer<Integer> follow = pending::add;
        roots.forEach(follow);
        while (!pending.isEmpty()) {
            int module = pending.removeLast();
            if (!reached.get(module)) {
                reached.set(module);
                for (int edge = firstImports[module]; edge < firstImports[module + 1]; edge++) {
                    imports.get(edge).liveTargets().forEach(follow);
                }
            }
        }
        return reached;
    }

    private List<Integer> asyncChunks(List<ChunkTable.Row> own, Set<Integer> initial, BitSet reached) {
        boolean importsKnown = !reached.isEmpty() && Completeness.hasDependencies(top);
        Set<Integer> async = new TreeSet<>();
        Set<Integer> seen = new HashSet<>(initial);
        Deque<Integer> pending = new ArrayDeque<>(initial);
        while (!pending.isEmpty()) {
            int parent = pending.pop();
            for (int child : chunks.rows().get(parent).children) {
                ChunkTable.Row row = chunks.rows().get(child);
                boolean loadable;
                if (importsKnown && origins.get(child).length > 0) {
                    loadable = IntStream.of(origins.get(child)).anyMatch(reached::get);
                } else if (row.raw.parents.isEmpty() && importsKnown) {
                    loadable = row.units.stream().anyMatch(unit -> reached.get(modules.indexOf(unit)));
                } else {
                    loadable =
                            (!row.raw.initial || !row.raw.origins.stream().allMatch(origin -> origin.module() == null))
                                    && (!initial.contains(parent) || isChildOfEntry(child, parent, own));
                }
                if (loadable && seen.add(child)) {
                    async.add(child);
                    pending.add(child);
                }
            }
        }
        return List.copyOf(async);
    }

    /**
     * Tells whether a child chunk belongs to this entry. Every chunk of an entry lists the entry's own children, while
     * a shared chunk also lists those of other entries.
     */
    private static boolean isChildOfEntry(int child, int parent, List<ChunkTable.Row> own) {
        return own.stream().noneMatch(row -> row.index == parent)
                || own.stream().allMatch(row -> row.children.contains(child));
    }
}
