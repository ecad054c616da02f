package dev.bundledoctor.internal.read.load;

import dev.bundledoctor.internal.read.pages.Documents;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.read.pages.frameworks.Frameworks;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the production build in a folder that is a project, its output, or a workspace of projects. */
public final class Locator {
    static final List<String> STATS_FILES = List.of(
            "stats.json",
            "browser-stats.json",
            "webpack-stats.json",
            "bundle-stats.json",
            "meta.json",
            "metafile.json");

    private static final int MOST_LEVELS = 3;

    private Locator() {}

    /**
     * Returns the folders that hold a build's files for the browser. {@code recorded} gives the output folders that a
     * project's plugin records name.
     */
    static List<Path> outputsIn(Path folder, Function<Path, Stream<Path>> recorded) {
        List<Path> own = ownOutputs(folder, recorded);
        if (!own.isEmpty()) {
            return own;
        }
        List<Path> nested = projectsBelow(folder, MOST_LEVELS)
                .flatMap(project -> ownOutputs(project, recorded).stream())
                .toList();
        return nested.isEmpty() && !isProject(folder) && Frameworks.PLAIN.made(folder)
                ? parts(folder).toList()
                : nested;
    }

    /**
     * Returns the nearest folder above an output that has a {@code package.json}. The output itself is skipped, because
     * frameworks put a {@code package.json} there too.
     */
    public static Path projectOf(Path output) {
        for (Path above = output.getParent(); above != null; above = above.getParent()) {
            if (isProject(above)) {
                return above;
            }
        }
        return output;
    }

    static List<Path> ownOutputs(Path folder, Function<Path, Stream<Path>> recorded) {
        List<Path> known = distinct(Frameworks.KNOWN.stream()
                .flatMap(framework -> Stream.concat(Stream.of(folder), framework.placesIn(folder))
                        .map(Path::normalize)
                        .filter(framework::made)));
        if (!known.isEmpty()) {
            return known;
        }
        if (!isProject(folder) && Frameworks.TEMPLATES.made(folder)) {
            return List.of(folder);
        }
        if (!isProject(folder)
                && Folders.named(folder, "(?i).*\\.(html?|[cm]?js)").findAny().isPresent()) {
            return parts(folder).toList();
        }
        List<Path> plain = distinct(Stream.concat(Frameworks.PLAIN.placesIn(folder), recorded.apply(folder))
                .filter(output -> !folder.startsWith(output) && Frameworks.PLAIN.made(output))
                .flatMap(Locator::parts));
        // A folder called "build" may hold only build scripts, so folders with HTML pages are preferred.
        List<Path> withPages = plain.stream()
                .filter(output -> plain.size() > 1
                        && Folders.filesIn(output).keySet().stream().anyMatch(Documents::isPage))
                .toList();
        List<Path> chosen = withPages.isEmpty() ? plain : withPages;
        List<Path> served = chosen.stream().anyMatch(output -> Folders.has(output, "index.html"))
                ? List.of()
                : distinct(Frameworks.TEMPLATES.placesIn(folder).filter(Frameworks.TEMPLATES::made));
        if (!served.isEmpty()) {
            return served;
        }
        return chosen.stream()
                .filter(output -> chosen.stream().noneMatch(other -> !other.equals(output) && output.startsWith(other)))
                .toList();
    }

    /**
     * Returns the folders in an output that hold files for the browser. An output may have a folder for each of several
     * builds, or a {@code client} folder beside a {@code server} folder.
     */
    private static Stream<Path> parts(Path output) {
        if (Folders.has(output, "index.html")) {
            return Stream.of(output);
        }
        if (Files.isDirectory(output.resolve("client")) && Files.isDirectory(output.resolve("server"))) {
            return Stream.of(output.resolve("client"));
        }
        List<Path> builds = Folders.subfolders(output)
                .filter(inner -> STATS_FILES.stream().anyMatch(name -> Folders.has(inner, name)))
                .toList();
        return builds.isEmpty()
                        || Folders.named(output, ".*\\.[cm]?js").findAny().isPresent()
                ? Stream.of(output)
                : builds.stream();
    }

    private static Stream<Path> projectsBelow(Path folder, int levels) {
        return Folders.subfolders(folder)
                .flatMap(inner -> isProject(inner)
                        ? Stream.of(inner)
                        : levels > 1 ? projectsBelow(inner, levels - 1) : Stream.empty());
    }

    /**
     * Tells whether a folder is a project. A {@code dist} or {@code build} folder that is laid out for publishing has a
     * {@code package.json} too, but is an output.
     */
    private static boolean isProject(Path folder) {
        return Folders.has(folder, "package.json")
                && (!List.of("dist", "build").contains(String.valueOf(folder.getFileName()))
                        || Files.isDirectory(folder.resolve("node_modules")));
    }

    private static List<Path> distinct(Stream<Path> folders) {
        Set<Path> seen = new HashSet<>();
        return folders.filter(folder -> seen.add(LocalPaths.real(folder).orElse(folder)))
                .toList();
    }
}
