package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.flow.FlowGraph;
import dev.bundledoctor.internal.project.PackagePath;
import dev.bundledoctor.internal.size.ImportGraph;
import dev.bundledoctor.js.Document;
import java.util.List;
import java.util.Optional;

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
        return kind() == Kind.FILE || kind() == Kind.CONTEXT ? build.project.shown(facts().path()) : facts().path();
    }

    @Override
    public String key() {
        return path() + facts().variant();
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
        return kind() == Kind.FILE
                && owner().map(BundlePackage::isWorkspace).orElseGet(() -> !PackagePath.isInstalled(facts().path()));
    }

    @Override
    public List<Chunk> chunks() {
        return BuildModel.pick(build.chunks.allChunks, facts().chunks());
    }

    @Override
    public boolean isShipped() {
        return !facts().chunks().isEmpty();
    }

    @Override
    public Size size() {
        return Size.of(
                measure -> measure == Measure.SOURCE
                        ? facts().sourceSize()
                        : build.sizes.moduleBytes(index, measure, asset -> true),
                () -> build.sizes.isEstimated(index, asset -> true));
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
        return Causes.behind(Causes.liveImporters(this), List.of(this));
    }

    @Override
    public List<Dependency> importChain() {
        return build.modules.chain(build.modules.retention().graph(), index);
    }

    @Override
    public Optional<List<Dependency>> importChain(Entry entry) {
        FlowGraph reach = EntryModel.of(build, entry).reach();
        return reach.reaches(node()) ? Optional.of(build.modules.chain(reach, index)) : Optional.empty();
    }

    @Override
    public Optional<List<String>> usedExports() {
        return Optional.ofNullable(facts().usedExports());
    }

    @Override
    public Optional<List<String>> providedExports() {
        return Optional.ofNullable(facts().providedExports());
    }

    @Override
    public List<String> bailouts() {
        return facts().bailouts();
    }

    @Override
    public Optional<Document> source() {
        return build.texts.source(index);
    }

    @Override
    public String toString() {
        return key();
    }

    private ModuleFacts facts() {
        return build.facts.modules().get(index);
    }
}
