package dev.bundledoctor.report.internal;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The packages that came to a page, left it, or changed their size on it. */
final class PackageMoves {
    /** Chosen by judgement. A minifier's choice of names moves a package by less than this. */
    private static final int LEAST_BYTES = 100;

    /** One package's change, and the package in the later build if that has it. */
    record Move(String name, String change, Size delta, Optional<BundlePackage> now) {}

    private PackageMoves() {}

    /** Returns them, the largest change first. */
    static List<Move> of(BuildDiff diff, BuildDiff.Change<Page> page) {
        Map<String, Size> before = sizesOn(page.base());
        Map<String, Size> after = sizesOn(page.head());
        return Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .map(name -> {
                    Optional<BundlePackage> now = named(name, diff.head());
                    String change = !after.containsKey(name)
                            ? now.isPresent() ? "moved off this page" : "removed"
                            : before.containsKey(name)
                                    ? "changed"
                                    : named(name, diff.base()).isPresent() ? "moved onto this page" : "added";
                    return new Move(name, change, less(after.get(name), before.get(name)), now);
                })
                .filter(move -> Math.abs(move.delta().rank()) >= LEAST_BYTES)
                .sorted(Comparator.comparingLong(move -> -Math.abs(move.delta().rank())))
                .toList();
    }

    private static Optional<BundlePackage> named(String name, Build build) {
        return Known.list(build.packageGraph()::packages).stream()
                .filter(one -> one.name().equals(name))
                .findFirst();
    }

    private static Map<String, Size> sizesOn(Optional<Page> page) {
        Map<String, List<Size>> parts = new TreeMap<>();
        page.stream()
                .flatMap(one -> Known.list(one::assets).stream())
                .flatMap(asset -> Known.list(asset::parts).stream())
                .forEach(part -> part.module()
                        .owner()
                        .ifPresent(owner -> parts.computeIfAbsent(owner.name(), unused -> new ArrayList<>())
                                .add(part.size())));
        Map<String, Size> sizes = new TreeMap<>();
        parts.forEach((name, all) -> sizes.put(name, Size.sum(all)));
        return sizes;
    }

    private static Size less(@Nullable Size after, @Nullable Size before) {
        return Size.of(
                measure ->
                        (after == null ? 0 : after.require(measure)) - (before == null ? 0 : before.require(measure)),
                () -> false);
    }
}
