package dev.bundledoctor.internal.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.source.imports.Declarations;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What is known of who takes which names from whom. It is read from the sources on first use. */
final class ExportUse {
    static final Set<String> ALL = Set.of(Declarations.ALL);

    private static final Set<String> SCRIPTS = Set.of("js", "jsx", "mjs", "ts", "tsx", "mts");

    private final BuildModel build;
    private final Map<Integer, Optional<Declarations>> declarations = new ConcurrentHashMap<>();
    private final Map<Integer, Set<String>> written = new ConcurrentHashMap<>();

    ExportUse(BuildModel build) {
        this.build = build;
    }

    static boolean isScript(String path) {
        return SCRIPTS.contains(SlashPaths.extension(path));
    }

    Optional<Declarations> declarationsOf(int module) {
        return declarations.computeIfAbsent(module, unused -> {
            ModuleFacts facts = build.facts.modules().get(module);
            return facts.format() != BundleModule.Format.COMMONJS && isScript(facts.path())
                    ? build.texts
                            .source(module)
                            .flatMap(source -> Declarations.of(source.content().getBytes(UTF_8)))
                    : Optional.empty();
        });
    }

    /** Returns the names that an import takes; all of them where that is in doubt. */
    Set<String> namesOf(int edge) {
        return written.computeIfAbsent(edge, unused -> {
            ImportFacts facts = build.facts.imports().get(edge);
            boolean isStatement = facts.kind() == Dependency.Kind.IMPORT || facts.kind() == Dependency.Kind.REEXPORT;
            return !isStatement
                    ? ALL
                    : Optional.ofNullable(facts.statement().names())
                            .or(build.dependency(edge)::importedNames)
                            .map(Set::copyOf)
                            .orElse(ALL);
        });
    }
}
