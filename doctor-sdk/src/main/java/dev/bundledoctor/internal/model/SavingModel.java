package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.saving.ImportGraph;
import dev.bundledoctor.internal.saving.Loss;
import dev.bundledoctor.internal.saving.Retention;
import dev.bundledoctor.internal.tools.support.Indexes;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

final class SavingModel implements Saving {
    private final BuildModel build;
    private final int[] removed;
    private final Lazy<Shaking> shaking;
    private final Lazy<Map<Integer, Set<Integer>>> copies;
    private final Map<Retention, Size> sizes = new ConcurrentHashMap<>(2);

    SavingModel(BuildModel build, int[] removed) {
        this.build = build;
        this.removed = removed.clone();
        this.shaking = new Lazy<>(() -> new Shaking(build, removed));
        this.copies = new Lazy<>(() -> new SpareCopies(
                        build, build.loads.whole().graph(), shaking.get().lost())
                .find());
    }

    @Override
    public List<BundleModule> modules() {
        return Indexes.pick(build.modules.all, lostFrom(build.loads.whole()));
    }

    @Override
    public Size size() {
        return sizeWithin(build.loads::whole);
    }

    @Override
    public Size roughSize() {
        return build.sizes.sizeOf(
                new Lazy<>(() -> build.loads
                        .whole()
                        .modulesAmong(build.loads.whole().graph().lostWithout(removed))),
                asset -> true);
    }

    @Override
    public Size initialSize(Entry entry) {
        return sizeWithin(() -> build.loads.initialLoadOf(EntryModel.indexOf(build, entry)));
    }

    @Override
    public Size sizeOn(Page page) {
        return sizeWithin(() -> PageModel.retentionOf(build, page));
    }

    Size sizeWithin(Supplier<Retention> load) {
        return BuildModel.deferred(() -> sizes.computeIfAbsent(
                load.get(),
                within -> build.lossSizes.of(
                        new Loss(lostFrom(within), copies.get(), shaking.get().fragments(), endsCommonJs()),
                        within::holdsAsset)));
    }

    private boolean endsCommonJs() {
        List<Integer> modules = build.modules.shippedCommonJs.get();
        return !modules.isEmpty()
                && modules.stream().allMatch(module -> shaking.get().lost().contains(ImportGraph.moduleNode(module)));
    }

    private List<Integer> lostFrom(Retention load) {
        return load.equals(build.loads.whole())
                ? load.modulesAmong(shaking.get().lost())
                : load.modulesAmong(
                        shaking.get().lost(),
                        load.graph().lostWithout(shaking.get().removed()));
    }
}
