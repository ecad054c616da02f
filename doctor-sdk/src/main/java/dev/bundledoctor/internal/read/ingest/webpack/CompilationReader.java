package dev.bundledoctor.internal.read.ingest.webpack;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.TextStore;
import dev.bundledoctor.internal.tools.json.JsonReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a compilation's keys into a {@link RawCompilation}. */
final class CompilationReader {
    private final JsonReader json;
    private final RawCompilation into;
    private final TextStore store;

    CompilationReader(JsonReader json, RawCompilation into, TextStore store) {
        this.json = json;
        this.into = into;
        this.store = store;
    }

    boolean read(String key) throws IOException {
        switch (key) {
            case "name" -> into.name = json.text();
            case "version" -> into.version = json.text();
            case "rspackVersion" -> into.rspackVersion = json.text();
            case "outputPath" -> into.outputPath = json.text();
            case "bundleDoctor" -> into.plugin = json.object();
            case "time" -> into.timeMillis = json.number(-1);
            case "errorsCount" -> into.errorsCount = json.number(0);
            case "errors" -> into.listsErrors = json.forEach(() -> readError(false));
            case "warnings" -> into.listsWarnings = json.forEach(() -> readError(true));
            case "filteredAssets" -> into.assetList.filtered |= json.number(0) > 0;
            case "filteredChunks" -> into.chunkList.filtered |= json.number(0) > 0;
            case "filteredModules" -> into.moduleList.filtered |= json.number(0) > 0;
            case "assets" -> into.assetList.present = readList(() -> readAsset(false));
            case "chunks" -> into.chunkList.present = readList(this::readChunk);
            case "modules" -> readModules();
            case "children" -> into.listsChildren = readList(this::readChild);
            case "hash" -> into.hash = requireNonNullElse(json.text(), "");
            case "builtAt" -> into.builtAtMillis = json.number(-1);
            case "entrypoints" -> readEntries();
            default -> {
                return false;
            }
        }
        return true;
    }

    private boolean readList(JsonReader.Element element) throws IOException {
        boolean isList = json.forEach(() -> {
            into.hasListItems |= json.atObject();
            element.read();
        });
        into.listKeys += isList ? 1 : 0;
        return isList;
    }

    /**
     * Reads the top-level list of modules, which covers all runtimes. If all chunks have the same runtimes, the list
     * counts as seen from those runtimes, so that repeated reasons can be skipped.
     */
    private void readModules() throws IOException {
        Set<Optional<List<String>>> views = into.chunks.stream()
                .map(chunk -> Optional.ofNullable(chunk.runtimes))
                .collect(toSet());
        List<String> view = views.size() == 1 ? views.iterator().next().orElse(List.of()) : List.of();
        ModuleReader modules = new ModuleReader(json, into, store, view);
        into.moduleList.present = readList(() -> modules.read(into.moduleList, module -> {}));
    }

    private void readChild() throws IOException {
        if (!json.enterObject()) {
            return;
        }
        RawCompilation child = new RawCompilation();
        CompilationReader reader = new CompilationReader(json, child, store);
        for (String key = json.nextKey(); key != null; key = json.nextKey()) {
            if (!reader.read(key)) {
                json.skip();
            }
        }
        into.children.add(child);
    }

    private void readError(boolean isWarning) throws IOException {
        Object error = json.tree();
        if (error instanceof String message) {
            into.errors.add(new RawCompilation.RawError(isWarning, message, null, null));
        } else if (error instanceof Map<?, ?> fields && fields.get("message") instanceof String message) {
            into.errors.add(new RawCompilation.RawError(
                    isWarning,
                    message,
                    fields.get("moduleIdentifier") instanceof String module ? module : null,
                    fields.get("loc") instanceof String loc ? RawLoc.parse(loc) : null));
        }
    }

