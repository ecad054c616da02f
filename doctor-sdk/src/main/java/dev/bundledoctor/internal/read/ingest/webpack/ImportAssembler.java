package dev.bundledoctor.internal.read.ingest.webpack;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.Labels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns reasons into imports. One import has many reasons: its statement, and each use of a binding. Where the bundler
 * skipped a barrel file, the statement points at the barrel and the uses at the modules behind it.
 */
final class ImportAssembler {
    /** Identifies one import. A request that the bundler made up has no text, so its target tells it from others. */
    private record Key(int from, Dependency.Kind kind, String request, int target) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that
                    && from == that.from
                    && target == that.target
                    && kind == that.kind
                    && request.equals(that.request);
        }

        @Override
        public int hashCode() {
            return (from * 31 + target) * 31 + request.hashCode();
        }
    }

    private final ModuleTable modules;
    /**
     * The uses of each import, in one map for each importer. Small maps stay in the processor's cache, and sort
     * quickly.
     */
    private final List<Map<Key, ImportUses>> uses;

    private final Map<String, ReasonType> types = new HashMap<>();

    ImportAssembler(ModuleTable modules) {
        this.modules = modules;
        this.uses = Stream.<Map<Key, ImportUses>>generate(() -> new HashMap<>(4))
                .limit(modules.size())
                .toList();
    }

    /** Adds a compilation's reasons. If the compilation ships nothing, its imports keep no module alive. */
    void add(RawCompilation compilation, boolean ships) {
        for (RawModule module : compilation.modules.values()) {
            module.reasons.forEach((reason, loc) -> add(compilation, module, reason, loc, ships));
        }
    }

    void addWorker(int starter, int worker) {
        uses.get(starter)
                .put(
                        new Key(starter, Dependency.Kind.WORKER, "", worker),
                        new ImportUses(
                                new ImportUses.Use(worker, ReasonType.of("new Worker()"), "", RawLoc.NONE, true)));
    }

    List<ImportFacts> facts(@Nullable String rspackVersion) {
        List<ImportFacts> imports = new ArrayList<>();
        Map<String, String> requests = new HashMap<>();
        UnaryOperator<String> clean = request -> requests.computeIfAbsent(
                request, unused -> Labels.shorten(modules.context().clean(request)));
        for (Map<Key, ImportUses> own : uses) {
            int first = imports.size();
            own.forEach((key, all) -> imports.add(all.facts(key.from(), key.kind(), clean, rspackVersion)));
            imports.subList(first, imports.size()).sort(ImportFacts.SOURCE_ORDER);
        }
        return imports;
    }

    private void add(RawCompilation compilation, RawModule module, RawModule.Reason reason, RawLoc loc, boolean ships) {
        int from = modules.find(compilation, reason.importer());
        if (from < 0) {
            return;
        }
        RawModule importer = reason.isExact() ? null : compilation.modules.get(reason.importer());
        RawLoc place = loc;
        if (importer != null && !importer.members.isEmpty()) {
            // webpack 4 names the whole concatenation as the importer. The member that imports is known only if it is
            // the module's issuer, that is, its first importer.
            RawModule issuer = module.issuer == null ? null : compilation.modules.get(module.issuer);
            if (issuer != null && importer.members.contains(issuer)) {
                from = modules.indexOf(issuer);
            } else {
                place = RawLoc.NONE;
            }
        }
        int to = modules.indexOf(module);
        if (from == to) {
            return;
        }
        ReasonType type = types.computeIfAbsent(reason.type(), ReasonType::of);
        boolean madeUp = reason.request().isEmpty() || reason.type().endsWith("context element");
        boolean isLive = ships && reason.isActive() && !type.isWeak() && !module.isBuildTimeOnly;
        Key key = new Key(
                from,
                type.isEsm() ? Dependency.Kind.IMPORT : type.kind(),
                madeUp ? "" : reason.request(),
                madeUp ? to : -1);
        ImportUses.Use use = new ImportUses.Use(to, type, reason.request(), place, isLive);
        ImportUses known = uses.get(from).get(key);
        if (known == null) {
            uses.get(from).put(key, new ImportUses(use));
        } else {
            known.add(use);
        }
    }
}
