package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.Accuracy;
import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.ReportData;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.LongToDoubleFunction;

/** States what advice wins, with the import graph or from source maps alone. */
public final class Wins {
    private Wins() {}

    public static Optional<BundlePackage> shipped(Build build, String name) {
        return build.packageGraph().packages().stream()
                .filter(one -> one.name().equals(name)
                        && !one.isWorkspace()
                        && !one.modules().isEmpty())
                .findFirst();
    }

    /** Tells whether only the user's files import it. Without the graph, no other shipped package may depend on it. */
    public static boolean isOnlyTheirs(Build build, BundlePackage target) {
        return MissingDataException.attempt(() ->
                        target.importers().stream().allMatch(edge -> edge.from().isOwnCode()))
                .orElseGet(() -> build.packageGraph().packages().stream()
                        .filter(other -> !other.isWorkspace())
                        .flatMap(other -> other.manifest().stream())
                        .noneMatch(manifest -> manifest.get("dependencies") instanceof Map<?, ?> needed
                                && needed.containsKey(target.name())));
    }

    /** States that these modules go, with all that only they keep where the graph tells. */
    public static ReportData without(ReportData data, Build build, List<BundleModule> modules) {
        return share(data, build, modules, bytes -> 1);
    }

    /** States that a share of that goes, which may depend on its parsed bytes. */
    public static ReportData share(
            ReportData data, Build build, List<BundleModule> modules, LongToDoubleFunction share) {
        if (build.has(Build.Part.DEPENDENCIES)) {
            Saving saving = build.moduleGraph().savingWithout(modules, List.of());
            return data.withSavings(part(saving.size(), share))
                    .withPageSavings(page -> part(saving.sizeOn(page), share));
        }
        Set<BundleModule> gone = Set.copyOf(modules);
        return data.withSavings(
                        part(Size.sum(modules.stream().map(BundleModule::size).toList()), share))
                .withPageSavings(page -> part(sizeOn(page, gone), share));
    }

    /** Turns the saving into the most that can go. */
    public static ReportData atMost(ReportData data) {
        return data.savings().map(data::withSavingsUpTo).orElse(data);
    }

    public static long bytesOf(ReportData data) {
        return data.savings().map(Size::rank).orElse(0L);
    }

    static Size sizeOn(Page page, Set<BundleModule> modules) {
        return Size.sum(page.assets().stream()
                .filter(asset -> !asset.chunks().isEmpty())
                .flatMap(asset -> asset.parts().stream())
                .filter(part -> modules.contains(part.module()))
                .map(Asset.ModulePart::size)
                .toList());
    }

    static Size part(Size whole, LongToDoubleFunction share) {
        DoubleSupplier factor = () -> Math.max(0, share.applyAsDouble(whole.rank()));
        return Size.byMeasure(
                        measure -> Math.round(whole.require(measure) * factor.getAsDouble()),
                        measure -> factor.getAsDouble() < 1 || whole.isEstimated(measure))
                .withAccuracy(measure ->
                        whole.accuracy(measure).and(factor.getAsDouble() < 1 ? Accuracy.ESTIMATE : Accuracy.CLOSE));
    }
}
