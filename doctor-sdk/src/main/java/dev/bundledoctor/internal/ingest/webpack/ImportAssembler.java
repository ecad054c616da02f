package dev.bundledoctor.internal.ingest.webpack;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.Labels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns reasons into imports. One import has many reasons: its statement, and each use of a binding. Where the bundler
 * skipped a barrel file, the statement points at the barrel and the uses at the modules behind it.
 */
final class ImportAssembler {
    /** Requests that the bundler made up have no text of their own, so their target tells them apart. */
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

    private record Use(int to, ReasonType type, String request, RawLoc loc, boolean isLive) {}

    private static final Comparator<Use> BEST_FIRST = Comparator.comparingInt(
                    (Use use) -> use.type().isStatement() ? 0 : 1)
            .thenComparingInt(use -> use.loc().line())
            .thenComparingInt(use -> use.loc().column())
            .thenComparingInt(use -> use.request().length())
            .thenComparing(Use::request)
            .thenComparingInt(Use::to);

    private final ModuleTable modules;
    /** For each importer, its imports' uses. Small tables stay in the processor's cache, and sort quickly. */
    private final List<Map<Key, List<Use>>> uses;

    private final Map<String, ReasonType> types = new HashMap<>();

    ImportAssembler(ModuleTable modules) {
        this.modules = modules;
        this.uses = Stream.<Map<Key, List<Use>>>generate(() -> new HashMap<>(4))
                .limit(modules.size())
                .toList();
    }

    /** Adds a compilation's reasons. Those of one that ships nothing keep nothing alive. */
    void add(RawCompilation compilation, boolean ships) {
        for (RawModule module : compilation.modules.values()) {
            module.reasons.forEach((reason, loc) -> add(compilation, module, reason, loc, ships));
        }
    }

    void addWorker(int starter, int worker) {
        uses.get(starter)
                .put(
                        new Key(starter, Dependency.Kind.WORKER, "", worker),
                        List.of(new Use(worker, ReasonType.of("new Worker()"), "", RawLoc.NONE, true)));
    }

    List<ImportFacts> facts(@Nullable String rspackVersion) {
        List<ImportFacts> imports = new ArrayList<>();
        Map<String, String> requests = new HashMap<>();
        uses.forEach(own -> imports.addAll(facts(own, requests, rspackVersion)));
        return imports;
    }

    private List<ImportFacts> facts(
            Map<Key, List<Use>> own, Map<String, String> requests, @Nullable String rspackVersion) {
        List<ImportFacts> imports = new ArrayList<>(own.size());
        own.forEach((key, all) -> {
            Use best = Collections.min(all, BEST_FIRST);
            Set<Integer> live = new TreeSet<>();
            boolean reexports = false;
            boolean importsBindings = false;
            for (Use use : all) {
                if (use.isLive()) {
                    live.add(use.to());
                }
                reexports |= use.type().kind() == Dependency.Kind.REEXPORT;
                importsBindings |= use.type().kind() == Dependency.Kind.IMPORT
                        && !use.type().isStatement();
            }
            imports.add(new ImportFacts(
                    key.from(),
                    best.to(),
                    List.copyOf(live),
                    new ImportFacts.Statement(
                            reexports && !importsBindings ? Dependency.Kind.REEXPORT : key.kind(),
                            requests.computeIfAbsent(
                                    best.request(),
                                    request -> Labels.shorten(modules.context().clean(request))),
                            best.loc().toRange(rspackVersion)),
                    useOf(all)));
        });
        imports.sort(ImportFacts.SOURCE_ORDER);
        return imports;
    }

    private static ImportFacts.Use useOf(List<Use> all) {
        ImportFacts.Use most = ImportFacts.Use.SIDE_EFFECTS;
        for (Use use : all) {
            most = use.isLive() && use.type().use().compareTo(most) > 0
                    ? use.type().use()
                    : most;
        }
        return most;
    }

    private void add(RawCompilation compilation, RawModule module, RawModule.Reason reason, RawLoc loc, boolean ships) {
        int from = modules.find(compilation, reason.importer());
        if (from < 0) {
            return;
        }
        RawModule importer = reason.isExact() ? null : compilation.modules.get(reason.importer());
        RawLoc place = loc;
        if (importer != null && !importer.members.isEmpty()) {
            // webpack 4 names the concatenation; which member imports is known only if it was the first to.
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
        uses.get(from)
                .computeIfAbsent(key, unused -> new ArrayList<>(2))
                .add(new Use(to, type, reason.request(), place, isLive));
    }
}
