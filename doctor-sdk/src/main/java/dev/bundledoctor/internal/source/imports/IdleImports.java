package dev.bundledoctor.internal.source.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.source.skim.Declarations;
import dev.bundledoctor.internal.tools.files.PackagePath;
import dev.bundledoctor.internal.tools.support.Indexes;
import dev.bundledoctor.js.Document;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the user's imports whose bindings were all shaken out, for a bundler whose stats do not say. Such an import keeps
 * nothing of a module that is declared free of side effects. It only matters where another import keeps that module.
 */
public record IdleImports(BuildFacts build, ProjectFiles project) {

    public BuildFacts withoutThem() {
        if (build.graph().skipsBarrels() || project.root().isEmpty()) {
            return build;
        }
        List<List<Integer>> incoming = Indexes.invert(
                build.modules().size(),
                build.imports().size(),
                edge -> build.imports().get(edge).liveTargets());
        Map<Integer, Optional<Declarations.Needs>> needs = new HashMap<>();
        return build.withImports(build.imports().stream()
                .map(edge -> mayBeIdle(edge, incoming)
                                && needs.computeIfAbsent(edge.from(), module -> needsOf(module, incoming.get(module)))
                                        .flatMap(known -> known.takenFrom(edge.request()))
                                        .filter(Set::isEmpty)
                                        .isPresent()
                        ? edge.withLiveTargets(List.of())
                        : edge)
                .toList());
    }

    private boolean mayBeIdle(ImportFacts edge, List<List<Integer>> incoming) {
        ModuleFacts importer = build.modules().get(edge.from());
        return edge.kind() == Dependency.Kind.IMPORT
                && !PackagePath.isInstalled(importer.path())
                && !importer.chunks().isEmpty()
                && edge.liveTargets().stream()
                        .anyMatch(target -> incoming.get(target).size() > 1)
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
        return project.text(path)
                .filter(text -> ImportDetails.isScript(path))
                .flatMap(text -> Declarations.of(text.getBytes(UTF_8)))
                .map(declared -> declared.needs(exports, new BitSet()));
    }

    private Collection<String> namesOf(ImportFacts edge, int module) {
        String importer = build.modules().get(edge.from()).path();
        return edge.to() != module || edge.kind().isLazy()
                ? ImportDetails.ALL
                : Optional.<Collection<String>>ofNullable(edge.statement().names())
                        .or(() -> project.text(importer)
                                .flatMap(text ->
                                        ImportedNames.of(Document.of(importer, text), edge.request(), edge.kind())))
                        .orElse(ImportDetails.ALL);
    }
}
