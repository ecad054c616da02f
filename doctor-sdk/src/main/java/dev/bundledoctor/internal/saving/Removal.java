package dev.bundledoctor.internal.saving;

import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.Sizes;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What goes from a build when some of its modules and imports are removed. It is worked out on first use. */
public final class Removal {
    private final Loads loads;
    private final LossSizes lossSizes;
    private final int[] removed;
    private final Lazy<Outcome> outcome;
    private final Map<Retention, Size> sizes = new ConcurrentHashMap<>(2);

    /**
     * What the removal sets off.
     *
     * @param copies by asset, the modules that stay in the build but leave that file
     */
    record Outcome(Shaking shaking, Map<Integer, Set<Integer>> copies, boolean endsCommonJs) {}

    Removal(Loads loads, LossSizes lossSizes, int[] removed, Supplier<Outcome> outcome) {
        this.loads = loads;
        this.lossSizes = lossSizes;
        this.removed = removed;
        this.outcome = new Lazy<>(outcome);
    }

    /** Returns the shipped modules that leave the build. */
    public List<Integer> modules() {
        return lostFrom(loads.whole());
    }

    /** Returns the modules that no import reaches any more. Unlike {@link #modules()}, this reads no source. */
    public List<Integer> unreachedModules() {
        return loads.whole().modulesAmong(loads.whole().graph().lostWithout(removed));
    }

    /** Returns what leaves one load, such as a page. */
    public Size sizeWithin(Supplier<Retention> load) {
        return Sizes.deferred(() -> sizes.computeIfAbsent(load.get(), this::measure));
    }

    private Size measure(Retention load) {
        Outcome known = outcome.get();
        Loss loss = new Loss(lostFrom(load), known.copies(), known.shaking().fragments(), known.endsCommonJs());
        return lossSizes.of(loss, load::holdsAsset);
    }

    /** A page also loses the modules that only other pages still import. */
    private List<Integer> lostFrom(Retention load) {
        Shaking shaking = outcome.get().shaking();
        return load.equals(loads.whole())
                ? load.modulesAmong(shaking.lost())
                : load.modulesAmong(shaking.lost(), load.graph().lostWithout(shaking.removed()));
    }
}
