package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.attribution.InnerFiles;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.model.export.Export;
import dev.bundledoctor.internal.saving.ImportGraph;
import dev.bundledoctor.internal.saving.Importers;
import dev.bundledoctor.internal.saving.flow.FlowGraph;
import dev.bundledoctor.internal.source.imports.ModuleFormats;
import dev.bundledoctor.internal.source.packages.Ownership;
import dev.bundledoctor.internal.source.reader.SourceReader;
import dev.bundledoctor.internal.tools.support.Indexes;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.js.SourceFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

final class ModuleModel extends GraphNode implements BundleModule {

    ModuleModel(Views views, int index) {
        super(views, index);
    }

    @Override
    int node() {
        return ImportGraph.moduleNode(index);
    }

    @Override
    public String path() {
        return stages.sources().project().shown(facts());
    }

    @Override
    public String key() {
        return path() + facts().variant();
    }

    @Override
    public String portablePath() {
        return stages.sources().ownership().portablePath(index);
    }

    @Override
    public Kind kind() {
        return facts().kind();
    }

    @Override
    public Optional<BundlePackage> owner() {
        int owner = stages.sources().ownership().ownerOf(index);
        return owner == Ownership.NO_PACKAGE ? Optional.empty() : Optional.of(views.bundlePackage(owner));
    }

    @Override
    public boolean isOwnCode() {
        return stages.sources().ownership().isOwnCode(index);
    }

    @Override
    public List<Chunk> chunks() {
        return views.chunks(facts().chunks());
    }

    @Override
    public boolean isShipped() {
        return !facts().chunks().isEmpty();
    }

    @Override
    public Size size() {
        return stages.sizes().sizeOf(() -> List.of(index), asset -> true);
    }

    @Override
    public List<Dependency> dependencies() {
        Importers importers = stages.savings().importers();
        return views.allImports().subList(importers.firstImportFrom(index), importers.firstImportFrom(index + 1));
    }

    @Override
    public List<Dependency> importers() {
        return Indexes.pick(views.allImports(), stages.savings().importers().of(index));
    }

    @Override
    public List<Dependency> causes() {
        return Indexes.pick(
                views.allImports(),
                stages.savings()
                        .importers()
                        .causesBehind(stages.savings().importers().keeping(index), List.of(index)));
    }

    @Override
    public List<Dependency> importChain() {
        return chainIn(stages.savings().loads().whole().graph());
    }

    @Override
    public Optional<List<Dependency>> importChain(Entry entry) {
        return chainIfReached(stages.savings().loads().reachOf(views.indexOf(entry)));
    }

    @Override
    public Optional<List<Dependency>> importChainOn(Page page) {
        return chainIfReached(views.loadOf(page).graph());
    }

    @Override
    public Optional<List<String>> usedExports() {
        return Optional.ofNullable(facts().exports().used());
    }

    @Override
    public Optional<List<String>> providedExports() {
        return Optional.ofNullable(facts().exports().provided());
    }

    @Override
    public List<String> bailouts() {
        if (!views.listsBailouts()) {
            throw new MissingDataException(
                    "The stats list no bailouts. It needs a production build of webpack or Rspack, with the stats option `optimizationBailout: true`.");
        }
        return facts().exports().bailouts();
    }

    @Override
    public List<String> loaders() {
        return facts().transform().loaders().stream()
                .map(LoaderTimes::nameOf)
                .distinct()
                .toList();
    }

    @Override
    public Optional<Document> source() {
        return stages.sources().texts().source(index);
    }

    @Override
    public List<InnerFile> innerFiles() {
        return InnerFiles.of(stages.emitted(), stages.sources().project(), index, size());
    }

    @Override
    public Format format() {
        return ModuleFormats.of(facts(), () -> transformed().or(this::source));
    }

    @Override
    public Optional<Document> transformed() {
        return stages.sources().texts().transformed(index);
    }

    @Override
    public Optional<Node> syntaxTree() {
        return stages.sources().texts().syntaxTree(index);
    }

    @Override
    public Optional<SourceFile> sourceFile() {
        return source().flatMap(SourceReader::read);
    }

    @Override
    public Optional<Range> sourceRange(Range range) {
        return stages.sources().texts().sourceRange(index, range);
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Export.of(views.build, json -> json.module(this));
    }

    @Override
    public String toString() {
        return key();
    }

    private Optional<List<Dependency>> chainIfReached(FlowGraph graph) {
        return graph.reaches(node()) ? Optional.of(chainIn(graph)) : Optional.empty();
    }

    private List<Dependency> chainIn(FlowGraph graph) {
        return views.imports(stages.savings().importers().chainTo(index, graph));
    }

    private ModuleFacts facts() {
        return stages.facts().modules().get(index);
    }
}
