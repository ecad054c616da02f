package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.saving.Loss;
import dev.bundledoctor.internal.saving.Retention;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.List;
import java.util.Map;

/** What making imports lazy takes off a first load: whole modules only, since all that they use stays in use. */
record LazySaving(BuildModel build, List<Integer> imports) implements Saving {
    /** The code that a build's first {@code import()} adds, parsed and compressed, as measured on a small app. */
    private static final Map<String, List<Integer>> CHUNK_LOADERS =
            Map.of("webpack", List.of(2250, 1200), "rspack", List.of(2500, 1240), "vite", List.of(1780, 890));

    @Override
    public List<BundleModule> modules() {
        return List.of();
    }

    @Override
    public Size size() {
        return Size.sum(List.of());
    }

    @Override
    public Size initialSize(Entry entry) {
        return BuildModel.deferred(
                new Lazy<>(() -> within(build.loads.initialLoadOf(EntryModel.indexOf(build, entry)))));
    }

    @Override
    public Size sizeOn(Page page) {
        return BuildModel.deferred(new Lazy<>(() -> within(PageModel.retentionOf(build, page))));
    }

    private Size within(Retention load) {
        List<Integer> moved = load.modulesAmong(load.graph()
                .lostWithout(imports.stream().mapToInt(Integer::intValue).toArray()));
        Size size = build.lossSizes.of(new Loss(moved, Map.of(), List.of(), false), load::holdsAsset);
        List<Integer> loader = CHUNK_LOADERS.get(build.bundler().name());
        return loader == null || build.modules.loadsLazily.get() || moved.isEmpty()
                ? size
                : Size.of(
                        measure -> size.require(measure)
                                - (measure == Measure.SOURCE ? 0 : loader.get(measure == Measure.PARSED ? 0 : 1)),
                        () -> true);
    }
}
