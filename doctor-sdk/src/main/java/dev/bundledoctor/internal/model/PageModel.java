package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.saving.ImportGraph;
import dev.bundledoctor.internal.saving.Retention;
import dev.bundledoctor.internal.saving.flow.FlowGraph;
import dev.bundledoctor.internal.tools.support.Indexes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

final class PageModel implements Page {

    private final BuildModel build;
    private final PageFacts facts;
    private final int index;

    PageModel(BuildModel build, int index) {
        this.build = build;
        this.facts = build.facts.site().pages().get(index);
        this.index = index;
    }

    /** Returns what keeps what on a page, which must be of this build. */
    static Retention retentionOf(BuildModel build, Page page) {
        if (page instanceof PageModel model && model.build == build) {
            return build.loads.ofPage(model.index);
        }
        throw new IllegalArgumentException("The page " + page.route() + " belongs to another build.");
    }

    @Override
    public String route() {
        return facts.route();
    }

    @Override
    public Optional<String> pattern() {
        return Optional.ofNullable(facts.pattern());
    }

    @Override
    public List<Asset> assets() {

        return Indexes.pick(build.chunks.allAssets, build.loads.assetsOfPage(index));
    }

    @Override
    public Optional<Asset> askerOf(Asset file) {
        return Optional.ofNullable(facts.askedBy().get(file.name()))
                .flatMap(name -> assets().stream()
                        .filter(asset -> asset.name().equals(name))
                        .findFirst());
    }

    @Override
    public Size initialSize() {
        return Size.of(measure -> build.downloads.bytesOfFiles(build.loads.assetsOfPage(index), measure), () -> false);
    }

    @Override
    public List<String> caveats() {
        return Stream.concat(Stream.ofNullable(facts.gap()), facts.caveats().stream())
                .toList();
    }

    @Override
    public List<BundleModule> modules() {
        List<Integer> assets = build.loads.assetsOfPage(index);
        return Indexes.pick(
                build.modules.modules(),
                assets.stream()
                        .flatMap(asset -> build.placement.modulesIn(asset).stream())
                        .distinct()
                        .sorted()
                        .toList());
    }

    @Override
    public List<BundleModule> roots() {
        FlowGraph graph = retentionOf(build, this).graph();
        return IntStream.range(0, build.modules.all.size())
                .filter(module -> graph.distance(ImportGraph.moduleNode(module)) == 1)
                .mapToObj(build.modules.all::get)
                .toList();
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Export.of(build, json -> json.page(this));
    }

    @Override
    public String toString() {
        return route();
    }
}
