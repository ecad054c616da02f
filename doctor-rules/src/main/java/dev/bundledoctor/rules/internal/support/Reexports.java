package dev.bundledoctor.rules.internal.support;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.Node;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Follows the names that an import takes through barrel files, which a bundler does only where it may skip them. */
final class Reexports {
    private static final String ALL = "*";

    private record Step(List<Dependency> chain, String name) {
        BundleModule module() {
            return chain.get(chain.size() - 1).to();
        }
    }

    private final Set<BundleModule> targets;
    private final Set<BundleModule> barrels = new LinkedHashSet<>();
    private final Map<BundleModule, Optional<Node>> trees = new HashMap<>();

    Reexports(Set<BundleModule> targets) {
        this.targets = targets;
        Deque<BundleModule> pending = new ArrayDeque<>(targets);
        while (!pending.isEmpty()) {
            pending.poll().importers().stream()
                    .filter(edge -> !targets.contains(edge.from()) && isReexport(edge))
                    .map(Dependency::from)
                    .filter(barrels::add)
                    .forEach(pending::add);
        }
    }

    /** Returns the imports of files that pass on something of the targets'. */
    Stream<Dependency> importsOfBarrels() {
        return barrels.stream()
                .flatMap(barrel -> barrel.importers().stream())
                .filter(edge -> barrels.contains(edge.to()))
                .distinct();
    }

    /** Returns the imports by which a name that this one takes comes from a target. What cannot be read counts as taken. */
    Optional<List<Dependency>> wayOf(Dependency first) {
        Deque<Step> pending = new ArrayDeque<>();
        first.importedNames().orElse(List.of(ALL)).forEach(name -> pending.add(new Step(List.of(first), name)));
        Set<Map.Entry<BundleModule, String>> seen = new HashSet<>();
        while (!pending.isEmpty()) {
            Step step = pending.poll();
            if (targets.contains(step.module()) && mayExport(step.module(), step.name())) {
                return Optional.of(step.chain());
            }
            if (barrels.contains(step.module()) && seen.add(Map.entry(step.module(), step.name()))) {
                step.module().dependencies().stream()
                        .filter(this::isReexport)
                        .forEach(edge -> namesBehind(edge, step.name())
                                .forEach(name -> pending.add(new Step(
                                        Stream.concat(step.chain().stream(), Stream.of(edge))
                                                .toList(),
                                        name))));
            }
        }
        return Optional.empty();
    }

    /** esbuild reports {@code export { a } from './a'} as an import, so the source has to decide. */
    private boolean isReexport(Dependency edge) {
        return edge.kind() == Dependency.Kind.REEXPORT
                || (edge.kind() == Dependency.Kind.IMPORT
                        && WrittenImports.keywordOf(edge).equals(Optional.of("export")));
    }

    private Stream<String> namesBehind(Dependency reexport, String name) {
        Optional<Node> tree = treeOf(reexport.from());
        if (tree.isEmpty()) {
            return Stream.of(name);
        }
        return Js.imports(tree.get()).stream()
                .filter(statement -> statement.kind() == Js.Import.Kind.REEXPORT
                        && statement.request().equals(reexport.request()))
                .flatMap(statement -> statement.bindings().stream())
                .filter(binding -> name.equals(ALL)
                        || binding.local().equals(name)
                        || binding.local().equals(ALL))
                .map(binding -> binding.local().equals(ALL) ? name : binding.imported());
    }

    private boolean mayExport(BundleModule module, String name) {
        List<String> exports = treeOf(module).map(Js::exports).orElse(List.of()).stream()
                .map(Js.Export::name)
                .toList();
        return name.equals(ALL) || exports.isEmpty() || exports.contains(name) || exports.contains(ALL);
    }

    private Optional<Node> treeOf(BundleModule module) {
        return trees.computeIfAbsent(
                module,
                unused -> MissingDataException.attempt(module::syntaxTree).flatMap(tree -> tree));
    }
}
