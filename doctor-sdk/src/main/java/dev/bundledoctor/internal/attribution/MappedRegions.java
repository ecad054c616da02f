package dev.bundledoctor.internal.attribution;

import static java.util.stream.Collectors.groupingBy;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.emitted.SourceNames;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.AssetTypes;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.tools.files.PackagePath;
import dev.bundledoctor.internal.tools.sourcemap.SourceRuns;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Shares a concatenation, or the code outside the module table, among its members by what a source map says. */
final class MappedRegions {
    private static final Set<String> SCRIPT_EXTENSIONS =
            Set.of("js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx", "vue", "svelte");

    /**
     * Chosen by judgement. A smaller block that a minifier may have moved stays where the map puts it. That error costs
     * less than calling both sizes estimates.
     */
    private static final int LEAST_MOVED_BYTES = 256;

    /**
     * Derived: base64 makes a file a third longer, and its data URL has a short prefix. Rspack gives an inlined file
     * its plain length as its size.
     */
    private static final double MOST_ENCODED_SHARE = 1.35;

    /**
     * Chosen by judgement. A module that is one constant also has its declaration, and the comments that a bundler puts
     * around it.
     */
    private static final int MOST_BYTES_AROUND_CONSTANT = 200;

    private final Set<Integer> movedConstants = new HashSet<>();
    private final Set<Integer> found = new HashSet<>();
    private final Lazy<Map<String, Integer>> sourcesByPath = new Lazy<>(this::indexSources);
    private final BuildFacts build;
    private final AssetFacts asset;
    private final List<String> sources;
    private final SourceNames names;
    private final List<Optional<String>> matches;
    private final List<List<Integer>> modulesBySource;
    private final Shares shares;
    /**
     * The file's size as a share of its modules' source size. A module that a minifier moved is assumed to keep no more
     * than this share of its source.
     */
    private final double mostMinifiedShare;

    MappedRegions(BuildFacts build, AssetFacts asset, List<Integer> modules, List<String> sources, Shares shares) {
        this.build = build;
        this.asset = asset;
        this.sources = sources;
        this.shares = shares;
        this.mostMinifiedShare = Math.min(
                1,
                Math.max(0, asset.size())
                        / (1.0 + modules.stream().mapToLong(this::sourceSize).sum()));
        Map<String, List<Integer>> byPath = modules.stream().collect(groupingBy(this::pathOf));
        this.names = new SourceNames(build, asset.name(), byPath.keySet());
        this.matches = sources.stream().map(names::match).toList();
        this.modulesBySource = matches.stream()
                .map(path -> path.map(byPath::get).orElse(List.of()))
                .toList();
    }

    /** Returns the member that an origin of {@link SourceRuns} refers to, or {@link Layout#NOBODY}. */
    int moduleOf(int origin, Set<Integer> members) {
        int source = SourceRuns.sourceOf(origin);
        for (int module : source < 0 ? List.<Integer>of() : modulesBySource.get(source)) {
            if (members.contains(module)) {
                return module;
            }
        }
        return Layout.NOBODY;
    }

    /**
     * Returns the true origin of a literal. Vite's minifier maps a constant, such as an inlined picture, to the module
     * that it moves the constant into. Among the modules that this host imports and that have no mapped code, the
     * origin is taken to be the module whose size best fits the literal's length.
     */
    int originOfLiteral(SourceRuns runs, int run, int length, Set<Integer> members) {
        int host = moduleOf(runs.origin(run), members);
        return (host == Layout.NOBODY ? List.<ImportFacts>of() : build.importsOf(host))
                .stream()
                        .flatMap(edge -> edge.liveTargets().stream())
                        .filter(module ->
                                members.contains(module) && !movedConstants.contains(module) && fits(length, module))
                        .filter(module -> isMapped(module) && !runs.hasRunsFrom(sourceOf(module)))
                        .min(Comparator.comparingLong(module -> Math.abs(sourceSize(module) - length)))
                        .filter(movedConstants::add)
                        .map(module -> SourceRuns.originOf(sourceOf(module)))
                        .orElse(runs.origin(run));
    }

