package dev.bundledoctor.internal.read.load;

import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.read.pages.Site;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The routes that only run-time code knows, which the config lists. Their files follow from the imports that are live, so
 * they are added once the source stage has settled those.
 *
 * @param modulesByRoute the paths of the modules that each route loads
 * @param site what the output folder showed, if the build was found by its folder
 * @param isForBase whether this is an earlier build, which may not have a route's module yet
 */
public record DeclaredPages(Map<String, List<String>> modulesByRoute, Optional<Site> site, boolean isForBase) {
    public static final DeclaredPages NONE = new DeclaredPages(Map.of(), Optional.empty(), false);

    public BuildFacts addTo(BuildFacts build, ProjectFiles project) {
        return new PageDeclarer(build, project, site, isForBase).add(modulesByRoute);
    }
}
