package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.PageRequest;
import dev.bundledoctor.graph.Remote;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.graph.UnusedCode;
import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.facts.RemoteFacts;
import dev.bundledoctor.internal.facts.VisitFacts;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.saving.ImportGraph;
import dev.bundledoctor.internal.saving.flow.FlowGraph;
import dev.bundledoctor.internal.tools.support.Indexes;
import dev.bundledoctor.internal.tools.support.Lazy;
import dev.bundledoctor.internal.tools.support.Words;
import dev.bundledoctor.js.Document;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

final class PageModel extends View implements Page {
    private final Lazy<Optional<UnusedCode>> unused = new Lazy<>(this::findUnused);

    private final boolean hasRemotes;

    PageModel(Views views, int index) {
        this(views, index, true);
    }

    private PageModel(Views views, int index, boolean hasRemotes) {
        super(views, index);
        this.hasRemotes = hasRemotes;
    }

    @Override
    public List<Remote> remotes() {
        return facts().uncounted().remotes().stream()
                .filter(remote -> hasRemotes)
                .map(remote -> new Remote(
                        remote.name(),
                        remote.url(),
                        remote.atStart().isPresent(),
                        remote.found().map(found -> sizeOf(found.bytes())),
                        remote.found().flatMap(RemoteFacts.Found::output),
                        remote.found().map(RemoteFacts.Found::files).orElse(List.of())))
                .toList();
    }

    @Override
    public Page withoutRemotes() {
        return new PageModel(views, index, false);
    }

    private static Size sizeOf(Map<Measure, Long> bytes) {
        return Size.of(
                measure -> Optional.ofNullable(bytes.get(measure))
                        .orElseThrow(() -> new MissingDataException("A remote's " + measure + " size is not known."
                                + (measure == Measure.BROTLI ? " Add --brotli." : ""))),
                () -> false);
    }

    @Override
    public String route() {
        return facts().route();
    }

    @Override
    public Optional<String> pattern() {
        return Optional.ofNullable(facts().pattern());
    }

    @Override
    public List<Asset> assets() {

        return views.assets(stages.savings().loads().assetsOfPage(index));
    }

    @Override
    public Optional<Asset> askerOf(Asset file) {
        return Optional.ofNullable(facts().askedBy().get(file.name()))
                .flatMap(name -> assets().stream()
                        .filter(asset -> asset.name().equals(name))
                        .findFirst());
    }

    @Override
    public Optional<Document> html() {
        return stages.emitted().files().page(route());
    }

    @Override
    public Size initialSize() {
        return Size.of(
                measure -> stages.sizes()
                                .downloads()
                                .bytesOfFiles(stages.savings().loads().assetsOfPage(index), measure)
                        + remotes().stream()
                                .filter(Remote::isAtStart)
                                .flatMap(remote -> remote.size().stream())
                                .mapToLong(size -> size.require(measure))
                                .sum(),
                () -> false);
    }

    @Override
    public List<String> caveats() {
        List<String> unaccounted = facts().uncounted().unaccounted();
        Stream<String> unknown = unaccounted.isEmpty()
                ? Stream.empty()
                : Stream.of("Nothing shows when "
                        + Size.sum(unaccountedAssets().stream().map(Asset::size).toList())
                        + " of the build is loaded, and it may be at the start: " + Words.firstFew(unaccounted) + ".");
        Stream<String> absent = remotes().stream()
                .filter(remote -> remote.isAtStart() && remote.size().isEmpty())
                .map(remote -> remote.name().isEmpty()
                        ? "It also loads a remote whose address only the running code knows, which is not counted."
                        : "It also loads the remote " + remote.name() + " from " + remote.url()
                                + ", which is not counted. Put that app's build into the same run.");
        return Stream.of(Stream.ofNullable(facts().gap()), unknown, absent, facts().uncounted().caveats().stream())
                .flatMap(caveats -> caveats)
                .toList();
    }

    @Override
    public List<Asset> lazyAssets() {
        return views.assets(
                stages.savings().loads().assetsNamed(facts().uncounted().lazy()));
    }

    @Override
    public List<Asset> unaccountedAssets() {
        return views.assets(
                stages.savings().loads().assetsNamed(facts().uncounted().unaccounted()));
    }

    @Override
    public boolean isVisited() {
        return visit().filter(VisitFacts::isSound).isPresent();
    }

    @Override
    public Optional<Page> fromFiles() {
        return visit().isEmpty() ? Optional.of(this) : views.pageFromFiles(route());
    }

    @Override
    public List<PageRequest> otherRequests() {
        return visit().map(VisitFacts::others).orElse(List.of());
    }

    @Override
    public Optional<UnusedCode> unused() {
        return unused.get();
    }

    @Override
    public List<BundleModule> modules() {
        List<Integer> assets = stages.savings().loads().assetsOfPage(index);
        return Indexes.pick(
                views.allModules(),
                assets.stream()
                        .flatMap(asset -> stages.emitted().placement().modulesIn(asset).stream())
                        .distinct()
                        .sorted()
                        .toList());
    }

    @Override
    public List<BundleModule> roots() {
        FlowGraph graph = views.loadOf(this).graph();
        return IntStream.range(0, stages.facts().modules().size())
                .filter(module -> graph.distance(ImportGraph.moduleNode(module)) == 1)
                .mapToObj(views::module)
                .toList();
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Export.of(views.build, json -> json.page(this));
    }

    @Override
    public String toString() {
        return route();
    }

    private PageFacts facts() {
        return views.pageFacts(index);
    }

    /** The pages after the listed ones are those same pages as their files tell them. */
    private boolean isListed() {
        return index < stages.facts().site().pages().size();
    }

    private Optional<VisitFacts> visit() {
        return Optional.ofNullable(stages.facts().site().visits().get(route())).filter(visit -> isListed());
    }

    private Optional<UnusedCode> findUnused() {
        return Optional.ofNullable(stages.facts().site().unused().get(route()))
                .filter(files -> isListed())
                .map(files -> new UnusedCodeModel(
                        views, files, visit().map(VisitFacts::far).orElse(List.of())));
    }
}
