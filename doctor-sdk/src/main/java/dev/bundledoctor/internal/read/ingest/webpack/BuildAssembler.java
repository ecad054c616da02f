package dev.bundledoctor.internal.read.ingest.webpack;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.Bundler;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.AssetTypes;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.facts.PluginFacts;
import dev.bundledoctor.internal.read.bundlers.Makers;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.Parallel;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Puts one compilation and its child compilations together as a build. */
final class BuildAssembler {
    /** Before webpack 5 an error is one text, whose first line names the module and perhaps a position. */
    private static final Pattern TEXT_ERROR =
            Pattern.compile("(?:\\S*!)?(\\.\\.?/[^\\n?]+?)(?:\\?\\S*)?(?: (\\d+:[\\d:-]+))?(?: \\(\\S+\\))?\\n");

    private BuildAssembler() {}

    static BuildFacts assemble(RawCompilation top) {
        List<RawCompilation> family = top.family();
        Lazy<ModuleTable> moduleTable = new Lazy<>(() -> new ModuleTable(family));
        Lazy<ChunkTable> chunkTable = new Lazy<>(() -> new ChunkTable(family));
        Parallel.run(List.of(moduleTable::get, chunkTable::get));
        ModuleTable modules = moduleTable.get();
        ChunkTable chunks = chunkTable.get();
        Lazy<List<ImportFacts>> imports = new Lazy<>(() -> imports(family, modules, chunks));
        Lazy<List<ModuleFacts>> moduleFacts = new Lazy<>(() -> modules.facts(chunks.shipped()));
        Parallel.run(List.of(imports::get, moduleFacts::get));
        WorkerLinks.linkChunks(imports.get(), moduleFacts.get(), chunks);
        List<BuildError> errors = errors(family, modules);
        List<AssetFacts> assets = assets(top);
        List<ChunkFacts> chunkFacts = chunks.facts(modules);
        BuildContext context = modules.context();
        return new BuildFacts(
                Makers.of(top.name, bundler(top), Build.Target.BROWSER),
                new BuildFacts.Folders(
                        context.folder(),
                        top.outputPath == null
                                ? null
                                : context.relative(SlashPaths.normalize(top.resolvedOutputPath()))),
                new BuildFacts.Output(
                        assets,
                        chunkFacts,
                        new EntryAssembler(top, modules, chunks, moduleFacts.get(), imports.get()).facts()),
                new BuildFacts.Graph(
                        moduleFacts.get(),
                        placedInSource(imports.get(), moduleFacts.get()),
                        !top.plugin.containsKey("bundler")),
                new BuildFacts.Outcome(
                        top.timeMillis < 0 ? null : Duration.ofMillis(top.timeMillis),
                        top.builtAtMillis < 0 ? null : Instant.ofEpochMilli(top.builtAtMillis),
                        errors,
                        !top.listsErrors || !top.listsWarnings,
                        Completeness.missing(top, errors.stream().anyMatch(error -> !error.isWarning())),
                        Completeness.doubts(top, assets, chunkFacts)),
                PluginFacts.of(
                        top.plugin.get("config"), Boolean.TRUE.equals(top.plugin.get("timesLoaders")), List.of()),
                null);
    }

    private static List<ImportFacts> imports(List<RawCompilation> family, ModuleTable modules, ChunkTable chunks) {
        ImportAssembler reasons = new ImportAssembler(modules);
        family.forEach(compilation -> reasons.add(compilation, chunks.ships(compilation)));
        WorkerLinks.linkChildCompilations(family, modules, chunks, reasons);
        return reasons.facts(family.get(0).rspackVersion);
    }

    /**
     * Drops the positions of imports in modules that a loader transformed, since they refer to code that the user never
     * sees.
     */
    private static List<ImportFacts> placedInSource(List<ImportFacts> imports, List<ModuleFacts> modules) {
        return imports.stream()
                .map(edge -> modules.get(edge.from()).transform().loaders().isEmpty() ? edge : edge.withRange(null))
                .toList();
    }

