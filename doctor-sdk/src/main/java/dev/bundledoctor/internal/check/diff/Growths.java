package dev.bundledoctor.internal.check.diff;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Bundled;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.Sizes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Groups what was added to a build, a page or one load of an entry, by cause.
 *
 * @param wasElsewhere tells the modules that the earlier build shipped, though perhaps in another load
 */
record Growths(Blame blame, EarlierImports earlier, Predicate<BundleModule> wasElsewhere) {
    /** A minifier's choice of names moves a module's size by a few bytes even when nothing in it changed. */
    private static final int MINIFIER_NOISE = 100;

    private static final int MOST_NAMES = 3;

    private record Group(
            Optional<Dependency> cause, String verb, Optional<String> remark, List<BundleModule> modules, Size size)
            implements BuildDiff.Growth {
        @Override
        public Location location() {
            return cause.map(Dependency::location)
                    .orElseGet(() -> Location.of(holderOf(modules.get(0)).path()));
        }
    }

    static Predicate<BundleModule> grownIn(List<Row<BundleModule>> rows) {
        return rows.stream()
                .filter(row -> isReal(row) && row.delta().rank() > 0)
                .flatMap(row -> row.head().stream())
                .collect(toSet())::contains;
    }

    List<BuildDiff.Growth> of(List<Row<BundleModule>> rows) {
        Map<Object, List<Row<BundleModule>>> byCause = new LinkedHashMap<>();
        for (Row<BundleModule> row : rows) {
            if (row.head().isPresent() && isReal(row)) {
                BundleModule module = row.head().get();
                Optional<Dependency> cause =
                        row.kind() == BuildDiff.Kind.ADDED ? blame.ofAdded(module) : blame.ofGrown(module);
                byCause.computeIfAbsent(cause.isPresent() ? cause.get() : holderOf(module), unused -> new ArrayList<>())
                        .add(row);
            }
        }
        addReplaced(rows, byCause.values());
        return byCause.entrySet().stream()
                .map(members -> group(
                        members.getKey() instanceof Dependency edge ? Optional.of(edge) : Optional.empty(),
                        members.getValue()))
                .map(group -> Map.entry(group, group.size().rank()))
                .filter(sized -> sized.getValue() > 0)
                .sorted(Map.Entry.<BuildDiff.Growth, Long>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** A new version of a package often has its code in other files. Those that it replaces count against them. */
    private static void addReplaced(List<Row<BundleModule>> rows, Collection<List<Row<BundleModule>>> groups) {
        Map<String, Map.Entry<BundlePackage, List<Row<BundleModule>>>> heirs = new HashMap<>();
        groups.stream()
                .flatMap(group -> group.stream().map(row -> Map.entry(row, group)))
                .sorted(Comparator.comparingLong(
                        member -> -member.getKey().delta().rank()))
                .forEach(member -> member.getKey()
                        .head()
                        .flatMap(BundleModule::owner)
                        .ifPresent(owner -> heirs.putIfAbsent(owner.name(), Map.entry(owner, member.getValue()))));
        for (Row<BundleModule> row : rows) {
            row.base()
                    .filter(gone -> row.head().isEmpty())
                    .flatMap(BundleModule::owner)
                    .ifPresent(was -> Optional.ofNullable(heirs.get(was.name()))
                            .filter(heir -> !heir.getKey().version().equals(was.version()))
                            .ifPresent(heir -> heir.getValue().add(row)));
        }
    }

    /** Returns words such as {@code react-dom 18.3.1 → 19.2.4}, if a group's largest change is of a package with a new version. */
    private static Optional<String> upgradeIn(List<Row<BundleModule>> members) {
        return members.stream()
                .max(Comparator.comparingLong(row -> row.delta().rank()))
                .flatMap(Row::head)
                .flatMap(BundleModule::owner)
                .flatMap(now -> members.stream()
                        .flatMap(row -> row.base().flatMap(BundleModule::owner).stream())
                        .filter(was ->
                                was.name().equals(now.name()) && !was.version().equals(now.version()))
                        .findFirst()
                        .flatMap(BundlePackage::version)
                        .flatMap(before -> now.version().map(after -> now.name() + " " + before + " → " + after)));
    }

    private static boolean isReal(Row<BundleModule> row) {
        return row.kind() == BuildDiff.Kind.ADDED
                || row.hasOtherSource()
                || Math.abs(row.delta().rank()) > MINIFIER_NOISE;
    }

    private BuildDiff.Growth group(Optional<Dependency> cause, List<Row<BundleModule>> members) {
        Size size = Size.sum(members.stream().map(Row::delta).toList());
        List<BundleModule> modules =
                members.stream().flatMap(row -> row.head().stream()).toList();
        long moved = members.stream()
                .filter(row -> row.kind() == BuildDiff.Kind.ADDED
                        && wasElsewhere.test(row.head().orElseThrow()))
                .mapToLong(row -> row.delta().rank())
                .sum();
        boolean hasMoved = moved * 2 > size.rank();
        if (cause.isPresent()) {
            return new Group(
                    cause,
                    verbOf(cause.get()),
                    Optional.of("which moved code here")
                            .filter(unused -> hasMoved)
                            .or(() -> upgradeIn(members)),
                    modules,
                    size);
        }
        if (hasMoved && !blame.reaches(modules.get(0))) {
            String chunk = modules.get(0).chunks().stream()
                    .map(Chunk::label)
                    .limit(MOST_NAMES)
                    .collect(joining(", "));
            return new Group(cause, "was moved here by the chunking", Optional.of("in " + chunk), modules, size);
        }
        boolean isNew = members.stream().allMatch(row -> row.kind() == BuildDiff.Kind.ADDED);
        return new Group(
                cause, hasMoved ? "was moved here" : isNew ? "was added" : "grew", upgradeIn(members), modules, size);
    }

    private String verbOf(Dependency edge) {
        List<String> names = earlier.newNames(edge);
        if (earlier.lack(edge)) {
            return "now imports";
        }
        return names.isEmpty() || names.size() > MOST_NAMES
                ? "brings in more through"
                : "now imports " + String.join(", ", names) + " from";
    }

    /** Returns the size of each module within some chunks. */
    static Map<BundleModule, Size> sizesIn(List<Chunk> chunks) {
        Lazy<Map<BundleModule, List<Size>>> parts = new Lazy<>(() -> chunks.stream()
                .flatMap(chunk -> chunk.assets().stream())
                .distinct()
                .flatMap(asset -> asset.parts().stream())
                .collect(groupingBy(
                        Asset.ModulePart::module, Collectors.mapping(Asset.ModulePart::size, Collectors.toList()))));
        Map<BundleModule, Size> sizes = new HashMap<>();
        chunks.stream().flatMap(chunk -> chunk.modules().stream()).forEach(module -> {
            Supplier<Size> emitted = () -> Size.sum(parts.get().getOrDefault(module, List.of()));
            sizes.put(
                    module,
                    Size.byMeasure(
                            measure -> (measure == Measure.SOURCE ? module.size() : emitted.get()).require(measure),
                            measure -> emitted.get().isEstimated(measure)));
        });
        return sizes;
    }

    /** Returns the size of each module within some files. */
    static Map<BundleModule, Size> sizesInFiles(List<Asset> assets) {
        Map<BundleModule, Size> sizes = new HashMap<>();
        assets.stream()
                .filter(asset -> !asset.chunks().isEmpty())
                .flatMap(asset -> asset.parts().stream())
                .forEach(
                        part -> sizes.merge(part.module(), part.size(), (one, other) -> Size.sum(List.of(one, other))));
        return sizes;
    }

    /**
     * Returns what a module is grouped under when no import is to blame: its package, or itself if it is the user's or
     * has no package.
     */
    private static Bundled holderOf(BundleModule module) {
        return module.owner()
                .<Bundled>map(owner -> owner)
                .filter(owner -> !module.isOwnCode())
                .orElse(module);
    }

    static Map<String, Size> byOwner(List<BuildDiff.Growth> all, Build head) {
        Map<String, List<Size>> sizes = new TreeMap<>();
        for (BuildDiff.Growth growth : all) {
            String path = growth.cause()
                    .map(Dependency::from)
                    .orElse(growth.modules().get(0))
                    .path();
            head.codeOwnersOf(path)
                    .forEach(owner -> sizes.computeIfAbsent(owner, unused -> new ArrayList<>())
                            .add(growth.size()));
        }
        return Sizes.largestFirst(sizes);
    }

    /** Returns the modules that all pages load. */
    static Set<BundleModule> onAll(List<Page> pages) {
        return pages.stream()
                .flatMap(page -> MissingDataException.attempt(page::assets).stream())
                .distinct()
                .map(files -> sizesInFiles(files).keySet())
                .filter(modules -> !modules.isEmpty())
                .reduce((common, more) -> common.stream().filter(more::contains).collect(toSet()))
                .orElse(Set.of());
    }
}
