package dev.bundledoctor.internal.read.ingest.turbopack;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Bundler;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.AssetTypes;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.facts.EntryFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.read.bundlers.Makers;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.json.Fields;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The browser's part of a Turbopack build. One file lists all modules, and one for each route lists what it emits. */
public final class TurbopackGraph {
    public static final String FOLDER = "diagnostics/analyze/data";

    private static final Pattern CLIENT_FILE = Pattern.compile("\\[client-fs]/(?:.*/)?_next/(static/.*)");

    /** An emitted file. */
    private record Output(Map<ModuleFacts.Name, Long> bytes, Set<String> lazyChildren) {}

    private record Route(String name, Set<ModuleFacts.Name> starts, Set<String> initial, Set<String> later) {}

    private final Path output;
    private final TurbopackModules modules;
    private final SortedMap<String, Output> outputs = new TreeMap<>();
    private final List<Route> routes = new ArrayList<>();

    private TurbopackGraph(Path output, TurbopackModules modules) {
        this.output = output;
        this.modules = modules;
    }

    /** Returns the build, if an output folder has a graph that can be read. */
    public static Optional<BuildFacts> in(Path output, Path project, Notes notes) {
        Path folder = output.resolve(FOLDER);
        if (!Files.isRegularFile(folder.resolve("modules.data"))) {
            return Optional.empty();
        }
        try {
            TurbopackGraph graph = new TurbopackGraph(
                    output, new TurbopackModules(DataFile.read(folder.resolve("modules.data")), project));
            for (String name : Folders.filesIn(folder).keySet()) {
                if (SlashPaths.fileName(name).equals("analyze.data")) {
                    graph.addRoute("/" + SlashPaths.parent(name), DataFile.read(folder.resolve(name)));
                }
            }
            if (!graph.outputs.keySet().stream().allMatch(name -> Folders.has(output, name))) {
                throw new DoctorException(
                        "It names other files than the build's, as that of `next analyze` does. Use `next build --analyze`, with Next.js 16.5 or newer.");
            }
            return Optional.of(graph.facts(project));
        } catch (IOException | DoctorException unusable) {
            notes.add("Turbopack's graph in " + FOLDER + " is not used. " + unusable.getMessage());
            return Optional.empty();
        }
    }

    private void addRoute(String name, DataFile data) {
        Fields header = data.header().required("sources", "chunk_parts", "output_files", "chunk_groups");
        List<Optional<String>> files = header.objects("output_files").stream()
                .map(file -> Optional.of(CLIENT_FILE.matcher(file.text("filename")))
                        .filter(Matcher::matches)
                        .map(found -> found.group(1)))
                .toList();
        List<Fields> sources = header.objects("sources");
        Set<String> fresh = files.stream()
                .flatMap(Optional::stream)
                .filter(file -> !outputs.containsKey(file))
                .collect(toSet());
        fresh.forEach(file -> outputs.put(file, new Output(new LinkedHashMap<>(), new TreeSet<>())));
        for (Fields part : header.objects("chunk_parts")) {
            files.get(part.index("output_file_index", files.size()))
                    .filter(fresh::contains)
                    .ifPresent(file -> outputOf(file)
                            .bytes()
                            .merge(
                                    modules.nameOf(pathOf(sources, part.index("source_index", sources.size()))),
                                    part.count("size"),
                                    Long::sum));
        }
        Route route = new Route(name, new HashSet<>(), new TreeSet<>(), new TreeSet<>());
        for (Fields group : header.objects("chunk_groups")) {
            List<String> members = group.indexes("output_file_indices", files.size()).stream()
                    .flatMap(index -> files.get(index).stream())
                    .toList();
            boolean isLazy = List.of("async", "worker").contains(group.text("kind"));
            (isLazy ? route.later() : route.initial()).addAll(members);
            int trigger = group.has("trigger_module_index") ? group.index("trigger_module_index", modules.count()) : -1;
            if (!isLazy && trigger >= 0) {
                modules.at(trigger).ifPresent(route.starts()::add);
            }
            for (int index = 0; isLazy && index < files.size(); index++) {
                if (data.row("output_file_async_loaders", index, modules.count())
                        .contains(trigger)) {
                    files.get(index)
                            .ifPresent(file -> outputOf(file).lazyChildren().addAll(members));
                }
            }
        }
        route.later().removeAll(route.initial());
        if (!route.initial().isEmpty()) {
            routes.add(route);
        }
    }

