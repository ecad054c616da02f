package dev.bundledoctor.internal.check.script;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Bundled;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Exportable;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Retainer;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.graph.UnusedCode;
import dev.bundledoctor.js.Range;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** All that a rule in Node can read of a build. The scripts in the npm package's {@code rules/graph} give it Rsdoctor's names. */
final class Columns {
    static final Map<String, Table<?>> TABLES = Map.of(
            "build", build(),
            "assets", assets(),
            "chunks", chunks(),
            "entries", entries(),
            "pages", pages(),
            "modules", modules(),
            "dependencies", dependencies(),
            "packages", packages());

    private Columns() {}

    private static Table<Build> build() {
        return Table.of(Build.class, List::of)
                .with(
                        "bundler",
                        build -> Map.of(
                                "name",
                                build.bundler().name(),
                                "version",
                                build.bundler().version()))
                .with(
                        "config",
                        build -> build.config()
                                .orElseThrow(() -> new MissingDataException(
                                        "The bundler's config is not on record. Use the bundler plugin.")))
                .with("manifest", Build::manifest)
                .with(
                        "app",
                        build -> Map.of(
                                "name",
                                build.app().name(),
                                "folder",
                                build.app().folder()))
                .calling(
                        "codeOwnersOf",
                        (build, given) ->
                                build.codeOwnersOf(String.valueOf(given.values().get(0))))
                .with("owners", build -> List.copyOf(build.sizeByOwner().keySet()))
                .calling(
                        "sizeOfOwner",
                        (build, given) -> build.sizeByOwner()
                                .getOrDefault(String.valueOf(given.values().get(0)), Size.sum(List.of())))
                .with(
                        "entryModules",
                        build -> build.chunkGraph().entries().stream()
                                .flatMap(entry -> entry.modules().stream())
                                .toList())
                .with(
                        "loaderTimes",
                        build -> build.loaderTimes().stream()
                                .map(time -> List.of(
                                        time.loader(),
                                        time.module(),
                                        time.time().toNanos() / 1e6))
                                .toList())
                .with("chunkGraph", build -> build.chunkGraph().toMap())
                .with("moduleGraph", build -> build.moduleGraph().toMap())
                .with("packageGraph", build -> build.packageGraph().toMap())
                .calling(
                        "savingWithout",
                        (build, given) -> build.moduleGraph()
                                .savingWithout(
                                        given.rows(0, "modules", BundleModule.class),
                                        given.rows(1, "dependencies", Dependency.class))
                                .size())
                .calling(
                        "savingIfLazy",
                        (build, given) -> build.moduleGraph()
                                .savingIfLazy(given.rows(0, "dependencies", Dependency.class))
                                .sizeOn(given.page(1)));
    }

    private static Table<Asset> assets() {
        return Table.of(Asset.class, build -> build.chunkGraph().assets())
                .with("name", Asset::name)
                .with("type", Asset::type)
                .with("isDownloaded", Asset::isDownloaded)
                .with("size", Asset::size)
                .with("chunks", Asset::chunks)
                .with("content", asset -> asset.content().content())
                .calling("shipped", (asset, given) -> ModuleAnswers.shippedIn(asset, given.build()));
    }

    private static Table<Chunk> chunks() {
        return Table.of(Chunk.class, build -> build.chunkGraph().chunks())
                .with("id", Chunk::id)
                .with("label", Chunk::label)
                .with("isInitial", Chunk::isInitial)
                .with("assets", Chunk::assets)
                .with("modules", Chunk::modules)
                .with("parents", Chunk::parents)
                .with("children", Chunk::children)
                .with("size", Chunk::size);
    }

    private static Table<Entry> entries() {
        return Table.of(Entry.class, build -> build.chunkGraph().entries())
                .with("name", Entry::name)
                .with("chunks", Entry::initialChunks)
                .with("size", Entry::initialSize);
    }

    private static Table<Page> pages() {
        return Table.of(Page.class, build -> build.chunkGraph().pages())
                .with("route", Page::route)
                .with("caveats", Page::caveats)
                .with("isVisited", Page::isVisited)
                .with("assets", Page::assets)
                .with("modules", Page::modules)
                .with("size", Page::initialSize)
                .with("unused", page -> unused(page).size());
    }