    /**
     * Reads an asset or a group of assets. Related assets are source maps and compressed copies, which no total counts.
     */
    private void readAsset(boolean isRelated) throws IOException {
        if (!json.enterObject()) {
            return;
        }
        String name = null;
        String type = "";
        long size = AssetFacts.UNKNOWN_SIZE;
        boolean isGroup = false;
        Map<String, Object> info = Map.of();
        for (String key = json.nextKey(); key != null; key = json.nextKey()) {
            switch (key) {
                case "name" -> name = json.name();
                case "type" -> type = requireNonNullElse(json.name(), "");
                case "size" -> size = json.number(size);
                case "info" -> info = json.object();
                case "related" -> json.forEach(() -> readAsset(true));
                case "children" -> isGroup |= json.forEach(() -> readAsset(isRelated));
                case "filteredChildren" -> into.assetList.filtered |= json.number(0) > 0 && !isRelated;
                default -> json.skip();
            }
        }
        into.assetList.filtered |= name == null && !isGroup && !isRelated;
        if (name != null && !isGroup && !type.startsWith("assets by") && !type.equals("hidden assets")) {
            Map<?, ?> related = info.get("related") instanceof Map<?, ?> known ? known : Map.of();
            into.assets.put(
                    name,
                    new RawCompilation.RawAsset(
                            name,
                            size,
                            strings(related.get("sourceMap")).findFirst().orElse(null),
                            related.values().stream()
                                    .flatMap(CompilationReader::strings)
                                    .toList(),
                            info));
        }
    }

    static Stream<String> strings(@Nullable Object oneOrMany) {
        Stream<?> values = oneOrMany instanceof List<?> many ? many.stream() : Stream.ofNullable(oneOrMany);
        return values.filter(String.class::isInstance).map(String.class::cast);
    }

    private void readChunk() throws IOException {
        if (!json.enterObject()) {
            return;
        }
        RawChunk chunk = new RawChunk();
        for (String key = json.nextKey(); key != null; key = json.nextKey()) {
            chunk.listsRelations |= key.equals("parents") || key.equals("children");
            switch (key) {
                case "id" -> chunk.id = json.name();
                case "initial" -> chunk.initial = json.flag(false);
                case "entry" -> chunk.hasRuntime = json.flag(false);
                case "names" -> chunk.names = names();
                case "files" -> chunk.files = names();
                case "auxiliaryFiles" -> chunk.auxiliaryFiles = names();
                case "parents" -> chunk.parents = names();
                case "children" -> chunk.children = names();
                case "siblings" -> chunk.siblings = names();
                case "origins" -> json.forEach(() -> readOrigin(chunk));
                case "filteredModules" -> chunk.moduleList.filtered |= json.number(0) > 0;
                case "runtime" -> chunk.runtimes = json.names();
                case "modules" -> {
                    ModuleReader modules = new ModuleReader(json, into, store, chunk.runtimes);
                    chunk.moduleList.present = json.forEach(() -> modules.read(chunk.moduleList, chunk.modules::add));
                }
                default -> json.skip();
            }
        }
        into.chunks.add(chunk);
    }

    private void readOrigin(RawChunk chunk) throws IOException {
        Map<String, Object> origin = json.object();
        chunk.origins.add(new RawChunk.Origin(
                origin.get("moduleIdentifier") instanceof String module && !module.isEmpty() ? module : null,
                origin.get("request") instanceof String request ? request : "",
                origin.get("loc") instanceof String loc ? loc : ""));
    }

    private void readEntries() throws IOException {
        if (!json.enterObject()) {
            return;
        }
        into.entryList.present = true;
        into.listKeys++;
        for (String name = json.nextKey(); name != null; name = json.nextKey()) {
            List<String> chunks = List.of();
            List<String> assets = new ArrayList<>();
            if (!json.enterObject()) {
                continue;
            }
            for (String key = json.nextKey(); key != null; key = json.nextKey()) {
                switch (key) {
                    case "chunks" -> chunks = names();
                    case "assets" -> json.forEach(() -> readEntryAsset(assets::add));
                    case "auxiliaryAssets" -> json.forEach(() -> readEntryAsset(asset -> {}));
                    default -> json.skip();
                }
            }
            into.entries.put(name, new RawCompilation.RawEntry(name, chunks, assets));
        }
    }

    private void readEntryAsset(Consumer<String> names) throws IOException {
        Object asset = json.tree();
        if (asset instanceof String name) {
            names.accept(name);
        } else if (asset instanceof Map<?, ?> fields && fields.get("name") instanceof String name) {
            names.accept(name);
            if (fields.get("size") instanceof Double size) {
                into.auxiliarySizes.put(name, size.longValue());
            }
        }
    }

    private List<String> names() throws IOException {
        return requireNonNullElse(json.names(), List.of());
    }
}
