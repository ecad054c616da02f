package dev.bundledoctor.internal.saving;

import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.internal.emitted.compress.Cuts;
import dev.bundledoctor.internal.source.skim.Declarations;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells which declarations a module loses when fewer of its exports are needed, and which more it may lose. */
final class ShakenModule {
    /**
     * Chosen by judgement. A minifier may map a few bytes to a declaration that it has dropped, so a declaration counts
     * as shipped only if more bytes than this map to it.
     */
    private static final int STRAY_BYTES = 20;

    /** Chosen by judgement. A shorter declaration may be inlined or minified to a few bytes, and then seems dropped. */
    private static final int LEAST_TELLING_SOURCE_BYTES = 200;

    /** Chosen by judgement. Minifying shrinks code to about a third, so under a tenth is only a remnant of a declaration. */
    private static final int MOST_SHRINKAGE = 10;

    /**
     * Chosen by judgement, from a rebuild in which Vue lost its renderer. A minifier inlines the functions that are left
     * with one caller, and has shorter names to give, so the rest of the module shrinks by up to this share.
     */
    private static final double MOST_SQUEEZE = 0.08;

    /**
     * Chosen by judgement. With a good minifier, up to a seventh of a library's shipped bytes were in declarations that no
     * known use needs. With an early SWC, it was over half.
     */
    private static final double MOST_UNUSED_SHARE = 0.25;

    private final int module;
    private final Declarations declared;
    private final Map<Integer, Optional<List<List<Cuts.Cut>>>> placesByAsset;
    private final boolean isMapped;
    private final boolean shipsUnusedCode;
    /** The statements that left no byte in the build, such as {@code if (process.env.NODE_ENV !== 'production') {…}}. */
    private final BitSet dropped;
    /** The declarations that are taken to stay even if nothing uses them. */
    private final BitSet kept = new BitSet();
    /** Those of them for which the build shows that. */
    private final BitSet surelyKept = new BitSet();

    private final Declarations.Needs was;
    private final Declarations.Needs is;
    private final Declarations.Needs leastWas;
    private final Declarations.Needs leastIs;

    /**
     * @param placesByAsset each declaration's stretches in each of the module's files, where a source map tells them
     * @param before the exports that were needed
     * @param after the exports that still are
     */
    ShakenModule(
            int module,
            Declarations declared,
            Map<Integer, Optional<List<List<Cuts.Cut>>>> placesByAsset,
            Set<String> before,
            Set<String> after,
            Set<BundlerTrait> traits) {
        this.module = module;
        this.declared = declared;
        this.placesByAsset = placesByAsset;
        this.isMapped = placesByAsset.values().stream().anyMatch(Optional::isPresent);
        this.dropped = unitsWhere(unit ->
                isMapped && declared.units().get(unit).effect() == Declarations.Effect.ANY && shippedBytes(unit) == 0);
        Declarations.Needs known = declared.needs(before, new BitSet(), dropped);
        weigh(Declarations.Effect.READS, before, !traits.contains(BundlerTrait.DROPS_CLASSES_WITH_STATICS));
        if (traits.contains(BundlerTrait.KEEPS_COMPILED_CLASSES)) {
            weigh(Declarations.Effect.EXTENDS, before, true);
        }
        // A declaration that ships although no known use needs it is taken to stay, whatever the bundler's reason is.
        BitSet unexplained = unitsWhere(unit -> !known.keeps(unit) && shippedBytes(unit) > STRAY_BYTES);
        this.shipsUnusedCode =
                unexplained.stream().mapToLong(this::shippedBytes).sum()
                        > MOST_UNUSED_SHARE
                                * IntStream.range(0, declared.units().size())
                                        .mapToLong(this::shippedBytes)
                                        .sum();
        kept.or(unexplained);
        surelyKept.or(unexplained);
        this.was = declared.needs(before, kept, dropped);
        this.is = declared.needs(after, kept, dropped);
        this.leastWas = declared.leastNeeds(before, surelyKept, dropped);
        this.leastIs = declared.leastNeeds(after, surelyKept, dropped);
    }

    /**
     * Returns the parts of the module that go.
     *
     * @param alsoIn the other stretches that go from an asset, which a source map may have given to one of those parts
     */
    List<Loss.Fragment> lost(IntFunction<Optional<Cuts>> alsoIn) {
        return fragments(unit -> was.keeps(unit) && !is.keeps(unit)).stream()
                .flatMap(part -> with(part, alsoIn.apply(part.asset())))
                .toList();
    }