    private static Table<BundleModule> modules() {
        return bundled(Table.of(BundleModule.class, build -> build.moduleGraph().modules()))
                .with("isFile", module -> module.kind() == BundleModule.Kind.FILE)
                .with("variant", ModuleAnswers::variantOf)
                .with("layer", ModuleAnswers::layerOf)
                .with("owner", BundleModule::owner)
                .with("isOwnCode", BundleModule::isOwnCode)
                .with("format", module -> module.format().name().toLowerCase(Locale.ROOT))
                .with("usedExports", BundleModule::usedExports)
                .with("providedExports", BundleModule::providedExports)
                .with("bailouts", BundleModule::bailouts)
                .with("dependencies", BundleModule::dependencies)
                .with("idleImporters", ModuleAnswers::idleImportersOf)
                .with("isScript", ModuleAnswers::isScript)
                .with("isTransformed", ModuleAnswers::isTransformed)
                .with("source", module -> ModuleAnswers.textOf(module, module.source()))
                .with(
                        "transformed",
                        module -> ModuleAnswers.textOf(
                                module, module.transformed().or(module::source)))
                .with("sourceBytes", ModuleAnswers::sourceBytesOf)
                .calling(
                        "sourceRange",
                        (module, given) -> module.sourceRange(
                                Range.of(given.number(0), given.number(1), given.number(2), given.number(3))))
                .calling(
                        "unusedOn",
                        (module, given) -> unused(given.page(0)).byModule().getOrDefault(module, Size.sum(List.of())));
    }

    private static Table<Dependency> dependencies() {
        return retainer(Table.of(Dependency.class, build -> build.moduleGraph().dependencies()))
                .with("from", Dependency::from)
                .with("to", Dependency::to)
                .with("request", Dependency::request)
                .with("kind", edge -> edge.kind().name())
                .with("isActive", Dependency::isActive)
                .with("importedNames", Dependency::importedNames)
                .with("requireType", ModuleAnswers::requireTypeOf)
                .with(
                        "ranges",
                        edge -> List.of(
                                edge.location().range(), edge.reportedLocation().range()));
    }

    private static Table<BundlePackage> packages() {
        return bundled(Table.of(BundlePackage.class, ProjectPackage::withTheOthers))
                .with("name", BundlePackage::name)
                .with("version", Columns::versionOf)
                .with("license", BundlePackage::license)
                .with("manifest", BundlePackage::manifest)
                .with("modules", BundlePackage::modules)
                .with(
                        "sourceBytes",
                        one -> one.modules().stream()
                                .mapToLong(ModuleAnswers::sourceBytesOf)
                                .sum())
                .calling(
                        "unusedOn",
                        (one, given) -> Size.sum(one.modules().stream()
                                .map(unused(given.page(0)).byModule()::get)
                                .filter(Objects::nonNull)
                                .toList()));
    }

    private static <T extends Bundled> Table<T> bundled(Table<T> table) {
        return retainer(table)
                .with("path", Bundled::path)
                .with("size", Bundled::size)
                .with("chunks", Bundled::chunks)
                .with("importers", Bundled::importers)
                .with("causes", Bundled::causes)
                .with("importChain", Bundled::importChain);
    }

    private static <T extends Retainer & Exportable> Table<T> retainer(Table<T> table) {
        return table.with("retained", Retainer::retainedSize)
                .calling("savingOn", (one, given) -> one.savingOn(given.page(0)));
    }

    private static Optional<String> versionOf(BundlePackage one) {
        if (one.version().isEmpty() && one.manifest().isEmpty()) {
            throw new MissingDataException("The version of " + one.name()
                    + " is unknown. Pass the project, with its node_modules, as --root.");
        }
        return one.version();
    }

    private static UnusedCode unused(Page page) {
        return page.unused()
                .orElseThrow(() -> new MissingDataException(
                        "Only a visit tells what " + page.route() + " leaves unused. Run `doctor visit`."));
    }
}
