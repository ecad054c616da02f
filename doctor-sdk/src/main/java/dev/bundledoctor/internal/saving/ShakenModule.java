package dev.bundledoctor.internal.saving;

import dev.bundledoctor.internal.emitted.compress.Cuts;
import dev.bundledoctor.internal.source.skim.Declarations;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tells which declarations a module loses when fewer of its exports are needed, and which more it may lose. */
final class ShakenModule {
    /**
     * Chosen by judgement. A minifier may map a few bytes to a declaration that it has dropped, so a declaration counts
     * as shipped only if more bytes than this map to it.
     */
    private static final int STRAY_BYTES = 20;

    /** Chosen by judgement. A shorter declaration may be inlined or minified to a few bytes, and then seems dropped. */
    private static final int LEAST_TELLING_SOURCE_BYTES = 200;

    private final int module;
    private final Declarations declared;
    private final Map<Integer, Optional<List<List<Cuts.Cut>>>> placesByAsset;
    private final Declarations.Needs was;
    private final Declarations.Needs is;
    private final Declarations.Needs leastWas;
    private final Declarations.Needs leastIs;

    /**
     * @param placesByAsset each declaration's stretches in each of the module's files, where a source map tells them
     * @param before the exports that were needed
     * @param after the exports that still are
     */
    ShakenModule(int module, Declarations declared, Map<Integer, Optional<List<List<Cuts.Cut>>>> placesByAsset, Set<String> before, Set<String> after) {
        this.module = module;
        this.declared = declared;
        this.placesByAsset = placesByAsset;
        Declarations.Needs known = declared.needs(before, new BitSet());
        // A declaration that ships although no known use needs it is taken to stay, whatever the bundler's reason is.
        BitSet surelyKept = unitsWhere(unit -> !known.keeps(unit) && ships(unit));
        BitSet kept = (BitSet) surelyKept.clone();
        // The unused declarations that read a property show what this bundler does with such reads.
        BitSet reads = unitsWhere(unit -> declared.units().get(unit).effect() == Declarations.Effect.READS);
        boolean keepsSome = reads.intersects(surelyKept);
        boolean dropsSome = reads.stream().anyMatch(unit -> !known.keeps(unit) && isSeenDropped(unit));
        BitSet usedReads = unitsWhere(unit -> reads.get(unit) && known.keeps(unit));
        if (keepsSome || !dropsSome) {
            kept.or(usedReads);
        }
        if (keepsSome && !dropsSome) {
            surelyKept.or(usedReads);
        }
        this.was = declared.needs(before, kept);
        this.is = declared.needs(after, kept);
        this.leastWas = declared.leastNeeds(before, surelyKept);
        this.leastIs = declared.leastNeeds(after, surelyKept);
    }

    /** Returns the parts of the module that go. */
    List<Loss.Fragment> lost() {
        return fragments(unit -> was.keeps(unit) && !is.keeps(unit));
    }

    /** Returns the parts that go as well if the bundler sees that they have no effect. */
    List<Loss.Fragment> perhapsLost() {
        return fragments(unit -> is.keeps(unit) && leastWas.keeps(unit) && !leastIs.keeps(unit));
    }

    /** Returns the names that the module still takes through a request, if they are fewer than before. */
    Optional<Set<String>> narrowed(String request) {
        return is.takenFrom(request).filter(names -> !Optional.of(names).equals(was.takenFrom(request)));
    }

    /** Tells whether only the parts that are {@link #perhapsLost()} still use a request. */
    boolean perhapsDrops(String request) {
        return takesFrom(is, request) && takesFrom(leastWas, request) && !takesFrom(leastIs, request);
    }

    private static boolean takesFrom(Declarations.Needs needs, String request) {
        return !needs.takenFrom(request).orElse(Set.of()).isEmpty();
    }

    private boolean ships(int unit) {
        return placesByAsset.values().stream()
                .flatMap(Optional::stream)
                .anyMatch(cuts -> new Cuts(cuts.get(unit)).length() > STRAY_BYTES);
    }

    private boolean isSeenDropped(int unit) {
        return lengthOf(unit) >= LEAST_TELLING_SOURCE_BYTES && placesByAsset.values().stream().anyMatch(Optional::isPresent) && !ships(unit);
    }

    private List<Loss.Fragment> fragments(IntPredicate goes) {
        BitSet units = unitsWhere(goes);
        if (units.isEmpty()) { return List.of(); }
        double share = lengthOf(units) / Math.max(1.0, lengthOf(unitsWhere(was::keeps)));
        return placesByAsset.entrySet().stream()
                .map(asset -> new Loss.Fragment(asset.getKey(), module,
                        asset.getValue().map(cuts -> Cuts.of(units.stream().mapToObj(cuts::get).flatMap(List::stream))), share))
                .toList();
    }

    private int lengthOf(BitSet units) {
        return units.stream().map(this::lengthOf).sum();
    }

    private int lengthOf(int unit) {
        return declared.units().get(unit).end() - declared.units().get(unit).start();
    }

    private BitSet unitsWhere(IntPredicate test) {
        BitSet units = new BitSet();
        IntStream.range(0, declared.units().size()).filter(test).forEach(units::set);
        return units;
    }
}