    /** Rollup gives a namespace's object to no module, and esbuild maps it to a declaration, where it must count once. */
    private Stream<Loss.Fragment> with(Loss.Fragment part, Optional<Cuts> more) {
        if (part.cuts().isEmpty() || more.isEmpty()) {
            return Stream.of(part);
        }
        Cuts both = Cuts.of(Stream.concat(part.cuts().get().all().stream(), more.get().all().stream()));
        return both.length() < part.cuts().get().length() + more.get().length()
                ? Stream.of(new Loss.Fragment(part.asset(), module, Optional.of(both), part.share()))
                : Stream.of(part, new Loss.Fragment(part.asset(), module, more, 0));
    }

    /** Returns the parts that go as well if the bundler sees that they have no effect. */
    List<Loss.Fragment> perhapsLost() {
        return fragments(unit -> is.keeps(unit) && leastWas.keeps(unit) && !leastIs.keeps(unit));
    }

    /** Tells whether the build ships much of this module that nothing uses, so that it may keep the lost parts too. */
    boolean shipsUnusedCode() {
        return shipsUnusedCode;
    }

    /** Returns what a minifier may also win in the rest of a module that loses most of itself. */
    List<Loss.Fragment> perhapsSqueezed() {
        return fragments(unit -> was.keeps(unit) && !is.keeps(unit)).stream()
                .filter(part -> part.share() > 0.5)
                .map(part ->
                        new Loss.Fragment(part.asset(), module, Optional.empty(), (1 - part.share()) * MOST_SQUEEZE))
                .toList();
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

    /**
     * Decides whether the bundler keeps unused declarations of one kind. Those that are unused already show it, and
     * {@code isUsuallyKept} decides if there are none or if there is no source map.
     */
    private void weigh(Declarations.Effect kind, Set<String> exports, boolean isUsuallyKept) {
        BitSet all = unitsWhere(unit -> declared.units().get(unit).effect() == kind);
        if (all.isEmpty()) {
            return;
        }
        // A remnant such as `Base.defaults`, left of a dropped class, explains why Base ships.
        BitSet explaining = unitsWhere(unit ->
                kept.get(unit) || (declared.units().get(unit).effect().compareTo(kind) > 0 && shippedBytes(unit) > 0));
        Declarations.Needs known = declared.needs(exports, explaining, dropped);
        BitSet unused = unitsWhere(unit ->
                isMapped && all.get(unit) && !known.keeps(unit) && lengthOf(unit) >= LEAST_TELLING_SOURCE_BYTES);
        BitSet shipped = unitsWhere(unit -> unused.get(unit) && shippedBytes(unit) * MOST_SHRINKAGE > lengthOf(unit));
        if (unused.isEmpty() ? isUsuallyKept : !shipped.isEmpty()) {
            BitSet staying = unitsWhere(unit -> all.get(unit) && (!isMapped || known.keeps(unit) || shipped.get(unit)));
            kept.or(staying);
            // An unused class that stays still loses its static values and its imports, so it always leaves a doubt.
            if (kind == Declarations.Effect.READS && !unused.isEmpty() && shipped.equals(unused)) {
                surelyKept.or(staying);
            }
        }
    }

    private long shippedBytes(int unit) {
        return placesByAsset.values().stream()
                .flatMap(Optional::stream)
                .mapToLong(cuts -> new Cuts(cuts.get(unit)).length())
                .max()
                .orElse(0);
    }

    private List<Loss.Fragment> fragments(IntPredicate goes) {
        BitSet units = unitsWhere(goes);
        if (units.isEmpty()) {
            return List.of();
        }
        double share = weightOf(units) / Math.max(1.0, weightOf(unitsWhere(was::keeps)));
        return placesByAsset.entrySet().stream()
                .map(asset -> new Loss.Fragment(
                        asset.getKey(),
                        module,
                        asset.getValue()
                                .map(cuts -> Cuts.of(
                                        units.stream().mapToObj(cuts::get).flatMap(List::stream))),
                        share))
                .toList();
    }

    private int weightOf(BitSet units) {
        return units.stream().map(unit -> declared.units().get(unit).weight()).sum();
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
