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
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.facts.SiteFacts;
import dev.bundledoctor.internal.read.bundlers.Makers;
import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.EntryFiles;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import dev.bundledoctor.internal.tools.support.Words;
import java.nio.file.Path;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A build as its deployed files show it. Each script and style sheet is a chunk, and the sources in its map are its
 * modules.
 */
public final class FolderFacts {
    /** A script below this size raises no doubt: manifests and runtimes are smaller, and hold no library. */
    private static final int LEAST_UNSEEN_BYTES = 2000;

    /** The name of the build for browsers without ES modules. */
    public static final String LEGACY = "legacy";

    /** Vue CLI and Vite mark such a build's files with {@code -legacy}, and Angular did with {@code -es5}. */
    private static final Pattern LEGACY_NAME = Pattern.compile("[.-](legacy|es5)[.-]");

    private static final Pattern COMPANION = Pattern.compile("(\\.(map|gz|br|zst|LICENSE\\.txt))+$");

    private final Site site;
    private final Path project;
    private final List<String> names;
    private final MappedSources mapped;
    private final Set<String> twins;

    public FolderFacts(Site site, Path project, Notes notes) {
        this.site = site;
        this.project = project;
        this.names = assetNames(site).toList();
        List<String> code = names.stream().filter(FolderFacts::isCode).toList();
        SourcePaths paths = new SourcePaths(
                project, "Next.js".equals(site.framework()), "Create React App".equals(site.framework()));
        this.mapped = new MappedSources(site.files(), code, paths, notes);
        this.twins = hasTwins(site.rest().legacy(), code, mapped) ? site.rest().legacy() : Set.of();
    }

    /** Returns the build that current browsers get, which has the pages. */
    public BuildFacts current() {
        return build(
                null,
                names.stream()
                        .filter(name -> !twins.contains(principalOf(name)))
                        .toList(),
                loadedBy(site),
                site.asFacts(site.pages()));
    }

    /** Returns the second build of the same app, if only browsers without ES modules load one. */
    public Optional<BuildFacts> legacy() {
        List<String> own =
                names.stream().filter(name -> twins.contains(principalOf(name))).toList();
        return own.isEmpty()
                ? Optional.empty()
                : Optional.of(build(LEGACY, own, Set.of(), SiteFacts.withoutPages(site.framework())));
    }

    /** A {@code nomodule} script that only holds polyfills, as Next.js has one, is no build of its own. */
    private static boolean hasTwins(Set<String> legacy, List<String> code, MappedSources mapped) {
        Set<ModuleFacts.Name> modules = legacy.stream()
                .flatMap(name -> mapped.bytesIn(name).keySet().stream())
                .collect(toSet());
        return legacy.stream().anyMatch(LEGACY_NAME.asPredicate())
                || code.stream()
                        .filter(name -> !legacy.contains(name))
                        .anyMatch(name -> !Collections.disjoint(
                                modules, mapped.bytesIn(name).keySet()));
    }

    private BuildFacts build(@Nullable String title, List<String> own, Set<String> loaded, SiteFacts pages) {
        Deployment files = site.files();
        List<String> code = own.stream().filter(FolderFacts::isCode).toList();
        List<String> scripts =
                code.stream().filter(name -> !name.endsWith(".css")).toList();
        boolean hasModules =
                files.bytesOf(scripts.stream().filter(mapped::covers).toList()) * 2 > files.bytesOf(scripts);
        ListedEntries entries = new ListedEntries(site.entries());
        Set<String> ofEntries = entries.allFiles();
        // A script that fails this filter was only copied into the output, and so is not a chunk.
        List<String> chunkFiles = code.stream()
                .filter(name -> ofEntries.contains(name)
                        || (hasModules
                                ? mapped.covers(name)
                                : loaded.isEmpty() || loaded.contains(name) || AssetNames.looksHashed(name)))
                .toList();
        List<ModuleFacts> modules = hasModules ? mapped.modules(chunkFiles) : List.of();
        Map<String, Map<Integer, Long>> moduleBytes = hasModules ? mapped.bytesByIndex(chunkFiles, modules) : Map.of();
        List<ChunkFacts> chunks = chunkFiles.stream()
                .map(name -> new ChunkFacts(
                        name,
                        List.of(),
                        loaded.isEmpty() || loaded.contains(name),
                        List.of(name),
                        entries.childrenOf(name, chunkFiles),
                        hasModules
                                ? List.of(new ChunkFacts.Unit(
                                        null,
                                        List.copyOf(moduleBytes
                                                .getOrDefault(name, Map.of())
                                                .keySet()),
                                        name.endsWith(".css")))
                                : List.of()))
                .toList();
        List<AssetFacts> assets = own.stream()
                .map(name -> asset(files, name, moduleBytes.get(name)))
                .toList();
        String context = SlashPaths.normalize(project.toString());
        return BuildFacts.of(
                Makers.of(title, new Bundler(site.bundler(), Optional.empty()), Build.Target.BROWSER),
                new BuildFacts.Folders(
                        context,
                        SlashPaths.relativize(
                                context, SlashPaths.normalize(files.folder().toString()))),
                new BuildFacts.Output(assets, chunks, entries.among(chunkFiles), pages),
                new BuildFacts.Graph(modules, List.of(), true),
                new BuildFacts.Outcome(
                        null,
                        null,
                        List.of(),
                        true,
                        missing(site.advice(), hasModules, !site.entries().isEmpty()),
                        hasModules ? doubtsOn(code) : List.of()));
    }

    private List<Doubt> doubtsOn(List<String> code) {
        List<String> ownerless = code.stream()
                .flatMap(name -> mapped.ownerlessIn(name).stream())
                .distinct()
                .sorted()
                .toList();
        Optional<Doubt> unowned = ownerless.isEmpty()
                ? Optional.empty()
                : Optional.of(new Doubt(
                        "The source maps name code that is not in the project and whose package is unknown: "
                                + Words.firstFew(ownerless) + ". Build again if the project has changed, or else "
                                + site.advice().imports() + ".",
                        true));
        return Stream.concat(
                        unseen(site, name -> code.contains(name) && !mapped.covers(name), "has no source map").stream(),
                        unowned.stream())
                .toList();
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

    private static boolean isLeftOver(Site site, String name) {
        return !site.rest().leftOver().isEmpty() && site.rest().leftOver().contains(principalOf(name));
    }

    /** A file's source map, licence text and compressed copies go where it goes. */
    private static String principalOf(String name) {
        return COMPANION.matcher(name).replaceFirst("");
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
