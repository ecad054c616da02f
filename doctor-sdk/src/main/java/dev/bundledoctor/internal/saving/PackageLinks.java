package dev.bundledoctor.internal.saving;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.source.packages.Ownership;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Follows the imports that enter a package, and those that leave it. */
public final class PackageLinks {
    private final BuildFacts build;
    private final Ownership ownership;
    private final Importers importers;
    private final Map<Integer, List<Integer>> entering = new ConcurrentHashMap<>();

    PackageLinks(BuildFacts build, Ownership ownership, Importers importers) {
        this.build = build;
        this.ownership = ownership;
        this.importers = importers;
    }

    /** Returns the imports from outside a package that keep some of it. */
    public List<Integer> importsInto(int owner) {
        build.require(Build.Part.DEPENDENCIES);
        return entering.computeIfAbsent(owner, this::findImportsInto);
    }

    /**
     * Returns the other packages whose modules this package keeps, directly or through a module that is not a file,
     * such as a lookup table.
     */
    public List<Integer> packagesKeptBy(int owner) {
        return ownership.packages().get(owner).modules().stream()
                .flatMap(this::modulesKeptBy)
                .flatMap(target -> kindOf(target) == BundleModule.Kind.FILE ? Stream.of(target) : modulesKeptBy(target))
                .map(ownership::ownerOf)
                .filter(other -> other != owner && other != Ownership.NO_PACKAGE)
                .distinct()
                .toList();
    }

    private Stream<Integer> modulesKeptBy(int module) {
        return importers.importsFrom(module).mapToObj(importers::keptBy).flatMap(List::stream);
    }

    /** A package that only passes on another's exports ships nothing itself, so every live import of it counts. */
    private List<Integer> findImportsInto(int owner) {
        boolean shipsNothing = ownership.shippedOf(owner).isEmpty();
        Map<Integer, Boolean> ownTables = new HashMap<>();
        SortedSet<Integer> found = new TreeSet<>();
        for (int module : ownership.packages().get(owner).modules()) {
            for (int edge : importers.of(module)) {
                int importer = build.imports().get(edge).from();
                boolean isInside = kindOf(importer) == BundleModule.Kind.CONTEXT
                        ? ownTables.computeIfAbsent(importer, table -> isOnlyUsedBy(owner, table))
                        : ownership.ownerOf(importer) == owner;
                if (!isInside
                        && (importers.keeps(edge, module)
                                || (shipsNothing && !importers.keptBy(edge).isEmpty()))) {
                    found.add(edge);
                }
            }
        }
        return List.copyOf(found);
    }

    /**
     * Tells whether only this package imports a lookup table. The table behind moment's {@code require('./locale/' +
     * name)} is in no package, but must not count as an importer from outside moment.
     */
    private boolean isOnlyUsedBy(int owner, int table) {
        return importers.of(table).stream()
                .allMatch(edge -> ownership.ownerOf(build.imports().get(edge).from()) == owner);
    }

    private BundleModule.Kind kindOf(int module) {
        return build.modules().get(module).kind();
    }
}
