package dev.bundledoctor.internal.read.load;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.AssetNames;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.read.ingest.folder.FolderFacts;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.tools.files.OutputFolder;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Joins the bundler's account of a build with the files and pages that are deployed. */
final class SiteJoin {
    private SiteJoin() {}

    /** Adds the pages, and the files that they load beside the bundler's own. */
    static BuildFacts withPages(BuildFacts build, Site site) {
        Map<String, String> listed = new HashMap<>();
        build.assets().forEach(asset -> listed.put(SlashPaths.withoutQuery(asset.name()), asset.name()));
        UnaryOperator<String> asListed = file -> listed.getOrDefault(file, file);
        Map<List<String>, List<String>> shared = new HashMap<>();
        UnaryOperator<List<String>> allAsListed = files -> shared.computeIfAbsent(
                files, unused -> files.stream().map(asListed).toList());
        List<PageFacts> pages = site.pages().stream()
                .map(page -> new PageFacts(
                        page.route(),
                        allAsListed.apply(page.files()),
                        page.askedBy().entrySet().stream()
                                .collect(Collectors.toUnmodifiableMap(
                                        link -> asListed.apply(link.getKey()),
                                        link -> asListed.apply(link.getValue()))),
                        new PageFacts.Uncounted(
                                page.uncounted().caveats(),
                                allAsListed.apply(page.uncounted().lazy()),
                                allAsListed.apply(page.uncounted().unaccounted()),
                                page.uncounted().remotes()),
                        page.gap(),
                        page.pattern()))
                .toList();
        return withFiles(
                        build,
                        site,
                        shared.keySet().stream().flatMap(List::stream).distinct())
                .withSite(site.asFacts(pages));
    }

    /** Returns the names of the files that some builds list. */
    static Set<String> namesIn(List<BuildFacts> builds) {
        return builds.stream()
                .flatMap(build -> build.assets().stream())
                .map(asset -> SlashPaths.withoutQuery(asset.name()))
                .collect(toSet());
    }

    /**
     * Settles what the builds' own lists can say of the files that nothing names. Another compiler's file is checked as
     * part of that build, and a file with a hash that no build lists is of an earlier one.
     *
     * @param builds the builds that made the site, of which the first has the pages
     */
    static Site inTheLightOf(List<BuildFacts> builds, Site site) {
        if (builds.isEmpty() || builds.get(0).hasFailed()) {
            return site;
        }
        Set<String> listed = namesIn(builds);
        Set<String> own = namesIn(builds.subList(0, 1));
        return site.withLeftOver(
                        name -> site.framework() == null && AssetNames.looksHashed(name) && !listed.contains(name))
                .withoutUnnamed(name -> listed.contains(name) && !own.contains(name));
    }

    /** Returns how many bytes of the pages' files a build lists. */
    static long share(BuildFacts build, Site site) {
        Set<String> loaded = FolderFacts.loadedBy(site);
        return site.files()
                .bytesOf(build.chunkFiles().stream()
                        .map(SlashPaths::withoutQuery)
                        .filter(loaded::contains)
                        .toList());
    }

    /**
     * Removes the assets that a framework inlined or kept for its server, and updates the sizes of those that it
     * rewrote after bundling.
     */
    static BuildFacts asDeployed(BuildFacts build, Site site) {
        Map<String, Long> sizes = site.files().sizes();
        OutputFolder folder = new OutputFolder(site.files().folder());
        Set<String> inChunks = build.chunkFiles();
        List<AssetFacts> assets = build.assets().stream()
                .filter(asset -> sizes.containsKey(SlashPaths.withoutQuery(asset.name()))
                        || asset.evidence().content() != null
                        || (inChunks.contains(asset.name())
                                && folder.findPlainOrCompressed(asset.name()).isPresent()))
                .map(asset -> inChunks.contains(asset.name()) || asset.type() == AssetType.MAP
                        ? asset
                        : new AssetFacts(
                                asset.name(),
                                asset.type(),
                                sizes.getOrDefault(asset.name(), asset.size()),
                                asset.evidence(),
                                asset.traits()))
                .toList();
        Set<String> kept = assets.stream().map(AssetFacts::name).collect(toSet());
        List<ChunkFacts> chunks = build.chunks().stream()
                .map(chunk -> new ChunkFacts(
                        chunk.id(),
                        chunk.names(),
                        chunk.initial(),
                        chunk.files().stream().filter(kept::contains).toList(),
                        chunk.children(),
                        chunk.units(),
                        chunk.manual()))
                .toList();
        return build.withOutput(new BuildFacts.Output(assets, chunks, build.entries(), build.site()));
    }

    static BuildFacts withFiles(BuildFacts build, Site site, Stream<String> names) {
        Set<String> listed = namesIn(List.of(build));
        List<AssetFacts> assets = Stream.concat(
                        build.assets().stream(),
                        names.filter(name -> !listed.contains(name))
                                .map(name -> FolderFacts.asset(site.files(), name, null)))
                .sorted(Comparator.comparing(AssetFacts::name))
                .toList();
        return build.withOutput(new BuildFacts.Output(assets, build.chunks(), build.entries(), build.site()));
    }
}
