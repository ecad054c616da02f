package dev.bundledoctor.internal.read.ingest.folder;

import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.tools.sourcemap.MapLink;
import dev.bundledoctor.internal.tools.sourcemap.SourceMap;
import dev.bundledoctor.internal.tools.sourcemap.SourceRuns;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the source map of one emitted file says.
 *
 * @param bytes how many of the file's bytes each source has, in the order in which they first appear
 */
record MappedFile(Map<MapSource, Long> bytes) {
    /** Reads a file's map, if it has one. */
    static Optional<MappedFile> read(Deployment files, String name) throws IOException {
        byte[] code = Deployment.read(files.folder().resolve(name));
        MapLink link = MapLink.in(code);
        Optional<String> file = Stream.of(link.url(), SlashPaths.fileName(name) + ".map")
                .filter(url -> !url.isEmpty() && !link.isInline())
                .flatMap(url -> files.find(url, SlashPaths.parent(name)).stream())
                .findFirst();
        if (file.isEmpty() && !link.isInline()) {
            return Optional.empty();
        }
        SourceMap map;
        try (InputStream in = file.isEmpty()
                ? new ByteArrayInputStream(link.inlineMap())
                : Files.newInputStream(files.folder().resolve(file.get()))) {
            map = SourceMap.readWithDigests(in);
        }
        Path mapFolder = files.folder().resolve(SlashPaths.parent(file.orElse(name)));
        Map<MapSource, Long> bytes = new LinkedHashMap<>();
        Map<Integer, Long> mapped = bytesBySource(SourceRuns.of(map, code), link.start());
        // Some versions of Vite name the JSON file that a chunk is made of, and map none of its bytes.
        boolean isAllOfOneSource = mapped.isEmpty()
                && map.sources().size() == 1
                && map.sources().get(0).endsWith(".json");
        (isAllOfOneSource ? Map.of(0, (long) link.start()) : mapped).forEach((source, count) -> {
            if (count > 0) {
                bytes.merge(MapSource.of(map, source, mapFolder), count, Long::sum);
            }
        });
        return Optional.of(new MappedFile(bytes));
    }

    private static Map<Integer, Long> bytesBySource(SourceRuns runs, int end) {
        Map<Integer, Long> bytes = new LinkedHashMap<>();
        for (int run = 0, start = 0; run < runs.count(); start = runs.end(run++)) {
            int source = SourceRuns.sourceOf(runs.origin(run));
            if (source >= 0) {
                bytes.merge(source, (long) Math.min(runs.end(run), end) - Math.min(start, end), Long::sum);
            }
        }
        return bytes;
    }
}
