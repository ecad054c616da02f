package dev.bundledoctor.internal.read.ingest.folder;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Bundler;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.AssetNames;
import dev.bundledoctor.internal.facts.AssetTypes;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.facts.Doubt;
import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.read.bundlers.Makers;
import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.EntryFiles;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A build as its deployed files show it. Each script and style sheet is a chunk, and the sources in its map are its
 * modules.
 */
public final class FolderFacts {
    /** A script below this size raises no doubt: manifests and runtimes are smaller, and hold no library. */
    private static final int LEAST_UNSEEN_BYTES = 2000;

    private FolderFacts() {}

    public static BuildFacts of(Site site, Path project, Notes notes) {
        Deployment files = site.files();
        List<String> names = assetNames(site).toList();
        List<String> code = names.stream().filter(name -> isCode(name)).toList();
        MappedSources mapped =
                new MappedSources(files, code, new SourcePaths(project, "Next.js".equals(site.framework())), notes);
        List<String> scripts =
                code.stream().filter(name -> !name.endsWith(".css")).toList();
        boolean hasModules =
                files.bytesOf(scripts.stream().filter(mapped::covers).toList()) * 2 > files.bytesOf(scripts);
        Set<String> loaded = loadedBy(site);
        ListedEntries entries = new ListedEntries(site.entries());
        Set<String> ofEntries = entries.allFiles();
        // A script that fails this filter was only copied into the output, and so is not a chunk.
        List<String> chunkFiles = code.stream()
                .filter(name -> ofEntries.contains(name)
                        || (hasModules
                                ? mapped.covers(name)
                                : loaded.isEmpty() || loaded.contains(name) || AssetNames.looksHashed(name)))
                .toList();
        List<ChunkFacts> chunks = chunkFiles.stream()
                .map(name -> new ChunkFacts(
                        name,
                        List.of(),
                        loaded.isEmpty() || loaded.contains(name),
                        List.of(name),
                        entries.childrenOf(name, chunkFiles),
                        hasModules
                                ? List.of(new ChunkFacts.Unit(
                                        null, List.copyOf(mapped.bytesIn(name).keySet()), name.endsWith(".css")))
                                : List.of()))
                .toList();
        List<AssetFacts> assets = names.stream()
                .map(name -> asset(files, name, hasModules && mapped.covers(name) ? mapped.bytesIn(name) : null))
                .toList();
        List<Doubt> doubts = hasModules
                ? unseen(site, name -> !mapped.covers(name), "has no source map").stream()
                        .toList()
                : List.of();
        String context = SlashPaths.normalize(project.toString());
        return BuildFacts.of(
                Makers.unnamed(new Bundler(site.bundler(), Optional.empty())),
                new BuildFacts.Folders(
                        context,
                        SlashPaths.relativize(
                                context, SlashPaths.normalize(files.folder().toString()))),
                new BuildFacts.Output(assets, chunks, entries.among(chunkFiles), site.asFacts(site.pages())),
                new BuildFacts.Graph(hasModules ? mapped.modules(chunkFiles) : List.of(), List.of(), true),
                new BuildFacts.Outcome(
                        null,
                        null,
                        List.of(),
                        true,
                        missing(site.advice(), hasModules, !site.entries().isEmpty()),
                        doubts));
    }

    /**
     * Returns the files that count as assets. A site's documents and data can be countless, and are no part of its
     * bundle.
     */
    public static Stream<String> assetNames(Site site) {
        Set<String> loaded = site.pages().stream()
                .flatMap(page -> Stream.of(
                        page.files(), page.uncounted().lazy(), page.uncounted().unaccounted()))
                .distinct()
                .flatMap(List::stream)
                .collect(toSet());
        return site.files().sizes().keySet().stream()
                .filter(name -> !isLeftOver(site, name))
                .filter(name -> {
                    AssetType type = AssetTypes.of(name, site.files().sizes().keySet());
                    return loaded.contains(name)
                            || (type != AssetType.HTML && type != AssetType.OTHER && !name.startsWith("../"));
                });
    }

    /** A file's source map, licence text and compressed copies are left over with it. */
    private static boolean isLeftOver(Site site, String name) {
        return !site.rest().leftOver().isEmpty()
                && site.rest().leftOver().contains(name.replaceFirst("(\\.(map|gz|br|zst|LICENSE\\.txt))+$", ""));
    }

    public static AssetFacts asset(Deployment files, String name, @Nullable Map<Integer, Long> moduleBytes) {
        return new AssetFacts(
                name,
                AssetTypes.of(name, files.sizes().keySet()),
                files.bytesOf(List.of(name)),
                new AssetFacts.Evidence(null, moduleBytes, null),
                AssetNames.hashAtEnd(name).isEmpty()
                        ? AssetFacts.Traits.NONE
                        : new AssetFacts.Traits(false, AssetNames.hashAtEnd(name), null, null));
    }

    public static Set<String> loadedBy(Site site) {
        return Stream.concat(
                        site.pages().stream().map(PageFacts::files),
                        site.entries().stream().map(EntryFiles::initial))
                .flatMap(List::stream)
                .collect(toSet());
    }

    /** Returns a doubt if a page loads a bundled script whose modules are unknown, as that script may hold anything. */
    public static Optional<Doubt> unseen(Site site, Predicate<String> isUnknown, String why) {
        return loadedBy(site).stream()
                .filter(name -> !name.endsWith(".css")
                        && AssetNames.looksHashed(name)
                        && !name.toLowerCase(Locale.ROOT).contains("manifest")
                        && site.files().bytesOf(List.of(name)) >= LEAST_UNSEEN_BYTES)
                .filter(isUnknown)
                .sorted()
                .findFirst()
                .map(name -> new Doubt(
                        name + " " + why + ", so its modules are unknown. To see all, "
                                + site.advice().imports() + ", and build again.",
                        true));
    }

    private static boolean isCode(String name) {
        return List.of(AssetType.JS, AssetType.CSS).contains(AssetTypes.of(name, Set.of()));
    }

    private static Map<Build.Part, String> missing(Site.Advice advice, boolean hasModules, boolean hasEntries) {
        String reason = hasModules
                ? "Source maps do not show imports" + (hasEntries ? "" : " or entries") + ". For those, "
                        + advice.imports() + "."
                : "The files alone do not show modules" + (hasEntries ? " or imports" : ", imports or entries")
                        + ". For all those, " + advice.imports() + "; for modules and packages it is enough to "
                        + advice.maps() + ".";
        Map<Build.Part, String> missing = new EnumMap<>(Build.Part.class);
        Stream.of(Build.Part.CHUNK_RELATIONS, Build.Part.ENTRIES, Build.Part.MODULES, Build.Part.DEPENDENCIES)
                .filter(part -> part != Build.Part.MODULES || !hasModules)
                .filter(part -> (part != Build.Part.ENTRIES && part != Build.Part.CHUNK_RELATIONS) || !hasEntries)
                .forEach(part -> missing.put(part, reason));
        return missing;
    }
}
