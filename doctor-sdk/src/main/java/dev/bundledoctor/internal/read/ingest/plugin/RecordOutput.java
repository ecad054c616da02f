package dev.bundledoctor.internal.read.ingest.plugin;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.AssetTypes;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.facts.EntryFacts;
import dev.bundledoctor.internal.facts.StoredText;
import dev.bundledoctor.internal.tools.json.Fields;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A record's files, chunks and entries. */
record RecordOutput(Fields build, List<Fields> files, int modules) {
    BuildFacts.Output facts() {
        Set<String> names = files.stream().map(file -> file.text("name")).collect(toSet());
        List<Fields> chunks = build.objects("chunks");
        List<EntryFacts> entries = build.objects("entries").stream()
                .map(entry -> entry.required("modules", "initial", "async"))
                .map(entry -> new EntryFacts(
                        entry.text("id"),
                        entry.text("name"),
                        entry.indexes("modules", modules),
                        entry.indexes("initial", chunks.size()),
                        entry.indexes("async", chunks.size())))
                .toList();
        Set<Integer> initial = entries.stream()
                .flatMap(entry -> entry.initialChunks().stream())
                .collect(toSet());
        return new BuildFacts.Output(
                files.stream().map(file -> asset(file, names)).toList(),
                IntStream.range(0, chunks.size())
                        .mapToObj(index -> chunk(chunks.get(index), initial.contains(index), chunks.size(), names))
                        .toList(),
                entries);
    }

    private AssetFacts asset(Fields file, Set<String> names) {
        Map<Integer, Long> counted = new LinkedHashMap<>();
        file.objects("parts")
                .forEach(part -> counted.merge(part.index("module", modules), part.count("bytes"), Long::sum));
        return new AssetFacts(
                file.text("name"),
                file.flag("hotUpdate") ? AssetType.HOT_UPDATE : AssetTypes.of(file.text("name"), names),
                file.has("size") ? file.count("size") : AssetFacts.UNKNOWN_SIZE,
                new AssetFacts.Evidence(
                        file.optionalText("sourceMap"),
                        file.has("parts") ? counted : null,
                        file.members().get("content") instanceof StoredText content ? content : null),
                new AssetFacts.Traits(
                        file.flag("minified"),
                        file.optionalTexts("hashes"),
                        file.optionalText("source"),
                        file.optionalText("inlinedInto")));
    }

    private ChunkFacts chunk(Fields chunk, boolean isInitial, int chunks, Set<String> fileNames) {
        List<String> own = chunk.required("files", "children", "units").texts("files");
        if (!fileNames.containsAll(own)) {
            throw RecordReader.FORMAT.damaged("a file of the chunk " + chunk.text("id"));
        }
        return new ChunkFacts(
                chunk.text("id"),
                chunk.texts("names"),
                isInitial,
                own,
                chunk.indexes("children", chunks),
                chunk.objects("units").stream()
                        .map(unit -> new ChunkFacts.Unit(
                                unit.optionalText("id"),
                                unit.required("modules").indexes("modules", modules),
                                unit.flag("style")))
                        .toList(),
                chunk.has("manual") ? chunk.constant("manual", ChunkFacts.Manual.class) : ChunkFacts.Manual.NO);
    }
}
