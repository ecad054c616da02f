package dev.bundledoctor.internal.saving;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.attribution.BuildSizes;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.saving.flow.Branches;
import dev.bundledoctor.internal.saving.flow.Tree;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/**
 * Gives the size of any part of a tree over an {@link ImportGraph}, from a few running sums. Compressed sizes are
 * marked as estimates, because a sum of compressed shares only approximates what a removal saves.
 */
final class TreeSizes {
    private final BuildFacts build;
    private final BuildSizes sizes;
    private final IntPredicate holdsModule;
    private final IntPredicate holdsAsset;
    private final Supplier<Tree> tree;
    private final Map<Measure, Lazy<Sums>> sums = new EnumMap<>(Measure.class);
    private final Lazy<long[]> doubts;

    /** For each node: the bytes under it, and the count of modules under it whose bytes are unknown. */
    private record Sums(
            ToLongFunction<Branches> bytes, ToLongFunction<Branches> unknowns, Optional<MissingDataException> reason) {}

    TreeSizes(
            BuildFacts build,
            BuildSizes sizes,
            IntPredicate holdsModule,
            IntPredicate holdsAsset,
            Supplier<Tree> tree) {
        this.build = build;
        this.sizes = sizes;
        this.holdsModule = holdsModule;
        this.holdsAsset = holdsAsset;
        this.tree = tree;
        for (Measure measure : Measure.values()) {
            sums.put(measure, new Lazy<>(() -> sum(measure)));
        }
        doubts = new Lazy<>(() -> tree.get().sums(this::doubt));
    }

    Size of(Supplier<Branches> part) {
        return Size.byMeasure(
                measure -> bytes(part.get(), measure),
                measure -> (measure != Measure.PARSED && bytes(part.get(), measure) > 0)
                        || BuildSizes.isEstimate(part.get().total(doubts.get()), bytes(part.get(), Measure.PARSED)));
    }

    private long bytes(Branches part, Measure measure) {
        Sums all = requireNonNull(sums.get(measure)).get();
        if (all.unknowns().applyAsLong(part) > 0) {
            throw all.reason().orElseThrow();
        }
        return all.bytes().applyAsLong(part);
    }

    private Sums sum(Measure measure) {
        if (measure != Measure.SOURCE) {
            sizes.prepare(measure, holdsAsset);
        }
        BitSet unknown = new BitSet();
        List<MissingDataException> reasons = new ArrayList<>();
        long[] bytes = tree.get().sums(node -> {
            int module = ImportGraph.moduleAt(build, node);
            try {
                return module >= 0 && holdsModule.test(module) ? sizes.moduleBytes(module, measure, holdsAsset) : 0;
            } catch (MissingDataException missing) {
                unknown.set(node);
                if (reasons.isEmpty()) {
                    reasons.add(missing);
                }
                return 0;
            }
        });
        if (reasons.isEmpty()) {
            return new Sums(part -> part.total(bytes), part -> 0, Optional.empty());
        }
        long[] unknowns = tree.get().sums(node -> unknown.get(node) ? 1 : 0);
        return new Sums(part -> part.total(bytes), part -> part.total(unknowns), Optional.of(reasons.get(0)));
    }

    private long doubt(int node) {
        int module = ImportGraph.moduleAt(build, node);
        try {
            return module >= 0 ? sizes.doubt(module, holdsAsset) : 0;
        } catch (MissingDataException unknown) {
            return 0;
        }
    }
}
