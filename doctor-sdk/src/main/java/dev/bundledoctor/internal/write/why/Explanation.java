package dev.bundledoctor.internal.write.why;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Bundled;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.check.lint.Subject;
import dev.bundledoctor.internal.tools.support.Words;
import dev.bundledoctor.internal.write.output.ImportLines;
import dev.bundledoctor.internal.write.output.PageViews;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Why one module, one copy of a package or one group of modules is in one build.
 *
 * @param page the one page that was asked about
 */
public record Explanation(Subject subject, boolean isOneOfSeveralBuilds, Bundled target, Optional<Page> page) {

    /** How one entry comes to load the target. */
    record Route(Entry entry, boolean isInitial, List<Dependency> chain) {}

    /** What one page pays for the target, and would save without it. */
    record Payer(Page page, Size size, Size saving, List<Dependency> chain) {}

    /** Returns how much of the target did not run on a page, if that is known. */
    Optional<Size> unusedOn(Page one) {
        return one.unused()
                .flatMap(unused -> MissingDataException.attempt(unused::byModule))
                .map(unused -> Size.sum(modules().stream()
                        .flatMap(module -> Stream.ofNullable(unused.get(module)))
                        .toList()));
    }

    private List<BundleModule> modules() {
        if (target instanceof ModuleGroup group) {
            return group.modules();
        }
        return target instanceof BundlePackage one ? one.modules() : List.of((BundleModule) target);
    }

    String name() {
        if (target instanceof ModuleGroup group) {
            return group.path() + " (" + Words.count(group.modules().size(), "module") + ")";
        }
        return target instanceof BundlePackage one ? one.label() : ((BundleModule) target).key();
    }

    /**
     * Returns the reason why chains and savings are unknown, as for pages that were read from source maps alone. A
     * build that lacks its imports and has no pages gets no such excuse, so explaining it fails.
     */
    Optional<String> gap() {
        return subject.build()
                .missing(Build.Part.DEPENDENCIES)
                .filter(unused -> !PageViews.of(subject.build()).isEmpty());
    }

    List<Dependency> causes() {
        return gap().isPresent()
                ? List.of()
                : ImportLines.distinct(target.causes().stream()
                        .filter(edge -> page.isEmpty()
                                || (!edge.kind().isLazy()
                                        && edge.from().importChainOn(page.get()).isPresent()))
                        .toList());
    }

    /** Returns what making the imports that lead to the target lazy saves. */
    Saving ifLazy() {
        return subject.build().moduleGraph().savingIfLazy(target.causes());
    }

    List<Route> routes() {
        List<Route> routes = new ArrayList<>();
        for (Entry entry : gap().isPresent() || page.isPresent()
                ? List.<Entry>of()
                : subject.build().chunkGraph().entries()) {
            boolean isInitial = !Collections.disjoint(entry.initialChunks(), target.chunks());
            target.importChain(entry).ifPresent(chain -> routes.add(new Route(entry, isInitial, chain)));
        }
        return routes;
    }

    /** Returns the pages whose first load has the target, with those that would save the most first. */
    List<Payer> payers() {
        Set<BundleModule> modules = Set.copyOf(modules());
        Map<List<Asset>, Optional<Payer>> byFiles = new HashMap<>();
        return page.map(List::of).orElseGet(() -> PageViews.of(subject.build())).stream()
                .flatMap(one -> MissingDataException.attempt(one::assets)
                        .flatMap(files -> byFiles.computeIfAbsent(files, unused -> payer(one, modules)))
                        .map(alike -> new Payer(one, alike.size(), alike.saving(), alike.chain()))
                        .stream())
                .sorted(Comparator.comparingLong(
                        payer -> -Math.max(payer.size().rank(), payer.saving().rank())))
                .toList();
    }

    private Optional<Payer> payer(Page one, Set<BundleModule> modules) {
        List<Asset> holders = one.assets().stream()
                .filter(asset -> !Collections.disjoint(asset.chunks(), target.chunks()))
                .toList();
        List<Size> parts = MissingDataException.attempt(() -> holders.stream()
                        .flatMap(asset -> asset.parts().stream())
                        .filter(part -> modules.contains(part.module()))
                        .map(Asset.ModulePart::size)
                        .toList())
                .orElse(List.of());
        boolean passesOn = target.chunks().isEmpty() && target.savingOn(one).rank() > 0;
        return parts.isEmpty() && !passesOn
                ? Optional.empty()
                : Optional.of(new Payer(
                        one,
                        Size.sum(parts),
                        target.savingOn(one),
                        gap().isPresent()
                                ? List.of()
                                : fromOwnCode(target.importChainOn(one).orElse(List.of()))));
    }

    /** Drops the start of a chain up to the user's first file, since the framework's imports do not help the user. */
    private static List<Dependency> fromOwnCode(List<Dependency> chain) {
        List<Dependency> own =
                chain.stream().dropWhile(edge -> !edge.from().isOwnCode()).toList();
        return own.isEmpty() ? chain : own;
    }
}
