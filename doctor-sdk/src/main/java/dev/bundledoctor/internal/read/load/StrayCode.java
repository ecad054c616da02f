package dev.bundledoctor.internal.read.load;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.AssetTypes;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.facts.EntryFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.tools.files.PackagePath;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Assigns a chunk or an entry to code that the bundler lists in none, because all that ships must count somewhere. */
final class StrayCode {
    private static final Pattern SERVICE_WORKER =
            Pattern.compile("(?i)(sw|service-?worker|ngsw-worker|workbox)([.-][\\w-]+)*\\.m?js");

    private final BuildFacts build;
    private final List<AssetFacts> assets;
    private final List<ChunkFacts> chunks;

    private StrayCode(BuildFacts build) {
        this.build = build;
        this.assets = new ArrayList<>(build.assets());
        this.chunks = new ArrayList<>(build.chunks());
    }

    static BuildFacts placed(BuildFacts build) {
        if (build.missing().containsKey(Build.Part.ASSETS) || build.missing().containsKey(Build.Part.CHUNKS)) {
            return build;
        }
        StrayCode code = new StrayCode(build);
        Set<String> inChunks = build.chunkFiles();
        for (int index = 0; index < build.assets().size(); index++) {
            AssetFacts asset = build.assets().get(index);
            if (asset.type() == AssetType.WASM) {
                code.placeWasm(index);
            } else if (!inChunks.contains(asset.name())) {
                code.place(index);
            }
        }
        return withCopiedFiles(build)
                .withOutput(new BuildFacts.Output(
                        List.copyOf(code.assets), List.copyOf(code.chunks), code.entries(), build.site()));
    }

    /**
     * Adds a module for each file that was copied from a package, such as a font that a style sheet uses. The file
     * ships, but some bundlers list no module for it.
     */
    private static BuildFacts withCopiedFiles(BuildFacts build) {
        Set<String> copied = new TreeSet<>();
        build.assets().stream()
                .flatMap(asset -> Stream.ofNullable(asset.traits().sourceFile()))
                .map(file -> SlashPaths.normalize(SlashPaths.withoutQuery(file)))
                .filter(PackagePath::isInstalled)
                .forEach(copied::add);
        if (copied.isEmpty() || build.recorded() != null || build.missing().containsKey(Build.Part.MODULES)) {
            return build;
        }
        build.modules().forEach(module -> copied.remove(module.path()));
        return build.withModules(Stream.concat(
                        build.modules().stream(),
                        copied.stream()
                                .map(path -> ModuleFacts.plain(
                                        ModuleFacts.Name.ofFile(path), BundleModule.Format.UNKNOWN, 0, List.of())))
                .toList());
    }

    static boolean isServiceWorker(AssetFacts asset) {
        return asset.type() == AssetType.JS
                && SERVICE_WORKER.matcher(SlashPaths.fileName(asset.name())).matches();
    }

    private void place(int index) {
        AssetFacts asset = assets.get(index);
        if (isServiceWorker(asset)) {
            addChunk(asset);
        } else if (asset.type() == AssetType.OTHER
                && build.recorded() == null
                && asset.name().matches(".*\\.([cm]?js|css)\\.(gz|br)")) {
            restoreOriginal(index);
        }
    }

    private void placeWasm(int index) {
        AssetFacts wasm = assets.get(index);
        List<Integer> owners = IntStream.range(0, chunks.size())
                .filter(chunk -> chunks.get(chunk).files().contains(wasm.name()))
                .boxed()
                .toList();
        List<Integer> modules = modulesOf(wasm, owners);
        if (modules.size() == 1 && wasm.evidence().moduleBytes() == null) {
            AssetFacts.Evidence evidence = new AssetFacts.Evidence(
                    null,
                    Map.of(modules.get(0), Math.max(0, wasm.size())),
                    wasm.evidence().content());
            assets.set(index, new AssetFacts(wasm.name(), wasm.type(), wasm.size(), evidence, wasm.traits()));
        }
        if (owners.isEmpty() && modules.size() == 1) {
            build.modules()
                    .get(modules.get(0))
                    .chunks()
                    .forEach(chunk -> chunks.set(chunk, chunks.get(chunk).withFile(wasm.name())));
        } else if (owners.isEmpty()) {
            addChunk(wasm);
        }
    }

    /**
     * Returns the modules that a WebAssembly file may come from. When webpack links such a file, it names the file by a
     * hash alone.
     */
    private List<Integer> modulesOf(AssetFacts wasm, List<Integer> owners) {
        String source = wasm.traits().sourceFile();
        return IntStream.range(0, build.modules().size())
                .filter(index -> {
                    ModuleFacts module = build.modules().get(index);
                    return module.path().endsWith(".wasm")
                            && !module.chunks().isEmpty()
                            && (source != null
                                    ? module.path().equals(SlashPaths.normalize(SlashPaths.withoutQuery(source)))
                                    : module.chunks().containsAll(owners));
                })
                .boxed()
                .toList();
    }

    private void addChunk(AssetFacts asset) {
        chunks.add(new ChunkFacts(asset.name(), List.of(), false, List.of(asset.name()), List.of(), List.of()));
    }

    /**
     * Puts the original of a compressed file back into its chunk. A plugin that keeps only the compressed file takes
     * the original out, so the chunk is found by its name or id in the file's name.
     */
    private void restoreOriginal(int index) {
        AssetFacts packed = assets.get(index);
        String name = packed.name().substring(0, packed.name().lastIndexOf('.'));
        AssetType type = AssetTypes.of(name, Set.of());
        List<Integer> owners = IntStream.range(0, build.chunks().size())
                .filter(chunk -> build.chunks().get(chunk).files().stream()
                        .noneMatch(file -> AssetTypes.of(file, Set.of()) == type))
                .filter(chunk -> Stream.concat(
                                chunks.get(chunk).names().stream(),
                                Stream.of(chunks.get(chunk).id()))
                        .anyMatch(label -> ("/" + name).contains("/" + label + ".")))
                .boxed()
                .toList();
        if (owners.size() == 1) {
            assets.set(
                    index,
                    new AssetFacts(
                            packed.name(), AssetType.COMPRESSED, packed.size(), packed.evidence(), packed.traits()));
            if (assets.stream().noneMatch(asset -> asset.name().equals(name))) {
                assets.add(new AssetFacts(
                        name, type, AssetFacts.UNKNOWN_SIZE, AssetFacts.Evidence.NONE, AssetFacts.Traits.NONE));
            }
            chunks.set(owners.get(0), chunks.get(owners.get(0)).withFile(name));
        }
    }

    /**
     * Returns the entries. A chunk that no entry is known to load, such as a service worker, becomes a lazy chunk of
     * every entry.
     */
    private List<EntryFacts> entries() {
        Set<Integer> loose = IntStream.range(0, chunks.size())
                .filter(chunk -> !chunks.get(chunk).initial())
                .boxed()
                .collect(toSet());
        for (EntryFacts entry : build.entries()) {
            entry.initialChunks().forEach(loose::remove);
            entry.asyncChunks().forEach(loose::remove);
        }
        return build.entries().stream()
                .map(entry -> new EntryFacts(
                        entry.id(),
                        entry.name(),
                        entry.modules(),
                        entry.initialChunks(),
                        Stream.concat(entry.asyncChunks().stream(), loose.stream())
                                .sorted()
                                .toList()))
                .toList();
    }
}
