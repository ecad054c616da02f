package dev.bundledoctor.internal.read.ingest.webpack;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.facts.Labels;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.facts.Transform;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the raw modules of a compilation and its children into one sorted list. A concatenation dissolves into its
 * members, and the raw modules that different loaders made of one file become one module.
 */
final class ModuleTable {
    private record Key(String path, String variant) implements Comparable<Key> {
        @Override
        public int compareTo(Key other) {
            int order = path.compareTo(other.path);
            return order != 0 ? order : variant.compareTo(other.variant);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that && path.equals(that.path) && variant.equals(that.variant);
        }

        @Override
        public int hashCode() {
            return path.hashCode() * 31 + variant.hashCode();
        }
    }

    private static final Predicate<String> WORKER_LOADER =
            Pattern.compile("worker[a-z]*-loader").asPredicate();

    /**
     * The bailouts that show a module not to be an ES module. They must match whole, because the same words inside
     * "Cannot concat with …" are about a module that this one imports.
     */
    private static final Set<String> NOT_ESM = Set.of(
            "ModuleConcatenation bailout: Module is not an ECMAScript module",
            "ModuleConcatenation bailout: Module is not in strict mode");

    private final Map<RawModule, ModuleName> names = new LinkedHashMap<>();

    private final List<Key> keys;
    private final List<List<RawModule>> variants = new ArrayList<>();
    private final BuildContext context;
    private final Map<String, String> cleaned = new HashMap<>();

    ModuleTable(List<RawCompilation> family) {
        for (RawCompilation compilation : family) {
            compilation.modules.values().forEach(module -> names.put(module, ModuleName.of(module)));
        }
        context = BuildContext.infer(names);
        Map<Key, List<RawModule>> byKey = new LinkedHashMap<>();
        names.forEach((module, name) -> byKey.computeIfAbsent(keyOf(module, name), key -> new ArrayList<>(2))
                .add(module));
        keys = byKey.keySet().stream().sorted().toList();
        for (Key key : keys) {
            List<RawModule> raws = requireNonNull(byKey.get(key));
            raws.sort(Comparator.comparing(raw -> raw.identifier));
            raws.forEach(raw -> raw.index = variants.size());
            variants.add(raws);
        }
    }

    BuildContext context() {
        return context;
    }

    int size() {
        return keys.size();
    }

    /** Returns a raw module's place in the list; a concatenation has its root's. */
    int indexOf(RawModule module) {
        return module.index;
    }

    /** Returns the place of the module with this identifier, or -1. */
    int find(RawCompilation compilation, @Nullable String identifier) {
        RawModule module = identifier == null ? null : compilation.modules.get(identifier);
        if (module == null && identifier != null) {
            module = compilation.modules.get(ModuleName.rootOf(identifier));
        }
        return module == null ? -1 : indexOf(module);
    }

    String pathOf(int index) {
        return keys.get(index).path();
    }

    ModuleName nameOf(RawModule module) {
        return requireNonNull(names.get(module));
    }

    /** Returns the facts, given the chunks that each raw module ships in. */
    List<ModuleFacts> facts(Map<RawModule, Set<Integer>> shipped) {
        return IntStream.range(0, keys.size())
                .mapToObj(index -> facts(keys.get(index), variants.get(index), shipped))
                .toList();
    }

    private Key keyOf(RawModule module, ModuleName name) {
        String query = name.kind() == BundleModule.Kind.FILE ? Labels.shorten(context.clean(name.suffix())) : "";
        String layer = module.layer == null || module.layer.isEmpty() ? "" : " (" + module.layer + ")";
        // The stub that starts a worker ships apart from the worker's own code.
        boolean startsWorker =
                !name.loaders().isEmpty() && name.loaders().stream().anyMatch(WORKER_LOADER);
        return new Key(context.pathOf(module, name), query + layer + (startsWorker ? " (starter)" : ""));
    }

    private ModuleFacts facts(Key key, List<RawModule> raws, Map<RawModule, Set<Integer>> shipped) {
        Set<Integer> chunks = new TreeSet<>();
        Map<String, Long> shippedSizes = new HashMap<>();
        List<String> used = null;
        List<String> provided = null;
        Set<String> bailouts = new TreeSet<>();
        boolean usesAll = false;
        RawModule main = raws.get(0);
        for (RawModule raw : raws) {
            if (shipped.containsKey(raw)) {
                chunks.addAll(shipped.get(raw));
                shippedSizes.put(raw.identifier, raw.size);
            }
            if (raw.usedExports != null) {
                used = used == null ? raw.usedExports : RawModule.union(used, raw.usedExports);
            }
            usesAll |= raw.usesAllExports;
            provided = provided != null ? provided : raw.providedExports;
            raw.bailouts.forEach(bailout -> bailouts.add(cleaned.computeIfAbsent(bailout, context::clean)));
            main = rank(raw, shipped) > rank(main, shipped) ? raw : main;
        }
        long shippedSize = 0;
        for (long size : shippedSizes.values()) {
            shippedSize += size;
        }
        return new ModuleFacts(
                new ModuleFacts.Name(key.path(), key.variant(), nameOf(main).kind()),
                formatOf(main),
                chunks.isEmpty() ? main.size : shippedSize,
                List.copyOf(chunks),
                new ModuleFacts.Exports(used == null || usesAll ? null : sorted(used), provided, List.copyOf(bailouts)),
                transformOf(main, raws));
    }

    private static List<String> sorted(List<String> names) {
        return names.size() < 2 ? names : names.stream().sorted().toList();
    }

    private Transform transformOf(RawModule main, List<RawModule> raws) {
        Map<String, Double> times = new TreeMap<>();
        long profiled = -1;
        for (RawModule raw : raws) {
            profiled = Math.max(profiled, ModuleName.isConcatenation(raw) ? -1 : raw.profiledMillis);
            raw.loaderMillis.forEach((loader, time) -> times.merge(
                    context.relative(SlashPaths.normalize(loader)),
                    time instanceof Double millis ? millis : 0.0,
                    Double::sum));
        }
        List<String> loaders = nameOf(main).loaders();
        return new Transform(
                loaders.isEmpty()
                        ? loaders
                        : loaders.stream().map(context::relative).toList(),
                main.code,
                main.codeMap,
                times.isEmpty() ? Map.of() : Collections.unmodifiableMap(times),
                profiled);
    }

    /**
     * Infers a module's format, which the stats do not state, from its type, its bailouts or a reference to its own
     * exports.
     */
    private static BundleModule.Format formatOf(RawModule module) {
        boolean isScript = module.moduleType.isEmpty() || module.moduleType.startsWith("javascript/");
        if (module.refersToOwnExports || (isScript && !Collections.disjoint(NOT_ESM, module.bailouts))) {
            return BundleModule.Format.COMMONJS;
        }
        return module.moduleType.equals("javascript/esm") && !ModuleName.isConcatenation(module)
                ? BundleModule.Format.ESM
                : BundleModule.Format.UNKNOWN;
    }

    /** Ranks the raw modules of one file. The one with the highest rank represents the file. */
    private static int rank(RawModule raw, Map<RawModule, Set<Integer>> shipped) {
        if (ModuleName.isConcatenation(raw)) {
            return 0;
        }
        return shipped.containsKey(raw) ? 3 : raw.isBuildTimeOnly ? 1 : 2;
    }
}
