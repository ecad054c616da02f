package dev.bundledoctor.rules.internal.support;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Bundled;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.Trace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Questions that several rules ask of the graphs. */
public final class Graphs {
    private static final Set<String> SCRIPTS =
            Set.of("js", "jsx", "cjs", "mjs", "ts", "tsx", "cts", "mts", "vue", "svelte");

    /** Manifests and registration stubs are smaller, and hold no library. */
    private static final int LEAST_UNSEEN_BYTES = 2000;

    private static final int MOST_WEIGHED_IMPORTS = 100;

    private Graphs() {}

    public static boolean isScript(BundleModule module) {
        String path = module.path();
        return module.kind() == BundleModule.Kind.FILE && SCRIPTS.contains(path.substring(path.lastIndexOf('.') + 1));
    }

    /** Returns the package's name, or the path of a module that is in none or is the user's own. */
    public static String ownerName(BundleModule module) {
        return module.owner()
                .filter(owner -> !owner.isWorkspace())
                .map(BundlePackage::name)
                .orElseGet(module::path);
    }

    /** Returns the imports written in the user's own code. */
    public static List<Dependency> ownImports(RuleContext<?> context) {
        context.build().missing(Build.Part.DEPENDENCIES).ifPresent(reason -> {
            throw new MissingDataException(reason);
        });
        return context.moduleGraph().modules().stream()
                .filter(BundleModule::isOwnCode)
                .flatMap(module -> module.dependencies().stream())
                .toList();
    }

    /** Returns those that the user could take out, if imports are known. A page's script is the entry itself. */
    public static List<Dependency> removableImports(RuleContext<?> context) {
        return MissingDataException.attempt(() -> ownImports(context)).orElse(List.of()).stream()
                .filter(edge -> !edge.request().isEmpty() && !edge.from().path().endsWith(".html"))
                .toList();
    }

    /** Returns the user's files that bring these in, for a baseline to tell a new one by. */
    public static List<String> importers(List<? extends Bundled> targets) {
        return MissingDataException.attempt(() -> targets.stream()
                        .flatMap(target -> target.causes().stream())
                        .map(edge -> edge.from().path())
                        .toList())
                .orElse(List.of("importers that the stats do not list"));
    }

    /** Returns the modules in chunks, and those that are only copied into the output. */
    public static Stream<BundleModule> shipped(Build build) {
        return Stream.concat(
                        build.moduleGraph().modules().stream().filter(BundleModule::isShipped),
                        MissingDataException.attempt(build.chunkGraph()::assets).orElse(List.of()).stream()
                                .flatMap(asset -> asset.copyOf().stream()))
                .distinct();
    }

    /** Returns the packages of those. */
    public static List<BundlePackage> shippedPackages(Build build) {
        return Stream.concat(
                        build.packageGraph().packages().stream(),
                        shipped(build).flatMap(module -> module.owner().stream()))
                .distinct()
                .toList();
    }

    /** Says which scripts a rule about packages or modules could not look into. */
    public static void noteUnseenScripts(RuleContext<?> context) {
        List<String> unseen = MissingDataException.attempt(() -> context.chunkGraph().assets().stream()
                        .filter(asset -> asset.type() == AssetType.JS
                                && asset.chunks().stream()
                                        .allMatch(chunk -> chunk.modules().isEmpty() && !chunk.isInitial()))
                        .filter(asset -> asset.size().rank() >= LEAST_UNSEEN_BYTES
                                && asset.copyOf()
                                        .filter(module -> !module.isOwnCode())
                                        .isEmpty())
                        .map(Asset::name)
                        .toList())
                .orElse(List.of());
        if (!unseen.isEmpty()) {
            context.note("It cannot see into scripts that were copied or built apart: " + Phrases.list(unseen.stream())
                    + ".");
        }
    }

    /** Module Federation puts its runtime into every entry and container, whatever the chunks are told to share. */
    public static boolean isFederationRuntime(BundleModule module) {
        return module.owner()
                .filter(owner -> owner.name().startsWith("@module-federation/"))
                .isPresent();
    }