    /**
     * Returns the bundler that wrote the stats. Before the record format existed, our plugins saved webpack-shaped
     * stats for Vite and Rollup too, and named the bundler in them.
     */
    private static Bundler bundler(RawCompilation top) {
        if (top.rspackVersion != null) {
            return new Bundler("rspack", Optional.of(top.rspackVersion));
        }
        return new Bundler(
                top.plugin.get("bundler") instanceof String name ? name : "webpack", Optional.ofNullable(top.version));
    }

    private static List<AssetFacts> assets(RawCompilation top) {
        Map<String, RawCompilation.RawAsset> assets = new TreeMap<>(top.assets);
        // Rspack lists source maps only under the "related" key of other assets, so they are added here.
        for (RawCompilation.RawAsset asset : top.assets.values()) {
            for (String name : asset.related()) {
                long size = top.auxiliarySizes.getOrDefault(name, AssetFacts.UNKNOWN_SIZE);
                assets.putIfAbsent(name, new RawCompilation.RawAsset(name, size, null, List.of(), Map.of()));
            }
        }
        return assets.values().stream()
                .map(asset -> new AssetFacts(
                        asset.name(),
                        Boolean.TRUE.equals(asset.info().get("hotModuleReplacement"))
                                ? AssetType.HOT_UPDATE
                                : AssetTypes.of(asset.name(), assets.keySet()),
                        Math.max(asset.size(), AssetFacts.UNKNOWN_SIZE),
                        new AssetFacts.Evidence(asset.sourceMap(), null, null),
                        traits(asset.info(), top)))
                .toList();
    }

    private static AssetFacts.Traits traits(Map<String, Object> info, RawCompilation top) {
        List<String> hashes = Stream.of("contenthash", "chunkhash", "fullhash")
                .flatMap(kind -> CompilationReader.strings(info.get(kind)))
                .toList();
        // Before webpack 5, and for files that a plugin adds, a name may have a hash that the stats do not list.
        boolean statesHashes =
                info.containsKey("javascriptModule") && !info.containsKey("immutable") && !top.hasHashedFolder();
        return new AssetFacts.Traits(
                Boolean.TRUE.equals(info.get("minimized")),
                hashes.isEmpty() && !statesHashes ? null : hashes,
                info.get("sourceFilename") instanceof String file && !SlashPaths.isAbsolute(file) ? file : null,
                null);
    }

    private static List<BuildError> errors(List<RawCompilation> family, ModuleTable modules) {
        RawCompilation top = family.get(0);
        Set<BuildError> errors = new LinkedHashSet<>();
        for (RawCompilation compilation : family) {
            for (RawCompilation.RawError error : compilation.errors) {
                String message = modules.context().clean(error.message()).strip();
                int module = modules.find(compilation, error.module());
                Matcher head = TEXT_ERROR.matcher(message);
                Optional<Location> location = Optional.empty();
                if (module >= 0) {
                    location = locate(modules.pathOf(module), requireNonNullElse(error.loc(), RawLoc.NONE), top);
                } else if (head.lookingAt()) {
                    location = locate(SlashPaths.normalize(head.group(1)), RawLoc.parse(head.group(2)), top);
                    message = message.substring(head.end());
                }
                errors.add(new BuildError(error.isWarning(), message, location));
            }
        }
        if (top.errorsCount > 0 && errors.stream().allMatch(BuildError::isWarning)) {
            errors.add(new BuildError(
                    false,
                    "The build had " + top.errorsCount + " error(s). To see them, set the stats option `errors: true`.",
                    Optional.empty()));
        }
        return errors.stream()
                .sorted(Comparator.comparing(BuildError::isWarning))
                .toList();
    }

    private static Optional<Location> locate(String path, RawLoc loc, RawCompilation top) {
        return Optional.of(new Location(path, Optional.ofNullable(loc.toRange(top.rspackVersion))));
    }
}
