package dev.bundledoctor.internal.read.load;

import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.read.bundlers.Makers;
import dev.bundledoctor.internal.read.ingest.folder.FolderFacts;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.List;
import java.util.Set;

/**
 * Tells the build for browsers without ES modules from the build for current ones. They share a folder and most of their
 * modules, but no browser runs both, so each is checked as a build of its own.
 */
final class LegacyTwins {
    private LegacyTwins() {}

    /** Names a build that has no name, if pages load its scripts only by {@code nomodule}. */
    static BuildFacts named(BuildFacts build, Site site) {
        Set<String> loaded = FolderFacts.loadedBy(site);
        List<String> scripts = build.chunkFiles().stream()
                .map(SlashPaths::withoutQuery)
                .filter(name -> !name.endsWith(".css"))
                .toList();
        boolean isLegacy = scripts.stream().anyMatch(site.rest().legacy()::contains)
                && scripts.stream().noneMatch(loaded::contains);
        return isLegacy && build.maker().name() == null
                ? new BuildFacts(
                        Makers.of(
                                FolderFacts.LEGACY,
                                build.maker().bundler(),
                                build.maker().target()),
                        build.folders(),
                        build.output(),
                        build.graph(),
                        build.outcome(),
                        build.plugin(),
                        build.recorded())
                : build;
    }
}
