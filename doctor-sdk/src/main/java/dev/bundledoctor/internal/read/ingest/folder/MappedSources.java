package dev.bundledoctor.internal.read.ingest.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.tools.sourcemap.MapLink;
import dev.bundledoctor.internal.tools.sourcemap.SourceMap;
import dev.bundledoctor.internal.tools.sourcemap.SourceRuns;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.tools.support.Parallel;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Stream;

/** The sources that the maps of some emitted files name, and how many bytes each source has in each file. */
final class MappedSources {
    private final Deployment files;
    private final SourcePaths paths;
    private final Map<String, Map<ModuleFacts.Name, Long>> bytesByFile = new ConcurrentHashMap<>();
    private final Map<ModuleFacts.Name, Long> sourceSizes = new ConcurrentSkipListMap<>(ModuleFacts.Name.ORDER);
    private final Map<ModuleFacts.Name, Integer> indexes = new HashMap<>();

    MappedSources(Deployment files, List<String> names, SourcePaths paths, Notes notes) {
        this.files = files;
        this.paths = paths;
        Parallel.run(names.stream()
                .<Runnable>map(name -> () -> {
                    try {
                        read(name);
                    } catch (IOException unusable) {
                        notes.add("The source map of " + name + " is not used: " + Failures.describe(unusable) + ".");
                    }
                })
                .toList());
        sourceSizes.keySet().forEach(name -> indexes.put(name, indexes.size()));
    }

    boolean covers(String file) {
        return bytesByFile.containsKey(file);
    }

    /** Returns each module's bytes in a file, keyed by module index, in the order in which the modules first appear. */
    Map<Integer, Long> bytesIn(String file) {
        Map<Integer, Long> bytes = new LinkedHashMap<>();
        bytesByFile
                .getOrDefault(file, Map.of())
                .forEach((name, count) -> bytes.put(requireNonNull(indexes.get(name)), count));
        return bytes;
    }

    /** Returns the modules, given the file of each chunk. */
    List<ModuleFacts> modules(List<String> chunkFiles) {
        Map<ModuleFacts.Name, List<Integer>> chunks = new HashMap<>();
        for (int chunk = 0; chunk < chunkFiles.size(); chunk++) {
            for (ModuleFacts.Name name :
                    bytesByFile.getOrDefault(chunkFiles.get(chunk), Map.of()).keySet()) {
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

    private void read(String name) throws IOException {
        byte[] code = Deployment.read(files.folder().resolve(name));
        MapLink link = MapLink.in(code);
        Optional<String> file = Stream.of(link.url(), SlashPaths.fileName(name) + ".map")
                .filter(url -> !url.isEmpty() && !link.isInline())
                .flatMap(url -> files.find(url, SlashPaths.parent(name)).stream())
                .findFirst();
        if (file.isEmpty() && !link.isInline()) {
            return;
        }
        SourceMap map;
        try (InputStream in = file.isEmpty()
                ? new ByteArrayInputStream(link.inlineMap())
                : Files.newInputStream(files.folder().resolve(file.get()))) {
            map = SourceMap.read(in, true);
        }
        SourceRuns runs = SourceRuns.of(map, code);
        Map<Integer, Long> bytes = new LinkedHashMap<>();
        for (int run = 0, start = 0; run < runs.count(); start = runs.end(run++)) {
            int source = SourceRuns.sourceOf(runs.origin(run));
            if (source >= 0) {
                bytes.merge(
                        source,
                        (long) Math.min(runs.end(run), link.start()) - Math.min(start, link.start()),
                        Long::sum);
            }
        }
        Path mapFolder = files.folder().resolve(SlashPaths.parent(file.orElse(name)));
        Map<ModuleFacts.Name, Long> byName = new LinkedHashMap<>();
        for (int source : bytes.keySet()) {
            long count = bytes.getOrDefault(source, 0L);
            if (count > 0) {
                ModuleFacts.Name module = paths.nameOf(map.sources().get(source), mapFolder);
                byName.merge(module, count, Long::sum);
                sourceSizes.merge(
                        module,
                        map.content(source)
                                .map(text -> (long) text.getBytes(UTF_8).length)
                                .orElseGet(() -> paths.sizeOf(module)),
                        Math::max);
            }
        }
        bytesByFile.put(name, byName);
    }
}