    boolean isMapped(int module) {
        return sourceOf(module) >= 0;
    }

    /** Gives modules that the map omits the bytes that they were found to have. */
    void giveFound(List<Integer> omitted, int bytes, boolean isAll) {
        shares.apportion(bytes, omitted, this::sourceSize, false);
        if (isAll) {
            omitted.stream().filter(this::isData).forEach(found::add);
        }
    }

    /** Returns the inlined file that a component imports and that best fits the length of a data URL. */
    Optional<Integer> inlinedFileOf(int component, int length, Set<Integer> members) {
        int decoded = (int) (length / MOST_ENCODED_SHARE);
        return members.stream()
                .filter(member -> pathOf(member).equals(pathOf(component)))
                .flatMap(part -> build.importsOf(part).stream())
                .flatMap(edge -> edge.liveTargets().stream())
                .filter(file -> members.contains(file) && isInlinedFile(file) && !found.contains(file))
                .filter(file -> fits(length, file) || fits(decoded, file))
                .min(Comparator.comparingLong((Integer file) ->
                                Math.min(Math.abs(sourceSize(file) - length), Math.abs(sourceSize(file) - decoded)))
                        .thenComparing(file -> file));
    }

    private boolean fits(int literalLength, int module) {
        return Math.abs(sourceSize(module) - literalLength) <= MOST_BYTES_AROUND_CONSTANT + literalLength / 20;
    }

    private int sourceOf(int module) {
        return sourcesByPath.get().getOrDefault(pathOf(module), -1);
    }

    /** Shares out one region, given its bytes by the origins of {@link SourceRuns}. */
    void share(Map<Integer, Long> byOrigin, List<Integer> members) {
        Map<String, List<Integer>> byPath = members.stream().collect(groupingBy(this::pathOf));
        Set<Integer> unmapped = new TreeSet<>(members);
        found.forEach(unmapped::remove);
        Map<String, Long> foreignByPackage = new TreeMap<>();
        Map<Integer, Long> inlinedByHost = new TreeMap<>();
        long glue = 0;
        for (Map.Entry<Integer, Long> entry : byOrigin.entrySet()) {
            int index = SourceRuns.sourceOf(entry.getKey());
            String source = index < 0 ? "" : sources.get(index);
            Optional<String> path = index < 0 ? Optional.empty() : matches.get(index);
            if (path.isPresent() && byPath.containsKey(path.get())) {
                List<Integer> variants = variantsFor(source, byPath.get(path.get()));
                if (SourceRuns.isBlock(entry.getKey()) && variants.size() == 1) {
                    inlinedByHost.merge(variants.get(0), entry.getValue(), Long::sum);
                } else {
                    shares.apportion(entry.getValue(), variants, this::sourceSize, false);
                }
                variants.forEach(unmapped::remove);
            } else if (SourceNames.isRuntime(source)) {
                shares.addRemainder(Shares.RUNTIME, entry.getValue());
            } else if (index < 0 || path.isPresent()) {
                glue += entry.getValue();
            } else {
                foreignByPackage.merge(packageOf(names.clean(source)), entry.getValue(), Long::sum);
            }
        }
        List<Integer> neverMapped =
                unmapped.stream().filter(this::isNeverMapped).toList();
        shares.addRemainder(
                Shares.WRAPPERS,
                glue
                        - give(
                                glue,
                                neverMapped,
                                neverMapped.stream().anyMatch(this::isInlinedFile) ? MOST_ENCODED_SHARE : 1));
        shareForeign(foreignByPackage, unmapped);
        if (glue > 0) {
            neverMapped.stream().filter(this::isData).forEach(unmapped::remove);
        }
        inlinedByHost.forEach((host, bytes) -> {
            List<Integer> origins = bytes < LEAST_MOVED_BYTES ? List.of() : takeImportedBy(host, unmapped);
            // Data, such as translations, hardly shrinks. What exceeds the host's whole source cannot be its own.
            double leastShare = (bytes - sourceSize(host))
                    / (1.0 + origins.stream().mapToLong(this::sourceSize).sum());
            shares.add(host, bytes - give(bytes, origins, Math.max(mostMinifiedShare, Math.min(1, leastShare))), false);
            shares.markMoved(origins);
        });
    }

