package dev.bundledoctor.internal.read.ingest.plugin;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.facts.StoredText;
import dev.bundledoctor.internal.facts.TextStore;
import dev.bundledoctor.internal.facts.Transform;
import dev.bundledoctor.internal.tools.json.Fields;
import dev.bundledoctor.internal.tools.json.JsonReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a record's modules and imports one at a time, because as one JSON tree they would fill most of the heap. */
final class RecordModules {
    private final TextStore store;
    private final List<ModuleFacts> modules = new ArrayList<>();
    private final List<ImportFacts> imports = new ArrayList<>();
    private final Map<String, Dependency.Kind> kinds = new HashMap<>();
    private final Map<String, ImportFacts.Use> uses = new HashMap<>();

    RecordModules(TextStore store) {
        this.store = store;
    }

    int count() {
        return modules.size();
    }

    void read(JsonReader json) throws IOException {
        Map<String, Object> members = new HashMap<>();
        boolean listsImports = false;
        for (String key = json.enterObject() ? json.nextKey() : null; key != null; key = json.nextKey()) {
            switch (key) {
                case "imports" -> listsImports = json.forEach(() -> readImport(json));
                case "code", "codeMap" -> RecordReader.put(members, key, store.take(json));
                default -> RecordReader.put(members, key, json.tree());
            }
        }
        if (!listsImports) {
            throw RecordReader.FORMAT.damaged("a module's imports");
        }
        modules.add(module(RecordReader.FORMAT.object(members)));
    }

    /** Returns the modules, each with the chunks that hold it. */
    List<ModuleFacts> facts(List<ChunkFacts> chunks) {
        List<Set<Integer>> holders =
                Stream.<Set<Integer>>generate(TreeSet::new).limit(count()).toList();
        for (int chunk = 0; chunk < chunks.size(); chunk++) {
            for (ChunkFacts.Unit unit : chunks.get(chunk).units()) {
                for (int module : unit.modules()) {
                    holders.get(module).add(chunk);
                }
            }
        }
        return IntStream.range(0, count())
                .mapToObj(index -> modules.get(index).withChunks(List.copyOf(holders.get(index))))
                .toList();
    }

    List<ImportFacts> imports() {
        if (!imports.stream().allMatch(edge -> edge.isWithin(count()))) {
            throw RecordReader.FORMAT.damaged("an import's module");
        }
        return imports;
    }

    /** Reads one import straight from the stream, without a JSON tree, because imports are most of a record. */
    private void readImport(JsonReader json) throws IOException {
        int to = -1;
        String kind = null;
        String request = null;
        String use = null;
        List<Integer> keeps = null;
        List<Integer> range = null;
        List<String> names = null;
        for (String key = json.enterObject() ? json.nextKey() : null; key != null; key = json.nextKey()) {
            switch (key) {
                case "to" -> to = index(json);
                case "kind" -> kind = json.name();
                case "request" -> request = json.name();
                case "use" -> use = json.name();
                case "keeps" -> keeps = indexes(json);
                case "range" -> range = indexes(json);
                case "names" -> names = json.names();
                default -> json.skip();
            }
        }
        if (to < 0 || kind == null || request == null || keeps == null) {
            throw RecordReader.FORMAT.damaged("an import's to, kind, request or keeps");
        }
        keeps.sort(null);
        imports.add(new ImportFacts(
                count(),
                to,
                List.copyOf(keeps),
                new ImportFacts.Statement(
                        kinds.computeIfAbsent(kind, name -> RecordReader.FORMAT.constant(name, Dependency.Kind.class)),
                        request,
                        range == null ? null : RecordReader.FORMAT.range(range),
                        names),
                use == null
                        ? ImportFacts.Use.UNKNOWN
                        : uses.computeIfAbsent(
                                use, name -> RecordReader.FORMAT.constant(name, ImportFacts.Use.class))));
    }

    private static @Nullable List<Integer> indexes(JsonReader json) throws IOException {
        List<Integer> indexes = new ArrayList<>(4);
        return json.forEach(() -> indexes.add(index(json))) ? indexes : null;
    }

    private static int index(JsonReader json) throws IOException {
        long number = json.number(-1);
        if (number < 0 || number > Integer.MAX_VALUE) {
            throw RecordReader.FORMAT.damaged("a number in an import");
        }
        return (int) number;
    }

    private static ModuleFacts module(Fields module) {
        Map<String, Double> times = new TreeMap<>();
        module.object("loaderMillis")
                .members()
                .forEach((loader, time) -> times.put(loader.toString(), time instanceof Double millis ? millis : 0.0));
        return new ModuleFacts(
                new ModuleFacts.Name(
                        module.text("path"),
                        requireNonNullElse(module.optionalText("variant"), ""),
                        module.constant("kind", BundleModule.Kind.class)),
                module.has("format")
                        ? module.constant("format", BundleModule.Format.class)
                        : BundleModule.Format.UNKNOWN,
                module.count("size"),
                List.of(),
                new ModuleFacts.Exports(
                        module.optionalTexts("usedExports"),
                        module.optionalTexts("providedExports"),
                        module.texts("bailouts")),
                new Transform(
                        module.texts("loaders"),
                        module.members().get("code") instanceof StoredText code ? code : null,
                        module.members().get("codeMap") instanceof StoredText map ? map : null,
                        times.isEmpty() ? Map.of() : Collections.unmodifiableMap(times),
                        -1));
    }
}
