package dev.bundledoctor.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.Bundler;
import dev.bundledoctor.internal.engine.Pipeline;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.AssetTypes;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.facts.EntryFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.read.bundlers.Makers;
import dev.bundledoctor.internal.read.load.DeclaredPages;
import dev.bundledoctor.internal.read.load.ReadBuild;
import dev.bundledoctor.internal.read.project.Places;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.read.project.ProjectFinder;
import dev.bundledoctor.internal.tools.compress.Gzip;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Bundles a {@link TestBuild} into a temporary folder, which goes when the JVM ends. */
final class PlainBundler {
    private record Script(String name, int root, boolean isInitial, Set<Integer> modules) {}

    private final TestBuild described;
    private final PlainModules modules;
    private final List<Script> scripts = new ArrayList<>();
    private final Map<String, Set<Integer>> lazyRootsByEntry = new HashMap<>();

    PlainBundler(TestBuild described) {
        this.described = described;
        this.modules = new PlainModules(described);
        described.entries.forEach((name, path) -> {
            int root = modules.paths.indexOf(path);
            scripts.add(new Script(name, root, true, modules.closure(root)));
            lazyRootsByEntry.put(name, lazyRoots(modules.closure(root)));
        });
        modules.imports.stream()
                .filter(edge -> edge.kind().isLazy())
                .map(ImportFacts::to)
                .distinct()
                .forEach(this::addLazyScript);
    }

    BuildModel build(Notes notes) {
        Map<String, byte[]> emitted = new TreeMap<>();
        Map<String, Map<Integer, Long>> counted = new HashMap<>();
        for (Script script : scripts) {
            emitted.put(
                    script.name() + ".js",
                    script.modules().stream()
                            .map(modules::code)
                            .collect(joining("\n"))
                            .getBytes(UTF_8));
            counted.put(
                    script.name() + ".js",
                    script.modules().stream().collect(Collectors.toMap(module -> module, module ->
                            (long) modules.code(module).getBytes(UTF_8).length)));
        }
        described.assets.forEach((name, bytes) -> emitted.put(name, new byte[bytes]));
        List<AssetFacts> assets = new ArrayList<>();
        emitted.forEach((name, bytes) -> assets.add(new AssetFacts(
                name,
                AssetTypes.of(name, emitted.keySet()),
                bytes.length,
                new AssetFacts.Evidence(null, counted.get(name), null),
                AssetFacts.Traits.NONE)));
        List<ModuleFacts> moduleFacts = IntStream.range(0, modules.paths.size())
                .mapToObj(module -> modules.facts(
                        module, scriptsWhere(script -> script.modules().contains(module))))
                .toList();
        BuildFacts facts = BuildFacts.of(
                Makers.unnamed(new Bundler("test", Optional.empty())),
                new BuildFacts.Folders(null, "dist"),
                new BuildFacts.Output(
                        assets,
                        scripts.stream().map(this::chunk).toList(),
                        scripts.stream()
                                .filter(Script::isInitial)
                                .map(this::entry)
                                .toList()),
                new BuildFacts.Graph(moduleFacts, modules.imports, true),
                new BuildFacts.Outcome(described.time, described.errors, described.missing));
        Path root = save(emitted);
        ProjectFiles project = ProjectFinder.find(facts, new Places(root, root, root.resolve("dist"), root, false));
        return new Pipeline(new Gzip(Gzip.DEFAULT_LEVEL), notes)
                .model(new ReadBuild(facts, project, new DeclaredPages(described.pages, Optional.empty(), false)));
    }

    /** Leaves out what every entry that can ask for the script has loaded already. */
    private void addLazyScript(int root) {
        Set<Integer> own = modules.closure(root);
        List<Script> loaders = scripts.stream()
                .filter(script -> script.isInitial() && isLazyIn(script, root))
                .toList();
        own.removeIf(
                module -> loaders.stream().allMatch(loader -> loader.modules().contains(module)));
        if (!own.isEmpty()) {
            String name = SlashPaths.fileName(modules.paths.get(root)).replaceFirst("\\.\\w+$", "");
            boolean isTaken = scripts.stream().anyMatch(script -> script.name().equals(name));
            scripts.add(new Script(isTaken ? name + scripts.size() : name, root, false, own));
        }
    }

    private boolean isLazyIn(Script entry, int root) {
        return lazyRootsByEntry.getOrDefault(entry.name(), Set.of()).contains(root);
    }

    /** Returns the targets of the lazy imports that these modules lead to, at any depth. */
    private Set<Integer> lazyRoots(Set<Integer> start) {
        Set<Integer> reached = new HashSet<>(start);
        Set<Integer> roots = new TreeSet<>();
        while (roots.addAll(directLazyRoots(reached))) {
            roots.forEach(root -> reached.addAll(modules.closure(root)));
        }
        return roots;
    }

    private List<Integer> directLazyRoots(Set<Integer> from) {
        return modules.imports.stream()
                .filter(edge -> edge.kind().isLazy() && from.contains(edge.from()))
                .map(ImportFacts::to)
                .toList();
    }

    private ChunkFacts chunk(Script script) {
        List<Integer> lazy = directLazyRoots(script.modules());
        return new ChunkFacts(
                script.name(),
                List.of(script.name()),
                script.isInitial(),
                List.of(script.name() + ".js"),
                scriptsWhere(other -> !other.isInitial() && lazy.contains(other.root())),
                script.modules().stream()
                        .map(module -> new ChunkFacts.Unit(null, List.of(module), false))
                        .toList());
    }

    private EntryFacts entry(Script script) {
        return new EntryFacts(
                script.name(),
                List.of(script.root()),
                scriptsWhere(script::equals),
                scriptsWhere(other -> !other.isInitial() && isLazyIn(script, other.root())));
    }

    private List<Integer> scriptsWhere(Predicate<Script> holds) {
        return IntStream.range(0, scripts.size())
                .filter(index -> holds.test(scripts.get(index)))
                .boxed()
                .toList();
    }

    private Path save(Map<String, byte[]> emitted) {
        Map<String, byte[]> all = new TreeMap<>();
        described.files.forEach((path, content) -> all.put(path, content.getBytes(UTF_8)));
        emitted.forEach((name, bytes) -> all.put("dist/" + SlashPaths.withoutQuery(name), bytes));
        try {
            Path root = Files.createTempDirectory("doctor-test");
            for (Map.Entry<String, byte[]> file : all.entrySet()) {
                Files.createDirectories(root.resolve(file.getKey()).getParent());
                Files.write(root.resolve(file.getKey()), file.getValue());
            }
            try (Stream<Path> made = Files.walk(root)) {
                made.forEach(path -> path.toFile().deleteOnExit());
            }
            return root;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