    /** Returns a source's full path. Each source holds one segment of the path, and the index of its parent. */
    private static String pathOf(List<Fields> sources, int source) {
        StringBuilder path = new StringBuilder();
        Set<Integer> seen = new HashSet<>();
        for (int at = source; at >= 0 && seen.add(at); ) {
            Fields segment = sources.get(at);
            path.insert(0, segment.text("path"));
            at = segment.members().get("parent_source_index") == null
                    ? -1
                    : segment.index("parent_source_index", sources.size());
        }
        return path.toString();
    }

    private BuildFacts facts(Path project) {
        List<String> code = outputs.keySet().stream()
                .filter(name -> name.endsWith(".js") || name.endsWith(".css"))
                .toList();
        Map<String, Integer> chunkIndexes = new HashMap<>();
        Map<ModuleFacts.Name, List<Integer>> holders = new HashMap<>();
        for (String name : code) {
            outputOf(name)
                    .bytes()
                    .keySet()
                    .forEach(module -> holders.computeIfAbsent(module, unused -> new ArrayList<>())
                            .add(chunkIndexes.size()));
            chunkIndexes.put(name, chunkIndexes.size());
        }
        TurbopackModules.Table table = modules.table(holders);
        Function<Set<String>, List<Integer>> chunks = names -> names.stream()
                .flatMap(name -> Stream.ofNullable(chunkIndexes.get(name)))
                .toList();
        List<AssetFacts> assets = new ArrayList<>();
        List<ChunkFacts> chunkList = new ArrayList<>();
        for (String name : code) {
            Map<Integer, Long> bytes = new LinkedHashMap<>();
            outputOf(name).bytes().forEach((module, count) -> bytes.put(table.indexOf(module), count));
            assets.add(new AssetFacts(
                    name,
                    AssetTypes.of(name, Set.of()),
                    LocalPaths.sizeOf(output.resolve(name)),
                    new AssetFacts.Evidence(null, bytes, null),
                    new AssetFacts.Traits(
                            false,
                            List.of(SlashPaths.fileName(name).replaceAll("^turbopack-|\\..*", "")),
                            null,
                            null)));
            chunkList.add(new ChunkFacts(
                    name,
                    List.of(),
                    routes.stream().anyMatch(route -> route.initial().contains(name)),
                    List.of(name),
                    chunks.apply(outputOf(name).lazyChildren()),
                    List.of(new ChunkFacts.Unit(null, List.copyOf(bytes.keySet()), name.endsWith(".css")))));
        }
        List<EntryFacts> entries = routes.stream()
                .sorted(Comparator.comparing(Route::name))
                .map(route -> new EntryFacts(
                        route.name(),
                        route.starts().stream().map(table::indexOf).sorted().toList(),
                        chunks.apply(route.initial()),
                        chunks.apply(route.later())))
                .toList();
        String context = SlashPaths.normalize(project.toString());
        return BuildFacts.of(
                Makers.unnamed(new Bundler("turbopack", Optional.empty())),
                new BuildFacts.Folders(
                        context, SlashPaths.relativize(context, SlashPaths.normalize(output.toString()))),
                new BuildFacts.Output(assets, chunkList, entries),
                table.graph(),
                BuildFacts.Outcome.UNTOLD);
    }

    private Output outputOf(String file) {
        return requireNonNull(outputs.get(file));
    }
}