    public static List<Dependency> liveImporters(BundleModule module) {
        return module.importers().stream()
                .filter(edge -> edge.liveTargets().contains(module))
                .toList();
    }

    /** Returns the chunks of workers, which share no code with the page. */
    public static Set<Chunk> workerChunks(RuleContext<?> context) {
        Set<Chunk> chunks = new HashSet<>();
        if (context.build().has(Build.Part.DEPENDENCIES) && context.build().has(Build.Part.CHUNK_RELATIONS)) {
            Deque<Chunk> pending = new ArrayDeque<>();
            context.moduleGraph().dependencies().stream()
                    .filter(edge -> edge.kind() == Dependency.Kind.WORKER)
                    .forEach(edge -> pending.addAll(edge.to().chunks()));
            while (!pending.isEmpty()) {
                Chunk chunk = pending.pop();
                if (!chunk.isInitial() && chunks.add(chunk)) {
                    pending.addAll(chunk.children());
                }
            }
        }
        return chunks;
    }

    /** Places a finding at the first import of the user's that brings the target in, and lists the way there. */
    public static ReportData blame(ReportData data, Bundled target) {
        List<Dependency> causes = MissingDataException.attempt(target::causes).orElse(List.of());
        if (causes.isEmpty()) {
            return data.at(Location.of(target.path()));
        }
        List<Dependency> chain = target.importChain();
        ReportData placed =
                placed(data, chain.stream().filter(causes::contains).findFirst().orElse(causes.get(0)), causes);
        return chain.size() > 1 ? placed.withTrace(Trace.ofChain("Shortest chain", chain)) : placed;
    }

    /** Places a finding at one of the imports that it is about. One more of them makes it new to a baseline. */
    public static ReportData at(ReportData data, Dependency first, List<Dependency> all) {
        return placed(data, first, all)
                .withInstances(all.stream()
                        .map(edge ->
                                edge.from().portablePath() + " → " + edge.to().portablePath())
                        .toList());
    }

    private static ReportData placed(ReportData data, Dependency first, List<Dependency> all) {
        ReportData placed = data.at(first);
        return all.size() < 2
                ? placed
                : placed.withTrace(new Trace(
                        "All " + all.size() + " imports",
                        all.stream().map(Dependency::location).toList()));
    }

    /** Returns the bytes of all but one of each module's copies. */
    public static Size spareCopies(List<BundleModule> modules) {
        return Size.byMeasure(
                measure -> modules.stream()
                        .mapToLong(module -> {
                            long copies = module.chunks().size();
                            return module.size().require(measure)
                                    * (copies - 1)
                                    / (measure == Measure.SOURCE ? 1 : copies);
                        })
                        .sum(),
                measure -> measure != Measure.PARSED
                        || modules.stream().anyMatch(module -> module.size().isEstimated()));
    }

    /** Returns the imports in a load that may save it the most. Working out one saving may search the whole graph. */
    public static List<Dependency> promising(List<Dependency> imports, Predicate<BundleModule> isInLoad) {
        return imports.size() <= MOST_WEIGHED_IMPORTS
                ? imports
                : heaviest(
                        imports.stream().filter(edge -> !edge.from().isShipped() || isInLoad.test(edge.from())),
                        Graphs::likelySaving,
                        MOST_WEIGHED_IMPORTS);
    }

    /** Returns the imports of the greatest weight, and none that weighs nothing. */
    public static List<Dependency> heaviest(Stream<Dependency> imports, ToLongFunction<Dependency> weight, int most) {
        return imports.map(edge -> Map.entry(edge, weight.applyAsLong(edge)))
                .filter(weighed -> weighed.getValue() > 0)
                .sorted(Map.Entry.<Dependency, Long>comparingByValue().reversed())
                .limit(most)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** An import that shares its target counts for its share, as it may be the only one in a load. */
    public static long likelySaving(Dependency edge) {
        long share = 0;
        for (BundleModule target : edge.liveTargets()) {
            share += target.roughRetainedSize().rank()
                    / Math.max(1, target.importers().size());
        }
        return Math.max(share, edge.roughRetainedSize().rank());
    }
}
