package dev.bundledoctor.internal.read.load;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.SiteFacts;
import dev.bundledoctor.internal.read.ingest.folder.FolderFacts;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.read.pages.Framework;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.read.pages.frameworks.Frameworks;
import dev.bundledoctor.internal.read.pages.frameworks.WebpackKit;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.tools.files.OutputFolder;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Looks for pages beside the files of a build whose stats the user named.
 *
 * @param all the builds in those stats, which may share the pages
 */
record PageFinder(BuildFacts build, List<BuildFacts> all) {

    BuildFacts addTo(ProjectFiles project) {
        Optional<Path> output = project.dist().map(OutputFolder::path);
        if (output.isEmpty()
                || build.maker().target() == Build.Target.SERVER
                || build.missing().containsKey(Build.Part.ASSETS)) {
            return build;
        }
        try {
            Path folder = Locator.projectOf(output.get());
            Framework framework = Frameworks.behind(output.get());
            boolean hasHtml = Folders.has(output.get(), "index.html")
                    || build.assets().stream().anyMatch(asset -> asset.type() == AssetType.HTML);
            return (framework.equals(Frameworks.PLAIN) || framework.equals(Frameworks.TEMPLATES)) && !hasHtml
                    ? build
                    : join(WebpackKit.named(Site.of(framework, output.get(), folder), folder));
        } catch (DoctorException unreadable) {
            return build.withSite(SiteFacts.unknown(String.valueOf(unreadable.getMessage())));
        }
    }

    private BuildFacts join(Site site) {
        BuildFacts owner = Collections.max(all, Comparator.comparingLong(one -> SiteJoin.share(one, site)));
        if (site.pages().isEmpty()) {
            return build;
        }

        boolean isApart =
                SiteJoin.share(build, site) == 0 && !FolderFacts.loadedBy(site).isEmpty();
        // The user named these stats, so a file that neither they nor the pages know is somebody else's.
        Set<String> own = SiteJoin.namesIn(List.of(build));
        return owner.equals(build) && !isApart
                ? SiteJoin.withPages(build, site.withoutUnnamed(name -> !own.contains(name)))
                : LegacyTwins.named(build, site).withSite(SiteFacts.withoutPages(site.framework()));
    }
}
