package dev.bundledoctor.internal.read.visit;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.PageFacts;
import dev.bundledoctor.internal.facts.Ranges;
import dev.bundledoctor.internal.facts.SiteFacts;
import dev.bundledoctor.internal.facts.VisitFacts;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.tools.files.OutputFolder;
import dev.bundledoctor.internal.tools.support.Notes;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Puts what a browser saw in the place of what the files tell, for each page that had a sound visit. */
public final class VisitJoin {
    private VisitJoin() {}

    /** Tells whether a build can have pages. One that only stands beside the build with the pages, as a legacy one does, cannot. */
    public static boolean canBeVisited(BuildFacts build) {
        return build.maker().target() == Build.Target.BROWSER
                && build.recorded() == null
                && !build.hasFailed()
                && !(build.site().pages().isEmpty() && build.site().gap() == null);
    }

    /** Returns the files that a visit must have known, if it is to be of this build. */
    public static Set<String> filesOf(BuildFacts build, BuiltFiles files) {
        Set<String> used = new HashSet<>(build.chunkFiles());
        build.site().pages().forEach(page -> used.addAll(page.files()));
        return files.names().stream().filter(used::contains).collect(toSet());
    }

    public static BuildFacts of(BuildFacts build, ProjectFiles project, Notes notes) {
        Optional<OutputFolder> output = project.dist()
                .filter(folder -> canBeVisited(build) && Files.exists(VisitRecord.fileFor(folder.path())));
        if (output.isEmpty()) {
            return build;
        }
        BuiltFiles files = new BuiltFiles(build, output.get());
        // The files beside a base's stats are often a later build's.
        Set<String> names = Set.copyOf(files.names());
        if (project.mayHaveMovedOn()
                && build.assets().stream()
                        .anyMatch(
                                asset -> names.contains(asset.name()) && asset.size() != files.sizeOf(asset.name()))) {
            return build;
        }
        return VisitRecord.of(files, filesOf(build, files), project.mayHaveMovedOn() ? reason -> {} : notes::addAside)
                .map(record -> build.withSite(joined(build.site(), record, names)))
                .orElse(build);
    }

    private static SiteFacts joined(SiteFacts site, VisitRecord record, Set<String> known) {
        SortedMap<String, PageFacts> pages = new TreeMap<>();
        site.pages().forEach(page -> pages.put(page.route(), page));
        Map<String, VisitFacts> visits = new HashMap<>();
        Map<String, Map<String, Ranges>> unused = new HashMap<>();
        record.pages().forEach((route, seen) -> {
            // Stats list fewer files than their folder holds, so a visit to the folder may name one that they lack.
            if (known.containsAll(seen.files())) {
                Optional<PageFacts> fromFiles = Optional.ofNullable(pages.get(route));
                pages.put(
                        route, seen.isSound() ? asSeen(route, seen, fromFiles) : atLeastAsTold(route, seen, fromFiles));
                visits.put(route, new VisitFacts(seen.isSound(), fromFiles, seen.others(), seen.far()));
                if (seen.isSound()) {
                    unused.put(route, seen.unused());
                }
            }
        });
        return visits.isEmpty()
                ? site
                : new SiteFacts(site.framework(), List.copyOf(pages.values()), null, site.leftOver(), visits, unused);
    }

    private static PageFacts asSeen(String route, Sighting seen, Optional<PageFacts> fromFiles) {
        return new PageFacts(
                route,
                seen.files(),
                seen.askedBy(),
                PageFacts.Uncounted.NONE,
                null,
                fromFiles.map(PageFacts::pattern).orElse(null));
    }

    /** A page that dies early asks for less, so such a visit can only add to what the files tell. */
    private static PageFacts atLeastAsTold(String route, Sighting seen, Optional<PageFacts> fromFiles) {
        String problem = String.join(" ", seen.problems());
        if (fromFiles.isEmpty()) {
            return new PageFacts(
                    route,
                    List.of(),
                    Map.of(),
                    PageFacts.Uncounted.NONE,
                    "Only a visit knows the page " + route + ", and that was not sound. " + problem,
                    null);
        }
        PageFacts told = fromFiles.get();
        Map<String, String> askedBy = new HashMap<>(seen.askedBy());
        askedBy.keySet().removeAll(told.files());
        askedBy.putAll(told.askedBy());
        UnaryOperator<List<String>> unseen = names ->
                names.stream().filter(name -> !seen.files().contains(name)).toList();
        PageFacts.Uncounted before = told.uncounted();
        return new PageFacts(
                route,
                Stream.concat(told.files().stream(), seen.files().stream())
                        .distinct()
                        .sorted()
                        .toList(),
                askedBy,
                new PageFacts.Uncounted(
                        Stream.concat(
                                        Stream.of("Its visit was not sound, so its files still count. " + problem),
                                        before.caveats().stream())
                                .toList(),
                        unseen.apply(before.lazy()),
                        unseen.apply(before.unaccounted()),
                        before.remotes()),
                told.gap(),
                told.pattern());
    }
}