    /**
     * Returns the modules that the map omits and that the host imports, directly or through each other, and removes
     * them from {@code unmapped}. A minifier that moves a function to its only use may map all of it to that use, so
     * these modules are where the host's moved blocks came from.
     */
    private List<Integer> takeImportedBy(int host, Set<Integer> unmapped) {
        List<Integer> taken = new ArrayList<>(List.of(host));
        for (int next = 0; next < taken.size() && !unmapped.isEmpty(); next++) {
            for (ImportFacts edge : build.importsOf(taken.get(next))) {
                edge.liveTargets().stream().filter(unmapped::remove).forEach(taken::add);
            }
        }
        return taken.subList(1, taken.size());
    }

    /** Gives the modules the bytes, up to a share of their source size, and returns how many it gave. */
    private long give(long bytes, List<Integer> modules, double mostShare) {
        long given = Math.min(
                bytes,
                Math.round(
                        mostShare * modules.stream().mapToLong(this::sourceSize).sum()));
        if (given > 0) {
            shares.apportion(given, modules, this::sourceSize, true);
        }
        return given;
    }

    /**
     * Shares out the bytes that are mapped to files that are not modules, such as those that a library's own map or a
     * style sheet's imports name. The bytes go to the unmapped modules of the same package.
     */
    private void shareForeign(Map<String, Long> foreignByPackage, Set<Integer> unmapped) {
        Map<String, List<Integer>> byPackage = foreignByPackage.isEmpty()
                ? Map.of()
                : unmapped.stream().collect(groupingBy(module -> packageOf(pathOf(module))));
        foreignByPackage.forEach((name, bytes) -> {
            List<Integer> holders = byPackage.containsKey(name) ? byPackage.get(name) : List.copyOf(unmapped);
            shares.apportion(bytes, holders, this::sourceSize, true);
            shares.addRemainder(Shares.UNATTRIBUTED, holders.isEmpty() ? bytes : 0);
        });
    }

    private List<Integer> variantsFor(String source, List<Integer> sameFile) {
        if (sameFile.size() == 1) {
            return sameFile;
        }
        List<Integer> exact = sameFile.stream()
                .filter(module -> source.endsWith(SlashPaths.fileName(pathOf(module))
                        + build.modules().get(module).variant()))
                .toList();
        return exact.isEmpty() ? sameFile : exact;
    }

    /** Bundlers write JSON, inlined files and a barrel's namespace object themselves, and map none of them. */
    private boolean isNeverMapped(int module) {
        ModuleFacts facts = build.modules().get(module);
        return isData(module)
                || (facts.exports().used() == null
                        && facts.exports().provided() != null
                        && asset.type() == AssetType.JS);
    }

    private boolean isInlinedFile(int module) {
        return isData(module)
                && AssetTypes.of(pathOf(module), Set.of()) != AssetType.OTHER
                && !pathOf(module).endsWith(".css");
    }

    private boolean isData(int module) {
        return asset.type() == AssetType.JS
                && build.modules().get(module).kind() == BundleModule.Kind.FILE
                && !SCRIPT_EXTENSIONS.contains(SlashPaths.extension(pathOf(module)));
    }

    private Map<String, Integer> indexSources() {
        Map<String, Integer> firsts = new HashMap<>();
        IntStream.range(0, matches.size())
                .forEach(source -> matches.get(source).ifPresent(path -> firsts.putIfAbsent(path, source)));
        return firsts;
    }

    private static String packageOf(String path) {
        return PackagePath.of(path).map(PackagePath::name).orElse("");
    }

    private String pathOf(int module) {
        return build.modules().get(module).path();
    }

    private long sourceSize(int module) {
        return build.modules().get(module).sourceSize();
    }
}
