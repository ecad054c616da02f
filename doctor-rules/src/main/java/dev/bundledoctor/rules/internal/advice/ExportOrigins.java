package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.js.SourceFile;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Tells which of a barrel's re-exports supplies a name, by the rules of ES modules: a name that is spelled out goes
 * before any {@code export *}, a star never passes on {@code default}, and a name that two stars supply is exported only
 * if both lead to the same declaration.
 */
public final class ExportOrigins {
    /** Chosen by judgement. Barrels that are nested deeper than this count as unreadable. */
    private static final int MOST_NESTED = 50;

    /**
     * The re-export that supplies a name.
     *
     * @param name what the target calls it, or {@code *} for the target's namespace
     */
    public record Origin(Js.Import reexport, BundleModule target, String name) {}

    private record Export(BundleModule module, String name) {}

    /** What one search has met behind the stars. */
    private static final class Search {
        final Set<Export> visited = new HashSet<>();
        final Set<Export> declarations = new HashSet<>();
        boolean isComplete = true;
    }

    private final Map<BundleModule, Optional<SourceFile>> files = new HashMap<>();

    /** Returns nothing if the barrel declares the name itself, lacks it, or may have it from several places. */
    public Optional<Origin> of(BundleModule barrel, String name) {
        Optional<SourceFile> file = fileOf(barrel);
        if (file.isEmpty()) {
            return Optional.empty();
        }
        if (spellsOut(file.get(), name)) {
            return namedOrigin(barrel, file.get(), name);
        }
        Search search = new Search();
        search.visited.add(new Export(barrel, name));
        Optional<Origin> first = Optional.empty();
        for (Js.Import star : starsFor(file.get(), name)) {
            Optional<BundleModule> target = targetOf(barrel, star);
            search.isComplete &= target.isPresent();
            target.ifPresent(module -> collect(new Export(module, name), search, 1));
            if (first.isEmpty() && !search.declarations.isEmpty()) {
                first = target.map(module -> new Origin(star, module, name));
            }
        }
        return search.isComplete && search.declarations.size() == 1 ? first : Optional.empty();
    }

    /** Tells whether the barrel has a declaration of its own under this name. */
    boolean declares(BundleModule barrel, String name) {
        return fileOf(barrel).stream()
                .flatMap(file -> file.exports().stream())
                .anyMatch(export -> export.name().equals(name) && export.from().isEmpty());
    }

    private void collect(Export export, Search search, int depth) {
        if (!search.visited.add(export)) {
            return;
        }
        Optional<SourceFile> file = fileOf(export.module()).filter(ExportOrigins::isEsModule);
        if (file.isEmpty() || depth > MOST_NESTED) {
            search.isComplete = false;
        } else if (spellsOut(file.get(), export.name())) {
            namedOrigin(export.module(), file.get(), export.name())
                    .map(origin -> new Export(origin.target(), origin.name()))
                    .filter(next -> fileOf(next.module())
                            .filter(target -> spellsOut(target, next.name()))
                            .isPresent())
                    .ifPresentOrElse(next -> collect(next, search, depth + 1), () -> search.declarations.add(export));
        } else {
            for (Js.Import star : starsFor(file.get(), export.name())) {
                targetOf(export.module(), star)
                        .ifPresentOrElse(
                                target -> collect(new Export(target, export.name()), search, depth + 1),
                                () -> search.isComplete = false);
            }
        }
    }

    private Optional<SourceFile> fileOf(BundleModule module) {
        return files.computeIfAbsent(
                module,
                unused -> module.sourceFile()
                        .filter(file -> file.scripts().stream()
                                .noneMatch(script -> script.program().hasError())));
    }

    /** What a CommonJS file exports is known only once it runs. */
    private static boolean isEsModule(SourceFile file) {
        return file.scripts().stream()
                .flatMap(script -> script.program().children().stream())
                .anyMatch(statement -> statement.is("import_statement", "export_statement"));
    }

    private static boolean spellsOut(SourceFile file, String name) {
        return file.exports().stream().anyMatch(export -> export.name().equals(name));
    }

    private static Optional<Origin> namedOrigin(BundleModule module, SourceFile file, String name) {
        return reexportsOf(file).stream()
                .flatMap(reexport -> reexport.bindings().stream()
                        .filter(binding -> binding.local().equals(name))
                        .flatMap(binding -> targetOf(module, reexport).stream()
                                .map(target -> new Origin(reexport, target, binding.imported()))))
                .findFirst();
    }

    private static List<Js.Import> starsFor(SourceFile file, String name) {
        return reexportsOf(file).stream()
                .filter(reexport ->
                        !name.equals("default") && reexport.bindings().contains(new Js.Binding("*", "*")))
                .toList();
    }

    private static List<Js.Import> reexportsOf(SourceFile file) {
        return file.imports().stream()
                .filter(statement -> statement.kind() == Js.Import.Kind.REEXPORT)
                .toList();
    }

    private static Optional<BundleModule> targetOf(BundleModule module, Js.Import reexport) {
        return module.dependencies().stream()
                .filter(edge -> edge.request().equals(reexport.request()))
                .map(Dependency::to)
                .findFirst();
    }
}
