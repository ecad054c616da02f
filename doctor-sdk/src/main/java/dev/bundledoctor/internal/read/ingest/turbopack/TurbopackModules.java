package dev.bundledoctor.internal.read.ingest.turbopack;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.read.ingest.folder.SourcePaths;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Turbopack's modules for the browser. Turbopack splits a file into several modules, which are merged again here. */
final class TurbopackModules {
    private static final Pattern CLIENT_LAYER = Pattern.compile("\\[(app-)?client] \\([^()]*\\)( <.*>)?$");

    /** The sorted modules and their imports, with each module's index by its name. */
    record Table(BuildFacts.Graph graph, Map<ModuleFacts.Name, Integer> indexes) {
        int indexOf(ModuleFacts.Name name) {
            return requireNonNull(indexes.get(name));
        }
    }

    private record Link(ModuleFacts.Name target, boolean isLazy) {}

    private final DataFile data;
    private final Path project;
    private final SourcePaths paths;
    private final Map<String, ModuleFacts.Name> names = new HashMap<>();
    private final List<Optional<ModuleFacts.Name>> all;

    TurbopackModules(DataFile data, Path project) {
        this.data = data;
        this.project = project;
        this.paths = new SourcePaths(project, true);
        this.all = data.header().required("modules").objects("modules").stream()
                .map(module -> Optional.of(module)
                        .filter(one -> CLIENT_LAYER.matcher(one.text("ident")).find())
                        .map(one -> nameOf(one.text("path"))))
                .toList();
    }

    int count() {
        return all.size();
    }

    Optional<ModuleFacts.Name> at(int index) {
        return all.get(index);
    }

    ModuleFacts.Name nameOf(String path) {
        return names.computeIfAbsent(path, unused -> paths.nameOf(path, project));
    }

    Table table(Map<ModuleFacts.Name, List<Integer>> holders) {
        SortedMap<ModuleFacts.Name, Set<Link>> links = new TreeMap<>(ModuleFacts.Name.ORDER);
        holders.keySet().forEach(name -> links.put(name, new LinkedHashSet<>()));
        for (int index = 0; index < all.size(); index++) {
            if (at(index).isPresent()) {
                Set<Link> own = links.computeIfAbsent(at(index).get(), unused -> new LinkedHashSet<>());
                for (boolean isLazy : new boolean[] {false, true}) {
                    data.row(isLazy ? "async_module_dependencies" : "module_dependencies", index, count()).stream()
                            .flatMap(target -> at(target).stream())
                            .forEach(target -> own.add(new Link(target, isLazy)));
                }
            }
        }
        Map<ModuleFacts.Name, Integer> indexes = new HashMap<>();
        links.keySet().forEach(name -> indexes.put(name, indexes.size()));
        List<ModuleFacts> modules = links.keySet().stream()
                .map(name -> ModuleFacts.plain(
                        name, BundleModule.Format.UNKNOWN, paths.sizeOf(name), holders.getOrDefault(name, List.of())))
                .toList();
        List<ImportFacts> imports = links.entrySet().stream()
                .flatMap(module -> importsOf(module.getKey(), module.getValue(), indexes))
                .sorted(ImportFacts.SOURCE_ORDER)
                .toList();
        return new Table(new BuildFacts.Graph(modules, imports, true), indexes);
    }

    /** The graph looks past barrel files, so one import may keep several modules. */
    private Stream<ImportFacts> importsOf(
            ModuleFacts.Name importer, Set<Link> links, Map<ModuleFacts.Name, Integer> indexes) {
        Specifiers written = Specifiers.in(project, importer);
        Map<Object, ImportFacts> byStatement = new LinkedHashMap<>();
        for (Link link : links) {
            int target = requireNonNull(indexes.get(link.target()));
            ImportFacts.Statement statement = written.behind(link.target().path(), link.isLazy());
            if (!link.target().equals(importer)) {
                byStatement.merge(
                        statement.request().isEmpty() ? link : statement,
                        new ImportFacts(
                                requireNonNull(indexes.get(importer)),
                                target,
                                List.of(target),
                                statement,
                                ImportFacts.Use.UNKNOWN),
                        (first, more) ->
                                first.withLiveTargets(Stream.concat(first.liveTargets().stream(), Stream.of(target))
                                        .sorted()
                                        .toList()));
            }
        }
        return byStatement.values().stream();
    }
}
