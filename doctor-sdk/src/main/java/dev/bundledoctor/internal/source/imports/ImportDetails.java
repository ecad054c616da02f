package dev.bundledoctor.internal.source.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.source.packages.Ownership;
import dev.bundledoctor.internal.source.skim.Declarations;
import dev.bundledoctor.internal.source.texts.ModuleTexts;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.js.Range;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Tells where each import stands and which names it takes. The sources are read on first use. */
public final class ImportDetails {
    /** Stands for every export of a module. */
    public static final Set<String> ALL = Set.of(Declarations.ALL);

    private static final Set<String> SCRIPTS = Set.of("js", "jsx", "mjs", "ts", "tsx", "mts");

    private final BuildFacts build;
    private final ModuleTexts texts;
    private final Ownership ownership;
    private final Map<Integer, Optional<Declarations>> declarations = new ConcurrentHashMap<>();
    private final Map<Integer, Optional<FileImports>> files = new ConcurrentHashMap<>();
    private final AtomicReferenceArray<@Nullable Set<String>> taken;

    public ImportDetails(BuildFacts build, ModuleTexts texts, Ownership ownership) {
        this.build = build;
        this.texts = texts;
        this.ownership = ownership;
        this.taken = new AtomicReferenceArray<>(build.imports().size());
    }

    static boolean isScript(String path) {
        return SCRIPTS.contains(SlashPaths.extension(path));
    }

    /**
     * Returns an import's place in its source. The user's own imports are always looked up, because a bundler gives the
     * place in the code that it parsed, and a loader may have moved the import there.
     */
    public Optional<Range> placeOf(int edge) {
        ImportFacts facts = build.imports().get(edge);
        Optional<Range> reported = Optional.ofNullable(facts.range());
        if (reported.isPresent() && !ownership.isOwnCode(facts.from())) {
            return reported;
        }
        return importsOf(facts.from()).flatMap(file -> file.placeOf(facts)).or(() -> reported);
    }

    /** Returns the names that an import takes: by the source, or else by the stats. */
    public Optional<List<String>> importedNames(int edge) {
        ImportFacts facts = build.imports().get(edge);
        return importsOf(facts.from())
                .flatMap(file -> file.namesOf(facts))
                .or(() -> Optional.ofNullable(facts.statement().names()))
                .or(() -> facts.use() == ImportFacts.Use.WHOLE_MODULE
                        ? Optional.of(List.of(Declarations.ALL))
                        : Optional.empty());
    }

    /** Works as {@link #importedNames}, but asks the stats first, so that no file is read if they list the names. */
    public Optional<List<String>> namesAsBuilt(int edge) {
        return Optional.ofNullable(build.imports().get(edge).statement().names())
                .or(() -> importedNames(edge));
    }

    /** Returns the names that an import keeps in its target. Where that is in doubt, it keeps {@link #ALL}. */
    public Set<String> namesKept(int edge) {
        Set<String> names = taken.get(edge);
        if (names == null) {
            Dependency.Kind kind = build.imports().get(edge).kind();
            boolean isStatement = kind == Dependency.Kind.IMPORT || kind == Dependency.Kind.REEXPORT;
            names = isStatement ? namesAsBuilt(edge).map(Set::copyOf).orElse(ALL) : ALL;
            taken.set(edge, names);
        }
        return names;
    }

    public Optional<Boolean> usesExports(int edge) {
        ImportFacts facts = build.imports().get(edge);
        return switch (facts.use()) {
            case SIDE_EFFECTS -> Optional.of(false);
            case EXPORTS -> Optional.of(true);
            case WHOLE_MODULE, UNKNOWN ->
                facts.kind().isLazy() ? Optional.of(true) : importedNames(edge).map(names -> !names.isEmpty());
        };
    }

    /** Returns the top-level declarations of an ES module whose source is at hand. */
    public Optional<Declarations> declarationsOf(int module) {
        return declarations.computeIfAbsent(module, unused -> {
            ModuleFacts facts = build.modules().get(module);
            return facts.format() != BundleModule.Format.COMMONJS && isScript(facts.path())
                    ? texts.source(module)
                            .flatMap(source -> Declarations.of(source.content().getBytes(UTF_8)))
                    : Optional.empty();
        });
    }

    private Optional<FileImports> importsOf(int module) {
        return files.computeIfAbsent(module, unused -> texts.source(module).map(FileImports::new));
    }
}
