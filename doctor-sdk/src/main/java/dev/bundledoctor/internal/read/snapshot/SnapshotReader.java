package dev.bundledoctor.internal.read.snapshot;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuiltApp;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Bundler;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.facts.Doubt;
import dev.bundledoctor.internal.facts.EntryFacts;
import dev.bundledoctor.internal.facts.Fingerprint;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.facts.PackageFacts;
import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.facts.PluginFacts;
import dev.bundledoctor.internal.facts.Recorded;
import dev.bundledoctor.internal.facts.RemoteFacts;
import dev.bundledoctor.internal.facts.SiteFacts;
import dev.bundledoctor.internal.facts.Transform;
import dev.bundledoctor.internal.facts.VisitFacts;
import dev.bundledoctor.internal.read.bundlers.Makers;
import dev.bundledoctor.internal.tools.json.Fields;
import dev.bundledoctor.internal.tools.json.JsonReader;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A snapshot as the file gives it. */
public final class SnapshotReader {
    public static final String VERSION_KEY = "bundleDoctorSnapshot";
    public static final String BUILDS_KEY = "recordedBuilds";
    public static final int VERSION = 2;

    private static final Fields.Format FORMAT = new Fields.Format("snapshot", "Make it again with `doctor snapshot`.");

    private boolean isRecognized;
    private final List<BuildFacts> builds = new ArrayList<>();

    /** Reads the value of a top-level key. Returns false, and reads nothing, if this reader does not use the key. */
    public boolean read(String key, JsonReader json) throws IOException {
        if (key.equals(VERSION_KEY)) {
            isRecognized = true;
            long version = json.number(0);
            if (version < 1 || version > VERSION) {
                throw new DoctorException(
                        "The snapshot has format " + version + ", and this Bundle Doctor reads format " + VERSION
                                + " at most. Upgrade Bundle Doctor, or make the snapshot again with this version.");
            }
        } else if (key.equals(BUILDS_KEY)) {
            json.forEach(() -> builds.add(readBuild(json)));
        }
        return key.equals(VERSION_KEY) || key.equals(BUILDS_KEY);
    }

    public boolean isRecognized() {
        return isRecognized;
    }

    public List<BuildFacts> builds() {
        if (builds.isEmpty()) {
            throw FORMAT.damaged("its list of builds");
        }
        return builds;
    }

    /**
     * Reads one build. The imports are read one at a time, because as one JSON tree they would fill most of the heap.
     */
    private static BuildFacts readBuild(JsonReader json) throws IOException {
        Map<String, Object> members = new HashMap<>();
        List<ImportFacts> imports = new ArrayList<>();
        boolean hasImports = false;
        for (String key = json.enterObject() ? json.nextKey() : null; key != null; key = json.nextKey()) {
            if (key.equals("imports")) {
                hasImports = json.forEach(() -> imports.add(edge(FORMAT.object(json.tree()))));
            } else {
                Object value = json.tree();
                if (value != null) {
                    members.put(key, value);
                }
            }
        }
        Fields build = FORMAT.object(members);
        if (!hasImports
                || !Stream.of("assets", "chunks", "entries", "modules", "packages")
                        .allMatch(build::has)) {
            throw FORMAT.damaged("one of a build's lists");
        }
        return build(build, imports);
    }

