package dev.bundledoctor.internal.read.ingest.esbuild;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.AssetTypes;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.facts.EntryFacts;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The assets, chunks and entries of a metafile. A chunk is a script with its style sheet, or a style sheet alone. */
final class MetafileOutputs {
    private static final Pattern HASH_AND_EXTENSION = Pattern.compile("([-.][A-Z2-7]{8})?\\.[a-z]+$");

    /** Matches an output path that has a hash. Bun's hashes are in lower case, and its paths start with {@code ./}. */
    private static final Pattern HASHED =
            Pattern.compile(".*[-./][A-Z2-7]{8}\\.\\w+|[A-Z2-7]{8}\\.\\w+|\\./.*-[a-z\\d]{8}\\.\\w+");

    private final Map<String, EsbuildMetafile.Output> outputs;
    private final MetafileModules modules;
    private final String folder;
    private final List<String> chunkFiles;
    private final Map<String, Integer> chunkIndexes = new HashMap<>();
    private final Map<String, String> sheets = new HashMap<>();
    private final List<EntryFacts> entries = new ArrayList<>();
    private final List<ChunkFacts> chunks;

    MetafileOutputs(Map<String, EsbuildMetafile.Output> outputs, MetafileModules modules) {
        this.outputs = outputs;
        this.modules = modules;
        this.folder = sharedFolder(outputs.keySet());
        pairSheets();
        Set<String> styleBundles = new HashSet<>(sheets.values());
        chunkFiles = outputs.keySet().stream()
                .filter(path -> holdsCode(path) && !styleBundles.contains(path))
                .toList();
        chunkFiles.forEach(path -> chunkIndexes.put(path, chunkIndexes.size()));
        findEntries();
        Set<Integer> initial = new HashSet<>();
        entries.forEach(entry -> initial.addAll(entry.initialChunks()));
        chunks = IntStream.range(0, chunkFiles.size())
                .mapToObj(index -> chunk(index, initial.contains(index)))
                .toList();
    }

    String folder() {
        return folder;
    }

    List<ChunkFacts> chunks() {
        return chunks;
    }

    List<EntryFacts> entries() {
        return entries.stream().sorted(Comparator.comparing(EntryFacts::name)).toList();
    }

    List<AssetFacts> assets() {
        List<AssetFacts> assets = new ArrayList<>();
        outputs.forEach((path, output) -> assets.add(new AssetFacts(
                nameOf(path),
                typeOf(path),
                output.bytes(),
                new AssetFacts.Evidence(
                        outputs.containsKey(path + ".map") ? nameOf(path + ".map") : null,
                        holdsCode(path) ? moduleBytes(output) : null,
                        null),
                new AssetFacts.Traits(
                        false,
                        null,
                        holdsCode(path)
                                ? null
                                : output.inputs().keySet().stream().findFirst().orElse(null),
                        null))));
        return assets;
    }

    /**
     * Pairs each script with its style sheet. Older versions of esbuild do not write {@code cssBundle}, so there the
     * sheet is found by having the script's name.
     */
    private void pairSheets() {
        Map<String, String> byStem = new HashMap<>();
        if (outputs.values().stream().allMatch(output -> output.cssBundle() == null)) {
            outputs.forEach((path, output) -> {
                if (typeOf(path) == AssetType.CSS && output.entryPoint() == null) {
                    byStem.put(HASH_AND_EXTENSION.matcher(path).replaceFirst(""), path);
                }
            });
        }
        outputs.forEach((path, output) -> Optional.ofNullable(output.cssBundle())
                .or(() -> Optional.ofNullable(
                        typeOf(path) == AssetType.JS
                                ? byStem.get(HASH_AND_EXTENSION.matcher(path).replaceFirst(""))
                                : null))
                .ifPresent(sheet -> sheets.put(path, sheet)));
    }

