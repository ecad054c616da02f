package dev.bundledoctor.internal.read.ingest.webpack;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.Labels;
import dev.bundledoctor.internal.facts.StoredText;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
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

    /** Matches the request in {@code from "a"},  {@code import("a")} or {@code require("a")}, also behind a comment. */
    private static final Pattern REQUEST =
            Pattern.compile("\\b(?:from|import|require)[\\s(]*(?:/\\*[^*]*\\*/\\s*)?['\"]([^'\"\\n]+)['\"]");

    private final ModuleTable modules;
    private final Map<RawModule, Set<String>> requestsOfMembers = new HashMap<>();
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
        if (importer == null || importer.members.isEmpty()) {
            add(from, module, reason, loc, ships);
            return;
        }
        // webpack 4 names the whole concatenation as the importer. The members' sources show which of them import.
        // Without
        // those, a member is known only if it is the module's issuer, that is, its first importer.
        List<RawModule> askers = importer.members.stream()
                .filter(member -> asks(member, reason.request(), module))
                .toList();
        RawModule issuer = module.issuer == null ? null : compilation.modules.get(module.issuer);
        if (!askers.isEmpty()) {
            askers.forEach(member ->
                    add(modules.indexOf(member), module, reason, askers.size() == 1 ? loc : RawLoc.NONE, ships));
        } else if (issuer != null && importer.members.contains(issuer)) {
            add(modules.indexOf(issuer), module, reason, loc, ships);
        } else {
            add(from, module, reason, RawLoc.NONE, ships);
        }
    }

    /** The same {@code ./util} is another file in each folder, so a relative request must also lead to the target. */
    private boolean asks(RawModule member, String request, RawModule target) {
        return requestsOfMembers
                        .computeIfAbsent(member, ImportAssembler::requestsIn)
                        .contains(request)
                && (!request.startsWith(".")
                        || pathOf(target.name)
                                .startsWith(SlashPaths.join(
                                        SlashPaths.parent(pathOf(member.name)), SlashPaths.withoutQuery(request))));
    }

    private static Set<String> requestsIn(RawModule member) {
        return Optional.ofNullable(member.code).flatMap(StoredText::read).stream()
                .flatMap(code -> REQUEST.matcher(code).results())
                .map(found -> found.group(1))
                .collect(toSet());
    }

    private static String pathOf(String name) {
        return SlashPaths.normalize(SlashPaths.withoutQuery(name.substring(name.lastIndexOf('!') + 1)));
    }

    private void add(int from, RawModule module, RawModule.Reason reason, RawLoc place, boolean ships) {
        int to = modules.indexOf(module);
        if (from == to) {
            return;
        }
        ReasonType type = types.computeIfAbsent(reason.type(), ReasonType::of);
        boolean madeUp = reason.request().isEmpty() || reason.type().endsWith("context element");
        boolean isLive = ships
                && reason.isActive()
                && !type.isWeak()
                && !isWeakResolve(reason, module)
                && !module.isBuildTimeOnly;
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

    /** Stats do not tell {@code require.resolveWeak}, which next/dynamic puts beside each {@code import()}, from {@code require.resolve}. */
    private static boolean isWeakResolve(RawModule.Reason reason, RawModule module) {
        return reason.type().equals("require.resolve")
                && module.reasons.keySet().stream()
                        .anyMatch(other ->
                                other.type().equals("import()") && Objects.equals(other.importer(), reason.importer()));
    }
}
