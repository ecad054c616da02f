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
import dev.bundledoctor.internal.saving.flow.FlowGraph;
import dev.bundledoctor.internal.source.imports.ModuleFormats;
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

    ModuleModel(BuildModel build, int index) {
        super(build, index);
    }

    @Override
    int node() {
        return ImportGraph.moduleNode(index);
    }

    @Override
    public String path() {
        return build.project.shown(facts());
    }

    @Override
    public String key() {
        return path() + facts().variant();
    }

    @Override
    public String portablePath() {
        return build.sources.ownership().portablePath(index);
    }

    @Override
    public Kind kind() {
        return facts().kind();
    }

    @Override
    public Optional<BundlePackage> owner() {
        return build.packages.ownerOf(index);
    }

    @Override
    public boolean isOwnCode() {
        return build.sources.ownership().isOwnCode(index);
    }

    @Override
    public List<Chunk> chunks() {
        return Indexes.pick(build.chunks.allChunks, facts().chunks());
    }

    @Override
    public boolean isShipped() {
        return !facts().chunks().isEmpty();
    }

    @Override
    public Size size() {
        return build.sizes.sizeOf(() -> List.of(index), asset -> true);
    }

    @Override
    public List<Dependency> dependencies() {
        return build.modules.importsOf(index);
    }

    @Override
    public List<Dependency> importers() {
        return build.modules.importersOf(index);
    }

    @Override
    public List<Dependency> causes() {
        return Indexes.pick(
                build.modules.dependencies(),
                build.importers.causesBehind(build.importers.keeping(index), List.of(index)));
    }

    @Override
    public List<Dependency> importChain() {
        return build.modules.chain(build.loads.whole().graph(), index);
    }

    @Override
    public Optional<List<Dependency>> importChain(Entry entry) {
        FlowGraph reach = build.loads.reachOf(EntryModel.indexOf(build, entry));
        return reach.reaches(node()) ? Optional.of(build.modules.chain(reach, index)) : Optional.empty();
    }

    @Override
    public Optional<List<Dependency>> importChainOn(Page page) {
        FlowGraph reach = PageModel.retentionOf(build, page).graph();
        return reach.reaches(node()) ? Optional.of(build.modules.chain(reach, index)) : Optional.empty();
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
        if (!build.modules.listsBailouts.get()) {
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
        return build.texts.source(index);
    }

    @Override
    public List<InnerFile> innerFiles() {
        return InnerFiles.of(build.emitted, build.project, index, size());
    }

    @Override
    public Format format() {
        return ModuleFormats.of(facts(), () -> transformed().or(this::source));
    }

    @Override
    public Optional<Document> transformed() {
        return build.texts.transformed(index);
    }

    @Override
    public Optional<Node> syntaxTree() {
        return build.texts.syntaxTree(index);
    }

    @Override
    public Optional<SourceFile> sourceFile() {
        return source().flatMap(SourceReader::read);
    }

    @Override
    public Optional<Range> sourceRange(Range range) {
        return build.texts.sourceRange(index, range);
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return Export.of(build, json -> json.module(this));
    }

    @Override
    public String toString() {
        return key();
    }

    private ModuleFacts facts() {
        return build.facts.modules().get(index);
    }
}