    /**
     * Finds the real entries. esbuild also marks the target of an {@code import()} as an entry point. An output is a
     * real entry if no other output loads it, or if its name has no hash in a build that hashes only chunks.
     */
    private void findEntries() {
        Set<Integer> lazyTargets = new HashSet<>();
        chunkIndexes.values().forEach(chunk -> lazyTargets.addAll(links(chunk, true)));
        boolean chunksHaveHashes = chunkFiles.stream().anyMatch(HASHED.asMatchPredicate())
                || chunkFiles.stream()
                        .allMatch(path -> requireNonNull(outputs.get(path)).entryPoint() != null);
        boolean entriesHaveHashes = IntStream.range(0, chunkFiles.size())
                .anyMatch(chunk -> output(chunk).entryPoint() != null
                        && !lazyTargets.contains(chunk)
                        && HASHED.matcher(chunkFiles.get(chunk)).matches());
        lazyTargets.removeIf(chunk -> chunksHaveHashes
                && !entriesHaveHashes
                && !HASHED.matcher(chunkFiles.get(chunk)).matches());
        Set<Integer> covered = new HashSet<>();
        Set<String> names = new HashSet<>();
        for (boolean lazyOnes : new boolean[] {false, true}) {
            for (int chunk = 0; chunk < chunkFiles.size(); chunk++) {
                String entryPoint = output(chunk).entryPoint();
                if (entryPoint != null
                        && lazyTargets.contains(chunk) == lazyOnes
                        && !(lazyOnes && covered.contains(chunk))) {
                    Set<Integer> initial = closure(Set.of(chunk), false);
                    Set<Integer> async = closure(initial, true);
                    covered.addAll(async);
                    async.removeAll(initial);
                    String name = plainName(chunk);
                    entries.add(new EntryFacts(
                            names.add(name) ? name : nameOf(chunkFiles.get(chunk)),
                            List.of(modules.indexOf(entryPoint)),
                            List.copyOf(initial),
                            List.copyOf(async)));
                }
            }
        }
    }

    private ChunkFacts chunk(int index, boolean initial) {
        String styles = sheets.get(chunkFiles.get(index));
        List<String> paths = styles != null && outputs.containsKey(styles)
                ? List.of(styles, chunkFiles.get(index))
                : List.of(chunkFiles.get(index));
        List<ChunkFacts.Unit> units = new ArrayList<>();
        for (String path : paths) {
            boolean isStyle = typeOf(path) == AssetType.CSS;
            new TreeSet<>(moduleBytes(requireNonNull(outputs.get(path))).keySet())
                    .forEach(module -> units.add(new ChunkFacts.Unit(null, List.of(module), isStyle)));
        }
        Set<Integer> children = closure(links(index, true), false);
        children.removeAll(closure(Set.of(index), false));
        return new ChunkFacts(
                nameOf(chunkFiles.get(index)),
                output(index).entryPoint() == null ? List.of() : List.of(plainName(index)),
                initial,
                paths.stream().map(this::nameOf).toList(),
                List.copyOf(children),
                units);
    }

    private Map<Integer, Long> moduleBytes(EsbuildMetafile.Output output) {
        Map<Integer, Long> bytes = new LinkedHashMap<>();
        output.inputs().forEach((input, count) -> {
            if (count > 0) {
                bytes.merge(modules.indexOf(input), count, Long::sum);
            }
        });
        return bytes;
    }

    private Set<Integer> closure(Set<Integer> start, boolean followLazy) {
        Set<Integer> reached = new TreeSet<>(start);
        Deque<Integer> pending = new ArrayDeque<>(start);
        while (!pending.isEmpty()) {
            int chunk = pending.pop();
            Set<Integer> next = links(chunk, false);
            if (followLazy) {
                next.addAll(links(chunk, true));
            }
            next.stream().filter(reached::add).forEach(pending::add);
        }
        return reached;
    }

    private Set<Integer> links(int chunk, boolean lazy) {
        Set<Integer> targets = new TreeSet<>();
        for (EsbuildMetafile.Link link : output(chunk).imports()) {
            if (link.kind().equals("dynamic-import") == lazy && chunkIndexes.containsKey(link.path())) {
                targets.add(chunkIndexes.get(link.path()));
            }
        }
        return targets;
    }

    private EsbuildMetafile.Output output(int chunk) {
        return requireNonNull(outputs.get(chunkFiles.get(chunk)));
    }

    private String plainName(int chunk) {
        return HASH_AND_EXTENSION.matcher(nameOf(chunkFiles.get(chunk))).replaceFirst("");
    }

    private String nameOf(String path) {
        return path.substring(folder.isEmpty() ? 0 : folder.length() + 1).replace('\\', '/');
    }

    private AssetType typeOf(String path) {
        return AssetTypes.of(path, outputs.keySet());
    }

    private boolean holdsCode(String path) {
        return typeOf(path) == AssetType.JS
                || typeOf(path) == AssetType.CSS
                || requireNonNull(outputs.get(path)).entryPoint() != null;
    }

    private static String sharedFolder(Set<String> paths) {
        String folder = null;
        for (String path : paths) {
            String slashed = path.replace('\\', '/');
            folder = folder == null ? SlashPaths.parent(slashed) : folder;
            while (!folder.isEmpty() && !slashed.startsWith(folder + "/")) {
                folder = SlashPaths.parent(folder);
            }
        }
        return requireNonNullElse(folder, "");
    }
}
