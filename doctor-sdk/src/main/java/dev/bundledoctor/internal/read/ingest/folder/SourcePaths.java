package dev.bundledoctor.internal.read.ingest.folder;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.facts.Labels;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.files.PackagePath;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Turns the names in source maps into paths in a project. A name may be relative to the map, the project or its
 * workspace, and a framework may have moved the map since. So each reading is tried against the files on disk.
 *
 * @param isNext whether Next.js made the build; it passes on its own maps, whose sources seem to lie above the project
 * @param startsInSrc whether names start in the project's {@code src}, as those of Create React App do
 */
public record SourcePaths(Path project, boolean isNext, boolean startsInSrc) {
    private static final String SRC = "src";

    /** Create React App makes a path of a library's URL: {@code webpack://lib/a.js} becomes {@code ../../webpack:/lib/a.js}. */
    private static final Pattern URL_AS_PATH = Pattern.compile("^(?:\\.\\./)*webpack:/(?!/|webpack/)");

    private static final int MOST_LEVELS = 4;
    private static final Pattern PARENTS = Pattern.compile("^(\\.\\./)+");
    private static final Pattern PREFIX = Pattern.compile(
            "^(?:turbopack:/*)?\\[project]/|^file://|^[a-z][a-z-]+://(?:@[^/]+/[^/.][^/]*|[^/.][^/]*)?/?");
    private static final Pattern NO_FILE = Pattern.compile(
            "(?:\\.\\./)*(?:$|\\x00|[\\[<(]|[\\w-]{2,}:|(?:webpack|rspack|rolldown|vite)/|external |ignored\\|).*",
            Pattern.DOTALL);

    public SourcePaths(Path project, boolean isNext) {
        this(project, isNext, false);
    }

    /** Returns the reading under which more of these sources exist, for a config that has its names start in {@code src}. */
    SourcePaths fittedTo(Set<MapSource> sources) {
        List<String> elsewhere = sources.stream()
                .filter(source ->
                        !isNext && !source.name().contains(":") && !holds(source.mapFolder(), pathIn(source.name())))
                .map(source -> pathIn(source.name()))
                .filter(path -> !path.startsWith("../"))
                .toList();
        long lead = elsewhere.stream()
                .mapToLong(path -> Boolean.compare(holds(project.resolve(SRC), path), holds(project, path)))
                .sum();
        return new SourcePaths(project, isNext, startsInSrc || lead > 0);
    }

    /** Returns a source's name without its scheme, loaders and query. */
    static String pathIn(String source) {
        String bare = withoutPrefix(source);
        return SlashPaths.normalize(SlashPaths.withoutQuery(bare.substring(bare.lastIndexOf('!') + 1)));
    }

    public ModuleFacts.Name nameOf(String source, Path mapFolder) {
        String bare = withoutPrefix(source);
        String path = pathIn(source);
        if (NO_FILE.matcher(path).matches()) {
            return new ModuleFacts.Name(
                    Labels.shorten(path.isEmpty() ? source : withoutParents(bare)), "", BundleModule.Kind.VIRTUAL);
        }
        boolean startsAtMap = bare.equals(source);
        return ModuleFacts.Name.ofFile(Stream.of(path, SlashPaths.decoded(path))
                .distinct()
                .flatMap(spelled -> Stream.concat(
                        places(spelled, startsInSrc ? project.resolve(SRC) : startsAtMap ? mapFolder : project)
                                .filter(SourcePaths::isThere),
                        amongPackages(spelled)))
                .map(file -> SlashPaths.relativize(
                        SlashPaths.normalize(project.toString()), SlashPaths.normalize(file.toString())))
                .findFirst()
                .orElseGet(() -> guessed(path, startsAtMap)));
    }

    /** Returns the likely path of a file that is not on disk. */
    private String guessed(String path, boolean isRelative) {
        if (isNext && path.matches("(\\.\\./)+src/.*") && mayBeOfNext(withoutParents(path))) {
            return "node_modules/next/" + withoutParents(path);
        }
        return withoutParents(startsInSrc && isRelative ? SlashPaths.join(SRC, path) : path);
    }

    /**
     * Next.js builds its own {@code src/client/link.tsx} into {@code dist/client/link.js}. It also passes on the maps of
     * libraries that say "use client", whose sources are named alike.
     */
    private boolean mayBeOfNext(String source) {
        String built = source.replaceFirst("^src/", "").replaceFirst("\\.[jt]sx?$", ".js");
        return LocalPaths.upFrom(project).stream()
                .map(folder -> folder.resolve("node_modules/next/dist"))
                .filter(Files::isDirectory)
                .findFirst()
                .map(dist -> holds(dist, built))
                .orElse(true);
    }

    public long sizeOf(ModuleFacts.Name module) {
        return Math.max(
                0,
                LocalPaths.resolve(project, module.path())
                        .map(LocalPaths::sizeOf)
                        .orElse(0L));
    }

    /** A plugin that builds in its own folder, as Vite's for old browsers does, names {@code ../../core-js/a.js}. */
    private Stream<Path> amongPackages(String path) {
        return path.startsWith("../")
                ? LocalPaths.upFrom(project).stream()
                        .limit(MOST_LEVELS)
                        .flatMap(folder -> LocalPaths.resolve(folder, "node_modules/" + withoutParents(path)).stream())
                        .filter(Files::isRegularFile)
                : Stream.empty();
    }

    private Stream<Path> places(String path, Path start) {
        Stream<Path> above =
                Stream.iterate(project, Objects::nonNull, Path::getParent).limit(MOST_LEVELS);
        return Stream.concat(
                LocalPaths.resolve(start, path).stream(),
                isNext && path.startsWith("../")
                        ? Stream.empty()
                        : above.flatMap(folder -> LocalPaths.resolve(folder, withoutParents(path)).stream()));
    }

    /**
     * Tells whether a file exists, or lies in an installed package: a package's own map may name sources that the
     * package does not publish.
     */
    private static boolean isThere(Path file) {
        return Files.isRegularFile(file)
                || PackagePath.of(SlashPaths.normalize(file.toString()))
                        .filter(installed -> Files.isRegularFile(Path.of(installed.folder(), "package.json")))
                        .isPresent();
    }

    private static boolean holds(Path folder, String path) {
        return LocalPaths.resolve(folder, path).filter(Files::isRegularFile).isPresent();
    }

    private static String withoutPrefix(String source) {
        String url = URL_AS_PATH.matcher(source.replace('\\', '/')).replaceFirst("webpack://");
        return PREFIX.matcher(url).replaceFirst("");
    }

    static String withoutParents(String path) {
        return path.startsWith("../") ? PARENTS.matcher(path).replaceFirst("") : path;
    }
}