    private static BuildFacts build(Fields build, List<ImportFacts> imports) {
        List<Fields> assets = build.objects("assets");
        List<Fields> chunks = build.objects("chunks");
        List<Fields> modules = build.objects("modules");
        Map<Build.Part, String> missing = new EnumMap<>(Build.Part.class);
        Fields gaps = build.object("missing");
        gaps.keys().forEach(part -> missing.put(FORMAT.constant(part, Build.Part.class), gaps.text(part)));
        return new BuildFacts(
                Makers.of(
                        build.optionalText("name"),
                        new Bundler(build.text("bundler"), Optional.ofNullable(build.optionalText("bundlerVersion"))),
                        build.has("target") ? build.constant("target", Build.Target.class) : Build.Target.BROWSER),
                BuildFacts.Folders.UNKNOWN,
                new BuildFacts.Output(
                        assets.stream().map(SnapshotReader::asset).toList(),
                        chunks.stream()
                                .map(chunk -> chunk(chunk, chunks.size(), modules.size()))
                                .toList(),
                        build.objects("entries").stream()
                                .map(entry -> new EntryFacts(
                                        requireNonNullElse(entry.optionalText("id"), entry.text("name")),
                                        entry.text("name"),
                                        entry.indexes("modules", modules.size()),
                                        entry.indexes("initial", chunks.size()),
                                        entry.indexes("async", chunks.size())))
                                .toList(),
                        site(build, assets)),
                new BuildFacts.Graph(
                        modules.stream()
                                .map(module -> module(module, chunks.size()))
                                .toList(),
                        imports.stream()
                                .map(edge -> within(edge, modules.size()))
                                .sorted(Comparator.comparingInt(ImportFacts::from))
                                .toList(),
                        build.flag("skipsBarrels")),
                new BuildFacts.Outcome(
                        build.has("time") ? Duration.ofMillis(build.count("time")) : null,
                        null,
                        build.objects("errors").stream().map(Fields::problem).toList(),
                        build.flag("hidesErrors"),
                        missing,
                        build.objects("doubts").stream()
                                .map(doubt -> new Doubt(doubt.text("reason"), doubt.flag("ofModules")))
                                .toList()),
                PluginFacts.NONE,
                new Recorded(
                        build.optionalText("project"),
                        build.has("app") ? app(build.object("app")) : null,
                        build.index("gzipLevel", 10),
                        assets.stream()
                                .map(asset -> sizes(asset, modules.size()))
                                .toList(),
                        build.objects("packages").stream()
                                .map(one -> bundlePackage(one, modules.size()))
                                .toList()));
    }

    private static BuiltApp app(Fields app) {
        return new BuiltApp(app.text("name"), app.text("folder"), app.text("root"), app.flag("inWorkspace"));
    }

    private static SiteFacts site(Fields build, List<Fields> assets) {
        if (!build.has("site")) {
            return SiteFacts.unknown(
                    "The snapshot is of format 1, which has no pages. Make it again with `doctor snapshot`.");
        }
        Fields site = build.object("site").required("pages");
        Map<String, VisitFacts> visits = new HashMap<>();
        site.objects("pages").stream()
                .filter(page -> page.has("visited"))
                .forEach(page -> visits.put(
                        page.text("route"),
                        new VisitFacts(
                                page.flag("visited"),
                                page.has("fromFiles")
                                        ? Optional.of(page(page.object("fromFiles"), assets))
                                        : Optional.empty(),
                                List.of(),
                                List.of())));
        return new SiteFacts(
                site.optionalText("framework"),
                site.objects("pages").stream().map(page -> page(page, assets)).toList(),
                site.optionalText("gap"),
                Map.of(),
                visits,
                Map.of());
    }

    private static PageFacts page(Fields page, List<Fields> assets) {
        return new PageFacts(
                page.text("route"),
                namesOf(page.required("assets"), "assets", assets),
                page.object("askedBy").keys().stream().collect(toMap(file -> file, page.object("askedBy")::text)),
                new PageFacts.Uncounted(
                        page.texts("caveats"),
                        namesOf(page, "lazy", assets),
                        namesOf(page, "unaccounted", assets),
                        page.objects("remotes").stream()
                                .map(SnapshotReader::remote)
                                .toList()),
                page.optionalText("gap"),
                page.optionalText("pattern"));
    }

    private static RemoteFacts remote(Fields remote) {
        return new RemoteFacts(
                remote.text("name"),
                remote.text("url"),
                Optional.of(RemoteFacts.Demand.NONE).filter(demand -> remote.flag("atStart")),
                RemoteFacts.Demand.NONE,
                Optional.of(remote)
                        .filter(one -> one.has("bytes"))
                        .map(one -> new RemoteFacts.Found(Optional.empty(), measures(one.object("bytes")), List.of())));
    }

    private static Map<Measure, Long> measures(Fields sizes) {
        Map<Measure, Long> totals = new EnumMap<>(Measure.class);
        sizes.keys().forEach(measure -> totals.put(FORMAT.constant(measure, Measure.class), sizes.count(measure)));
        return totals;
    }

    private static List<String> namesOf(Fields page, String list, List<Fields> assets) {
        return page.indexes(list, assets.size()).stream()
                .map(index -> assets.get(index).text("name"))
                .toList();
    }

