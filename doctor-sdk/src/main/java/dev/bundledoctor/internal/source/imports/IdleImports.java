package dev.bundledoctor.internal.source.imports;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.source.skim.Declarations;
import dev.bundledoctor.internal.tools.files.PackagePath;
import dev.bundledoctor.internal.tools.support.Indexes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the user's imports whose bindings were all shaken out, for a bundler whose stats do not say. Such an import keeps
 * nothing of a module that is declared free of side effects. It only matters where another import keeps that module.
 * In the same way, the {@code export * from 'store'} of any module that ships keeps only what its importers take.
 */
public final class IdleImports {
    private final BuildFacts build;
    private final ProjectFiles project;
    private final FilesOnDisk files;

    public IdleImports(BuildFacts build, ProjectFiles project) {
        this.build = build;
        this.project = project;
        this.files = new FilesOnDisk(build, project);
    }

    public BuildFacts withoutThem() {
        if (build.graph().skipsBarrels() || project.root().isEmpty()) {
            return build;
        }
        List<List<Integer>> incoming = Indexes.invert(
                build.modules().size(),
                build.imports().size(),
                edge -> build.imports().get(edge).liveTargets());
        Map<Integer, Optional<Declarations.Needs>> needs = new HashMap<>();
        BarrelSkipper skipper = new BarrelSkipper(build, project);
        return build.withImports(build.imports().stream()
                .map(edge -> mayBeIdle(edge, incoming)
                        ? needs.computeIfAbsent(edge.from(), module -> needsOf(module, incoming.get(module)))
                                .flatMap(known -> known.takenFrom(edge.request()))
                                .map(names -> keepingOnly(names, edge, skipper))
                                .orElse(edge)
                        : edge)
                .toList());
    }

    private static ImportFacts keepingOnly(Set<String> names, ImportFacts edge, BarrelSkipper skipper) {
        if (names.isEmpty()) {
            return edge.withLiveTargets(List.of());
        }
        return edge.kind() == Dependency.Kind.REEXPORT
                ? skipper.pastBarrels(edge, () -> Optional.of(List.copyOf(names)))
                : edge;
    }

    private boolean mayBeIdle(ImportFacts edge, List<List<Integer>> incoming) {
        ModuleFacts importer = build.modules().get(edge.from());
        boolean isWorthReading = edge.kind() == Dependency.Kind.REEXPORT
                ? !edge.liveTargets().isEmpty()
                : edge.kind() == Dependency.Kind.IMPORT
                        && !PackagePath.isInstalled(importer.path())
                        && edge.liveTargets().stream()
                                .anyMatch(target -> incoming.get(target).size() > 1);
        return isWorthReading
                && !importer.chunks().isEmpty()
                && project.isDeclaredPure(build.modules().get(edge.to()).path());
    }

    private Optional<Declarations.Needs> needsOf(int module, List<Integer> incoming) {
        String path = build.modules().get(module).path();
        Set<String> exports = new HashSet<>(
                incoming.isEmpty()
                                || build.entries().stream()
                                        .anyMatch(entry -> entry.modules().contains(module))
                        ? ImportDetails.ALL
                        : Set.of());
        incoming.stream().map(build.imports()::get).forEach(edge -> exports.addAll(namesOf(edge, module)));
        return (ImportDetails.isScript(path) ? files.declarationsOf(module) : Optional.<Declarations>empty())
                .map(declared -> declared.needs(exports));
    }

    private Set<String> namesOf(ImportFacts edge, int module) {
        return edge.to() != module || edge.kind().isLazy()
                ? ImportDetails.ALL
                : files.namesOf(edge).map(Set::copyOf).orElse(ImportDetails.ALL);
    }
}
