package dev.bundledoctor.internal.read.ingest.folder;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.tools.sourcemap.TextDigest;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.tools.support.Parallel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** The modules that the maps of some emitted files name, and how many bytes each module has in each file. */
final class MappedSources {
    private final Map<String, Map<ModuleFacts.Name, Long>> bytesByFile = new HashMap<>();
    private final Map<String, Map<ModuleFacts.Name, Long>> sourceSizesByFile = new HashMap<>();
    private final Map<String, List<String>> ownerlessByFile = new HashMap<>();

    MappedSources(Deployment files, List<String> names, SourcePaths usual, Notes notes) {
        Map<String, MappedFile> maps = readAll(files, names, notes);
        Set<MapSource> sources = maps.values().stream()
                .flatMap(map -> map.bytes().keySet().stream())
                .collect(toSet());
        SourcePaths paths = usual.fittedTo(sources);
        SourceOwners owners = new SourceOwners(
                paths.project(),
                sources.stream()
                        .collect(toMap(source -> source, source -> paths.nameOf(source.name(), source.mapFolder()))));
        maps.forEach((name, map) -> add(name, map, owners, paths));
    }

    boolean covers(String file) {
        return bytesByFile.containsKey(file);
    }

    /** Returns each module's bytes in a file, in the order in which the modules first appear. */
    Map<ModuleFacts.Name, Long> bytesIn(String file) {
        return bytesByFile.getOrDefault(file, Map.of());
    }

    /** Returns the paths of the sources in a file that are neither the project's nor any known package's. */
    List<String> ownerlessIn(String file) {
        return ownerlessByFile.getOrDefault(file, List.of());
    }

    /** Returns the modules in order, given the file of each chunk. */
    List<ModuleFacts> modules(List<String> chunkFiles) {
        Map<ModuleFacts.Name, Long> sourceSizes = new TreeMap<>(ModuleFacts.Name.ORDER);
        Map<ModuleFacts.Name, List<Integer>> chunks = new HashMap<>();
        for (int chunk = 0; chunk < chunkFiles.size(); chunk++) {
            Map<ModuleFacts.Name, Long> sizes = sourceSizesByFile.getOrDefault(chunkFiles.get(chunk), Map.of());
            sizes.forEach((name, size) -> sourceSizes.merge(name, size, Math::max));
            for (ModuleFacts.Name name : sizes.keySet()) {
                chunks.computeIfAbsent(name, unused -> new ArrayList<>()).add(chunk);
            }
        }
        return sourceSizes.entrySet().stream()
                .map(source -> ModuleFacts.plain(
                        source.getKey(),
                        BundleModule.Format.UNKNOWN,
                        source.getValue(),
                        chunks.getOrDefault(source.getKey(), List.of())))
                .toList();
    }

    /** Returns {@link #bytesIn} for each of these files that has a map, with each module as its index in a list. */
    Map<String, Map<Integer, Long>> bytesByIndex(List<String> files, List<ModuleFacts> modules) {
        Map<ModuleFacts.Name, Integer> indexes = new HashMap<>();
        modules.forEach(module -> indexes.put(module.name(), indexes.size()));
        return files.stream().filter(this::covers).collect(toMap(file -> file, file -> {
            Map<Integer, Long> bytes = new LinkedHashMap<>();
            bytesIn(file).forEach((name, count) -> bytes.put(requireNonNull(indexes.get(name)), count));
            return bytes;
        }));
    }

    private void add(String file, MappedFile map, SourceOwners owners, SourcePaths paths) {
        Map<ModuleFacts.Name, Long> bytes = new LinkedHashMap<>();
        Map<ModuleFacts.Name, Long> sourceSizes = new HashMap<>();
        List<String> ownerless = new ArrayList<>();
        map.bytes().forEach((source, count) -> {
            ModuleFacts.Name module = owners.moduleOf(source);
            bytes.merge(module, count, Long::sum);
            sourceSizes.merge(
                    module,
                    source.text()
                            .filter(text -> !owners.isPart(source))
                            .map(TextDigest::bytes)
                            .orElseGet(() -> paths.sizeOf(module)),
                    Math::max);
            if (owners.isOwnerless(source)) {
                ownerless.add(module.path());
            }
        });
        bytesByFile.put(file, bytes);
        sourceSizesByFile.put(file, sourceSizes);
        ownerlessByFile.put(file, ownerless);
    }

    private static Map<String, MappedFile> readAll(Deployment files, List<String> names, Notes notes) {
        Map<String, MappedFile> maps = new ConcurrentHashMap<>();
        Parallel.run(names.stream()
                .<Runnable>map(name -> () -> {
                    try {
                        MappedFile.read(files, name).ifPresent(map -> maps.put(name, map));
                    } catch (IOException unusable) {
                        notes.add("The source map of " + name + " is not used: " + Failures.describe(unusable) + ".");
                    }
                })
                .toList());
        return maps;
    }
}
