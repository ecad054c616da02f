package dev.bundledoctor.internal.source.imports;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.source.skim.Declarations;
import dev.bundledoctor.internal.tools.support.Parallel;
import dev.bundledoctor.js.Document;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Points imports past barrel files (modules that re-export others), for a bundler whose stats do not. Otherwise every
 * importer of a barrel would seem to keep everything behind it. A barrel is skipped only if it is declared free of side
 * effects, and either ships nothing or is not loaded when the importer runs. If the sources leave an import in doubt,
 * the import keeps pointing at the barrel.
 */
public final class BarrelSkipper {
    private static final Pattern MAY_PASS_ON = Pattern.compile("export\\s*[{*/]|import\\s*(['\"/]|\\{\\s*})");

    private record Name(int module, String name) {}

    /** A name, and whether code in a first load asks for it. */
    private record Wanted(Name name, boolean isEarly) {}

    /** A barrel's exports: each name's origin, and the targets of its {@code export *}. */
    private record Barrel(Map<String, Name> origins, List<Integer> stars) {}

    private final BuildFacts build;
    private final ProjectFiles project;
    private final FilesOnDisk files;
    private final Map<Integer, Optional<Barrel>> barrels = new ConcurrentHashMap<>();
    private final Map<Wanted, Optional<Set<Integer>>> resolved = new ConcurrentHashMap<>();
    private final Map<String, Boolean> pure = new ConcurrentHashMap<>();
    private final Set<Integer> initialChunks = new HashSet<>();

    BarrelSkipper(BuildFacts build, ProjectFiles project) {
        this.build = build;
        this.project = project;
        this.files = new FilesOnDisk(build, project);
        build.entries().forEach(entry -> initialChunks.addAll(entry.initialChunks()));
    }

    public static BuildFacts apply(BuildFacts build, ProjectFiles project) {
        if (build.graph().skipsBarrels() || project.root().isEmpty()) {
            return build;
        }
        BarrelSkipper skipper = new BarrelSkipper(build, project);
        return build.withImports(Parallel.map(build.imports(), skipper::refine));
    }

    private ImportFacts refine(ImportFacts edge) {
        boolean isStatic =
                edge.kind() == Dependency.Kind.IMPORT && !edge.liveTargets().isEmpty();
        return isStatic ? pastBarrels(edge, () -> files.namesOf(edge)) : edge;
    }

    /** Points an import at the modules that define the names that it takes. */
    ImportFacts pastBarrels(ImportFacts edge, Supplier<Optional<List<String>>> taken) {
        // An importer that is also in a later chunk, such as a worker, may need the barrel there.
        boolean isEarly = isInFirstLoad(edge.from())
                && initialChunks.containsAll(build.modules().get(edge.from()).chunks());
        if (!isHollowAndPure(edge.to(), isEarly)) {
            return edge;
        }
        Optional<List<String>> names = taken.get();
        if (names.isEmpty() || names.get().contains("*")) {
            return edge;
        }
        Set<Integer> targets = new TreeSet<>();
        for (String name : names.get()) {
            Optional<Set<Integer>> found =
                    resolved.computeIfAbsent(new Wanted(new Name(edge.to(), name), isEarly), this::resolve);
            if (found.isEmpty()) {
                return edge;
            }
            targets.addAll(found.get());
        }
        return edge.withLiveTargets(List.copyOf(targets));
    }

    /** Returns the modules that may define a name, or nothing if some barrel on the way cannot be read. */
    private Optional<Set<Integer>> resolve(Wanted wanted) {
        Set<Integer> targets = new HashSet<>();
        Set<Name> seen = new HashSet<>(Set.of(wanted.name()));
        Deque<Name> pending = new ArrayDeque<>(seen);
        while (!pending.isEmpty()) {
            Name name = pending.pop();
            if (name.name().equals("*") || !isHollowAndPure(name.module(), wanted.isEarly())) {
                targets.add(name.module());
                continue;
            }
            Optional<Barrel> barrel = barrels.computeIfAbsent(name.module(), this::readBarrel);
            if (barrel.isEmpty()) {
                return Optional.empty();
            }
            Name origin = barrel.get().origins().get(name.name());
            Stream<Name> next = origin != null
                    ? Stream.of(origin)
                    : barrel.get().stars().stream()
                            .filter(star -> mayExport(star, name.name()))
                            .map(star -> new Name(star, name.name()));
            next.filter(seen::add).forEach(pending::add);
        }
        return Optional.of(targets);
    }

    private boolean mayExport(int module, String name) {
        return files.textOf(module)
                .map(Document::content)
                .map(text -> text.contains(name) || text.contains("export *") || text.contains("export*"))
                .orElse(true);
    }

    private Optional<Barrel> readBarrel(int module) {
        // Most modules that ship nothing are plain unused code, and not worth parsing.
        boolean passesNothingOn = build.importsOf(module).isEmpty()
                || files.textOf(module)
                        .filter(text -> !MAY_PASS_ON.matcher(text.content()).find())
                        .isPresent();
        if (passesNothingOn) {
            return Optional.of(new Barrel(Map.of(), List.of()));
        }
        Map<String, Integer> targets = new HashMap<>();
        build.importsOf(module).forEach(edge -> targets.put(edge.request(), edge.to()));
        return files.declarationsOf(module)
                .filter(declared -> !declared.hasBareImport())
                .map(declared -> barrelOf(declared, targets));
    }

    /**
     * Records where a barrel's re-exports come from. The names that the barrel defines itself are left out: if any of
     * them were in use, the barrel would ship.
     */
    private static Barrel barrelOf(Declarations declared, Map<String, Integer> targets) {
        Map<String, Name> origins = new HashMap<>();
        declared.passedOn()
                .forEach((name, origin) -> Optional.ofNullable(targets.get(origin.request()))
                        .ifPresent(target -> origins.put(name, new Name(target, origin.name()))));
        return new Barrel(
                origins,
                declared.stars().stream()
                        .flatMap(request -> Stream.ofNullable(targets.get(request)))
                        .toList());
    }

    private boolean isInFirstLoad(int module) {
        return !Collections.disjoint(initialChunks, build.modules().get(module).chunks());
    }

    private boolean isHollowAndPure(int module, boolean isEarly) {
        ModuleFacts facts = build.modules().get(module);
        return (facts.chunks().isEmpty() || (isEarly && !isInFirstLoad(module)))
                && facts.format() == BundleModule.Format.ESM
                && pure.computeIfAbsent(facts.path(), project::isDeclaredPure);
    }
}
