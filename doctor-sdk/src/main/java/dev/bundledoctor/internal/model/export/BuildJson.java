package dev.bundledoctor.internal.model.export;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.PageRequest;
import dev.bundledoctor.graph.Retainer;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.tools.json.JsonOut;
import dev.bundledoctor.internal.tools.support.Parallel;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes one build's graphs. A list that the stats lack is empty, and named under {@code missing}. */
public final class BuildJson {
    private final JsonOut out;
    private final CommonJson common;
    private final Measurable build;

    private final boolean spellsOutImports;

    /** The JSON output gives a module's imports as keys; a graph that a rule exports spells each one out. */
    public BuildJson(CommonJson common, Measurable build, boolean spellsOutImports) {
        this.spellsOutImports = spellsOutImports;
        this.out = common.out();
        this.common = common;
        this.build = build;
    }

    public void writeMembers(List<BuildError> errors) {
        prepare();
        out.put("name", build.name());
        out.put("app", CommonJson.appOf(build));
        out.put("folder", build.app().folder());
        out.put("target", build.target());
        out.put("framework", build.framework());
        out.object("bundler", () -> {
            out.put("name", build.bundler().name());
            out.put("version", build.bundler().version());
        });
        out.put("time", build.time().map(Duration::toMillis));
        out.objects(
                "errors", errors.stream().filter(error -> !error.isWarning()).toList(), this::error);
        out.objects("warnings", errors.stream().filter(BuildError::isWarning).toList(), this::error);
        missing(Build.Part.values());
        chunkLists();
        measureAhead(Stream.concat(packages().stream(), modules().stream()));
        out.objects("modules", modules(), this::module);
        out.objects("packages", packages(), this::bundlePackage);
        common.owners("owners", build.sizeByOwner());
    }

    public void chunkGraph() {
        prepare();
        missing(Build.Part.ASSETS, Build.Part.CHUNKS, Build.Part.CHUNK_RELATIONS, Build.Part.ENTRIES);
        chunkLists();
    }

    public void moduleGraph() {
        prepare();
        missing(Build.Part.MODULES, Build.Part.DEPENDENCIES);
        measureAhead(modules().stream());
        out.objects("modules", modules(), this::module);
    }

    public void packageGraph() {
        prepare();
        missing(Build.Part.MODULES, Build.Part.DEPENDENCIES);
        measureAhead(packages().stream());
        out.objects("packages", packages(), this::bundlePackage);
    }

    private void prepare() {
        common.measures().forEach(build::prepare);
    }

    private void measureAhead(Stream<? extends Retainer> retainers) {
        Parallel.run(retainers
                .<Runnable>map(one -> () -> common.measures().forEach(one.retainedSize()::bytes))
                .toList());
    }

    private void missing(Build.Part... parts) {
        out.objects("missing", Stream.of(parts).filter(part -> !build.has(part)).toList(), part -> {
            out.put("part", spelling(part));
            out.put("reason", build.missing(part));
        });
    }

    private void chunkLists() {
        out.objects("pages", known(build.chunkGraph()::pages), this::page);
        out.objects("assets", known(build.chunkGraph()::assets), this::asset);
        out.objects("leftOver", List.copyOf(build.chunkGraph().leftOver().entrySet()), file -> {
            out.put("name", file.getKey());
            out.put("bytes", file.getValue());
        });
        out.objects("entries", known(build.chunkGraph()::entries), this::entry);
        out.objects("chunks", known(build.chunkGraph()::chunks), this::chunk);
    }

    private List<BundleModule> modules() {
        return known(build.moduleGraph()::modules);
    }

    private List<BundlePackage> packages() {
        return known(build.packageGraph()::packages);
    }

    private void error(BuildError error) {
        out.put("message", error.message());
        common.location("location", error.location());
    }

    public void asset(Asset asset) {
        out.put("name", asset.name());
        out.put("type", asset.type());
        out.put("downloaded", asset.isDownloaded());
        out.put("inlinedInto", asset.inlinedInto());
        common.size("size", asset.size());
        boolean holdsCode = asset.type() == AssetType.JS || asset.type() == AssetType.CSS;
        out.objects("remainders", holdsCode ? known(asset::remainders) : List.of(), remainder -> {
            out.put("name", remainder.name());
            common.size("size", remainder.size());
        });
    }