    private static AssetFacts asset(Fields asset) {
        return new AssetFacts(
                asset.text("name"),
                asset.constant("type", AssetType.class),
                asset.has("size") ? asset.count("size") : AssetFacts.UNKNOWN_SIZE,
                AssetFacts.Evidence.NONE,
                new AssetFacts.Traits(
                        asset.flag("minified"),
                        asset.flag("unhashed") || !asset.texts("hashes").isEmpty() ? asset.texts("hashes") : null,
                        asset.optionalText("sourceFile"),
                        asset.optionalText("inlinedInto")));
    }

    private static Recorded.Sizes sizes(Fields asset, int modules) {
        Map<Measure, Long> totals = measures(asset.object("compressed"));
        Map<Integer, Long> parts = new TreeMap<>();
        asset.objects("parts").forEach(part -> parts.put(part.index("module", modules), part.count("bytes")));
        Fields print = asset.object("fingerprint");
        return new Recorded.Sizes(
                totals,
                asset.has("parts") ? parts : null,
                asset.indexes("estimated", modules),
                asset.indexes("moved", modules),
                remainders(asset),
                asset.has("gzip") ? gzipParts(asset.object("gzip"), modules) : null,
                asset.has("fingerprint")
                        ? new Fingerprint(
                                print.text("whole"),
                                print.text("withoutHashes"),
                                print.text("withoutIds"),
                                print.text("withoutNames"),
                                print.optionalText("ownSources"))
                        : null);
    }

    private static Recorded.Parts gzipParts(Fields gzip, int modules) {
        List<Integer> indexes = gzip.indexes("modules", modules);
        List<Integer> bytes = gzip.indexes("bytes", Integer.MAX_VALUE);
        if (indexes.size() != bytes.size()) {
            throw FORMAT.damaged("an asset's compressed parts");
        }
        return new Recorded.Parts(
                IntStream.range(0, indexes.size())
                        .boxed()
                        .collect(toMap(indexes::get, part -> (long) bytes.get(part), Long::sum, TreeMap::new)),
                remainders(gzip));
    }

    private static Map<String, Long> remainders(Fields holder) {
        Map<String, Long> remainders = new TreeMap<>();
        Fields rest = holder.object("remainders");
        rest.keys().forEach(name -> remainders.put(name, rest.count(name)));
        return remainders;
    }

    private static ChunkFacts chunk(Fields chunk, int chunks, int modules) {
        return new ChunkFacts(
                chunk.text("id"),
                chunk.texts("names"),
                chunk.flag("initial"),
                chunk.texts("files"),
                chunk.indexes("children", chunks),
                List.of(
                        new ChunkFacts.Unit(null, chunk.indexes("scripts", modules), false),
                        new ChunkFacts.Unit(null, chunk.indexes("styles", modules), true)),
                chunk.has("manual") ? chunk.constant("manual", ChunkFacts.Manual.class) : ChunkFacts.Manual.NO);
    }

    private static ModuleFacts module(Fields module, int chunks) {
        return new ModuleFacts(
                new ModuleFacts.Name(
                        module.text("path"), module.text("variant"), module.constant("kind", BundleModule.Kind.class)),
                module.constant("format", BundleModule.Format.class),
                module.count("size"),
                module.indexes("chunks", chunks),
                new ModuleFacts.Exports(
                        module.optionalTexts("used"), module.optionalTexts("provided"), module.texts("bailouts")),
                Transform.NONE);
    }

    private static ImportFacts within(ImportFacts edge, int modules) {
        if (!edge.isWithin(modules)) {
            throw FORMAT.damaged("an import's module");
        }
        return edge;
    }

    private static ImportFacts edge(Fields edge) {
        return new ImportFacts(
                edge.index("from", Integer.MAX_VALUE),
                edge.index("to", Integer.MAX_VALUE),
                edge.indexes("live", Integer.MAX_VALUE).stream().sorted().toList(),
                new ImportFacts.Statement(
                        edge.constant("kind", Dependency.Kind.class),
                        edge.text("request"),
                        edge.range(),
                        edge.optionalTexts("names")),
                edge.constant("use", ImportFacts.Use.class));
    }

    private static PackageFacts bundlePackage(Fields one, int modules) {
        if (one.indexes("modules", modules).isEmpty()) {
            throw FORMAT.damaged("a package's modules");
        }
        return new PackageFacts(
                one.text("folder"),
                one.text("name"),
                one.optionalText("version"),
                one.optionalText("license"),
                one.flag("workspace"),
                one.indexes("modules", modules));
    }
}
