package dev.bundledoctor.internal.model;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.saving.ImportGraph;
import dev.bundledoctor.internal.saving.Retention;
import dev.bundledoctor.internal.saving.flow.FlowGraph;
import dev.bundledoctor.internal.tools.support.Indexes;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

final class PageModel implements Page {
    /** What the pages that fetch the same files have in common, which may be thousands. */
    private record Download(List<Integer> assets, Lazy<Retention> retention) {}

    private final BuildModel build;
    private final PageFacts facts;
    private final Download download;

    private PageModel(BuildModel build, PageFacts facts, Download download) {
        this.build = build;
        this.facts = facts;
        this.download = download;
    }

    static List<Page> allOf(BuildModel build) {
        Map<String, Integer> indexes = new HashMap<>();
        for (int asset = 0; asset < build.facts.assets().size(); asset++) {
            indexes.put(build.facts.assets().get(asset).name(), asset);
        }
        Map<List<String>, Download> downloads = new HashMap<>();
        return build.facts.site().pages().stream()
                .<Page>map(page -> new PageModel(build, page, downloads.computeIfAbsent(page.files(), files -> {
                    List<Integer> assets = files.stream()
                            .map(file -> requireNonNull(indexes.get(file)))
                            .toList();
                    return new Download(assets, new Lazy<>(() -> Retention.ofPage(build.facts, build.sizes, assets)));
                })))
                .toList();
    }

    /** Returns what keeps what on a page, which must be of this build. */
    static Retention retentionOf(BuildModel build, Page page) {
        if (page instanceof PageModel model && model.build == build) {
            build.facts.require(Build.Part.DEPENDENCIES);
            model.requireWhole();
            return model.download.retention().get();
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
        requireWhole();
        return Indexes.pick(build.chunks.allAssets, download.assets());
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
        return Size.of(this::bytes, () -> false);
    }

    @Override
    public List<String> caveats() {
        return Stream.concat(Stream.ofNullable(facts.gap()), facts.caveats().stream())
                .toList();
    }

    @Override
    public List<BundleModule> modules() {
        requireWhole();
        return Indexes.pick(
                build.modules.modules(),
                download.assets().stream()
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

    private long bytes(Measure measure) {
        requireWhole();
        return build.downloads.bytesOfFiles(download.assets(), measure);
    }

    private void requireWhole() {
        if (facts.gap() != null) {
            throw new MissingDataException(facts.gap());
        }
    }
}