    public void page(Page page) {
        out.put("route", page.route());
        out.put("pattern", page.pattern());
        common.size("initial", page.initialSize());
        out.put("assets", known(page::assets).stream().map(Asset::name).toList());
        out.object(
                "askedBy",
                () -> known(page::assets)
                        .forEach(file -> page.askerOf(file).ifPresent(asker -> out.put(file.name(), asker.name()))));
        out.put("caveats", page.caveats());
        out.put("lazy", page.lazyAssets().stream().map(Asset::name).toList());
        out.put(
                "unaccounted",
                page.unaccountedAssets().stream().map(Asset::name).toList());
        out.objects("remotes", page.remotes(), remote -> {
            out.put("name", remote.name());
            out.put("url", remote.url());
            out.put("atStart", remote.isAtStart());
            out.optional("size", remote.size(), common::sizeMembers);
        });
        out.put("visited", page.isVisited());
        out.optional("unused", page.unused(), unused -> common.sizeMembers(unused.size()));
        Map<BundlePackage, Size> packages = page.unused()
                .flatMap(unused -> MissingDataException.attempt(unused::byPackage))
                .orElse(Map.of());
        out.objects("unusedPackages", packages.entrySet(), one -> {
            out.put("name", one.getKey().name());
            out.put("path", one.getKey().path());
            common.size("unused", one.getValue());
        });
        Map<BundleModule, Size> modules = page.unused()
                .flatMap(unused -> MissingDataException.attempt(unused::byModule))
                .orElse(Map.of());
        out.objects("unusedModules", modules.entrySet(), one -> {
            out.put("key", one.getKey().key());
            common.size("unused", one.getValue());
        });
        Map<Boolean, List<PageRequest>> others = page.otherRequests().stream()
                .collect(Collectors.partitioningBy(other -> other.kind() == PageRequest.Kind.EXTERNAL));
        out.objects("external", others.getOrDefault(true, List.of()), other -> {
            out.put("url", other.url());
            out.put("blocked", other.isBlocked());
            common.size("size", other.size());
        });
        out.objects("media", others.getOrDefault(false, List.of()), other -> {
            out.put("url", other.url());
            out.put("type", other.kind().name().toLowerCase(Locale.ROOT));
            common.size("size", other.size());
        });
    }

    public void entry(Entry entry) {
        out.put("name", entry.name());
        out.put("id", entry.id());
        common.size("initial", entry.initialSize());
        common.size("async", entry.asyncSize());
        out.put("initialChunks", ids(entry.initialChunks()));
        out.put("asyncChunks", ids(known(entry::asyncChunks)));
    }

    public void chunk(Chunk chunk) {
        out.put("id", chunk.id());
        out.put("names", chunk.names());
        out.put("initial", chunk.isInitial());
        out.put("assets", known(chunk::assets).stream().map(Asset::name).toList());
        out.put("parents", ids(known(chunk::parents)));
        out.put("children", ids(known(chunk::children)));
        common.size("size", chunk.size());
    }

    public void module(BundleModule module) {
        out.put("path", module.path());
        out.put("key", module.key());
        out.put("kind", spelling(module.kind()));
        out.put("package", module.owner().map(BundlePackage::name));
        out.put("packagePath", module.owner().map(BundlePackage::path));
        out.put("own", module.isOwnCode());
        out.put("chunks", ids(module.chunks()));
        List<Dependency> imports = known(module::dependencies);
        if (spellsOutImports) {
            out.objects("imports", imports, this::importMembers);
        } else {
            out.put("imports", keys(imports.stream().flatMap(edge -> edge.liveTargets().stream())));
        }
        common.size("size", module.size());
        common.size("retained", module.retainedSize());
    }

    public void bundlePackage(BundlePackage one) {
        out.put("name", one.name());
        out.put("version", one.version());
        out.put("path", one.path());
        out.put("license", one.license());
        out.put("workspace", one.isWorkspace());
        out.put(
                "dependencies",
                known(one::dependencies).stream().map(BundlePackage::path).toList());
        common.size("size", one.size());
        common.size("retained", one.retainedSize());
    }

    public void dependency(Dependency edge) {
        out.put("from", edge.from().key());
        importMembers(edge);
    }

    private void importMembers(Dependency edge) {
        out.put("to", edge.to().key());
        out.put("request", edge.request());
        out.put("kind", spelling(edge.kind()));
        out.put("line", edge.location().range().map(range -> range.start().line()));
        out.put("keeps", keys(edge.liveTargets().stream()));
    }

    private static List<String> keys(Stream<BundleModule> modules) {
        return modules.map(BundleModule::key).distinct().sorted().toList();
    }

    private static String spelling(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static List<String> ids(List<Chunk> chunks) {
        return chunks.stream().map(Chunk::id).toList();
    }

    private static <T> List<T> known(Supplier<List<T>> list) {
        return MissingDataException.attempt(list).orElse(List.of());
    }
}
