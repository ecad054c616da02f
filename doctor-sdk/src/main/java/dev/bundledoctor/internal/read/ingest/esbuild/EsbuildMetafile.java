package dev.bundledoctor.internal.read.ingest.esbuild;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Bundler;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.AssetTypes;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.Doubt;
import dev.bundledoctor.internal.read.bundlers.Makers;
import dev.bundledoctor.internal.tools.json.JsonReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A metafile as the file gives it. */
public final class EsbuildMetafile {
    private static final Map<String, BundleModule.Format> FORMATS =
            Map.of("esm", BundleModule.Format.ESM, "cjs", BundleModule.Format.COMMONJS);

    record Link(String path, String kind, String request, boolean isExternal) {}

    record Input(long bytes, List<Link> imports, BundleModule.Format format) {}

    record Output(
            long bytes,
            Map<String, Long> inputs,
            List<Link> imports,
            @Nullable String entryPoint,
            @Nullable String cssBundle) {}

    private final Map<String, Input> inputs = new TreeMap<>();
    private final Map<String, Output> outputs = new TreeMap<>();
    private final Set<String> lists = new HashSet<>();
    /** The keys that some output lacks. esbuild always writes them, so a script has trimmed the metafile. */
    private final Set<String> lacking = new TreeSet<>();

    private boolean hasItems;

    /** Reads the value of a top-level key. Returns false, and reads nothing, if this reader does not use the key. */
    public boolean read(String key, JsonReader json) throws IOException {
        if (key.equals("metafile")) {
            // A script has saved the whole result of esbuild's build(), which has the metafile under this key.
            for (String inner = json.enterObject() ? json.nextKey() : null; inner != null; inner = json.nextKey()) {
                if (inner.equals("metafile") || !read(inner, json)) {
                    json.skipChecked();
                }
            }
            return true;
        }
        if (!key.equals("inputs") && !key.equals("outputs")) {
            return false;
        }
        if (json.enterObject()) {
            lists.add(key);
            for (String path = json.nextKey(); path != null; path = json.nextKey()) {
                if (json.enterObject()) {
                    hasItems = true;
                    readFile(json, path, key.equals("outputs"));
                }
            }
        }
        return true;
    }

    public boolean isRecognized() {
        return hasItems || lists.size() == 2;
    }

    public BuildFacts build() {
        if (lists.size() < 2) {
            throw new DoctorException("The metafile lacks its \"" + (lists.contains("inputs") ? "outputs" : "inputs")
                    + "\". Write it again, whole, with `esbuild --metafile=stats.json`.");
        }
        MetafileModules modules = new MetafileModules(inputs, outputs);
        MetafileOutputs emitted = new MetafileOutputs(outputs, modules);
        return BuildFacts.of(
                        Makers.unnamed(new Bundler("esbuild", Optional.empty())),
                        new BuildFacts.Folders(null, emitted.folder()),
                        new BuildFacts.Output(emitted.assets(), emitted.chunks(), emitted.entries()),
                        new BuildFacts.Graph(modules.facts(emitted.chunks()), modules.imports(), false),
                        BuildFacts.Outcome.UNTOLD)
                .withDoubts(
                        lacking.isEmpty()
                                ? List.of()
                                : List.of(new Doubt(
                                        "Some outputs in the metafile lack their " + String.join(" and ", lacking)
                                                + ". Write it again, whole, with `esbuild --metafile=stats.json`.",
                                        false)));
    }

    private void readFile(JsonReader json, String path, boolean isOutput) throws IOException {
        long bytes = AssetFacts.UNKNOWN_SIZE;
        String entryPoint = null;
        String cssBundle = null;
        boolean isInlined = false;
        String format = "";
        List<Link> imports = new ArrayList<>();
        Map<String, Long> contents = new LinkedHashMap<>();
        Set<String> absent = new HashSet<>(isOutput ? Set.of("bytes", "inputs", "imports") : Set.of());
        for (String key = json.nextKey(); key != null; key = json.nextKey()) {
            absent.remove(key);
            switch (key) {
                case "bytes" -> bytes = Math.max(bytes, json.number(bytes));
                case "entryPoint" -> entryPoint = json.name();
                case "format" -> format = requireNonNullElse(json.name(), "");
                case "cssBundle" -> cssBundle = json.name();
                // Angular lists each component's styles as an output, though they end up inside a script.
                case "ng-component" -> isInlined = json.flag(false);
                case "imports" -> json.forEach(() -> readLink(json, imports, absent));
                case "inputs" -> readContents(json, contents, absent);
                default -> json.skip();
            }
        }
        if (!isOutput) {
            inputs.put(
                    path,
                    new Input(Math.max(0, bytes), imports, FORMATS.getOrDefault(format, BundleModule.Format.UNKNOWN)));
        } else if (!isInlined) {
            outputs.put(path, new Output(bytes, contents, imports, entryPoint, cssBundle));
            if (AssetTypes.of(path, Set.of()) == AssetType.JS) {
                lacking.addAll(absent);
            }
        }
    }

    private static void readLink(JsonReader json, List<Link> into, Set<String> absent) throws IOException {
        if (!json.enterObject()) {
            return;
        }
        String path = null;
        String kind = null;
        String original = null;
        String entryPoint = null;
        boolean isExternal = false;
        for (String key = json.nextKey(); key != null; key = json.nextKey()) {
            switch (key) {
                case "path" -> path = json.name();
                case "kind" -> kind = json.name();
                case "original" -> original = json.name();
                case "entryPoint" -> entryPoint = json.name();
                case "external" -> isExternal = json.flag(false);
                default -> json.skip();
            }
        }
        if (path == null || kind == null) {
            absent.add("imports");
        }
        if (path != null) {
            // Bun lists an import() as an external import of the chunk's file, and names the module in "entryPoint".
            into.add(new Link(
                    requireNonNullElse(entryPoint, path),
                    requireNonNullElse(kind, ""),
                    requireNonNullElse(original, path),
                    isExternal && entryPoint == null));
        }
    }

    private static void readContents(JsonReader json, Map<String, Long> into, Set<String> absent) throws IOException {
        if (!json.enterObject()) {
            return;
        }
        for (String path = json.nextKey(); path != null; path = json.nextKey()) {
            if (json.object().get("bytesInOutput") instanceof Double bytes) {
                into.put(path, Math.max(0, bytes.longValue()));
            } else {
                into.put(path, 0L);
                absent.add("bytesInOutput");
            }
        }
    }
}
