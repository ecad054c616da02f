package dev.bundledoctor.internal.read.load;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.internal.facts.AssetFacts;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ChunkFacts;
import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.facts.SiteFacts;
import dev.bundledoctor.internal.read.ingest.folder.FolderFacts;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.tools.files.OutputFolder;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Joins the bundler's account of a build with the files and pages that are deployed. */
final class SiteJoin {
    private SiteJoin() {}

    /** Adds the pages, and the files that they load beside the bundler's own. */
    static BuildFacts withPages(BuildFacts build, Site site) {
        Set<String> loaded = FolderFacts.loadedBy(site);
        Map<String, String> listed = new HashMap<>();
        build.assets().forEach(asset -> listed.put(SlashPaths.withoutQuery(asset.name()), asset.name()));
        List<PageFacts> pages = site.pages().stream()
                .map(page -> new PageFacts(
                        page.route(),
                        page.files().stream()
                                .map(file -> listed.getOrDefault(file, file))
                                .toList(),
                        page.askedBy().entrySet().stream()
                                .collect(Collectors.toUnmodifiableMap(
                                        link -> listed.getOrDefault(link.getKey(), link.getKey()),
                                        link -> listed.getOrDefault(link.getValue(), link.getValue()))),
                        page.caveats(),
                        page.gap(),
                        page.pattern()))
                .toList();

        return withFiles(build, site, loaded.stream())
                .withSite(pages.isEmpty() ? SiteFacts.UNKNOWN : new SiteFacts(site.framework(), pages, null));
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
        Set<String> listed = build.assets().stream()
                .map(asset -> SlashPaths.withoutQuery(asset.name()))
                .collect(toSet());
        List<AssetFacts> assets = Stream.concat(
                        build.assets().stream(),
                        names.filter(name -> !listed.contains(name))
                                .map(name -> FolderFacts.asset(site.files(), name, null)))
                .sorted(Comparator.comparing(AssetFacts::name))
                .toList();
        return build.withOutput(new BuildFacts.Output(assets, build.chunks(), build.entries(), build.site()));
    }
}
