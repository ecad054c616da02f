package dev.bundledoctor.internal.read.ingest.folder;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.facts.Labels;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.files.PackagePath;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Turns the names in source maps into paths in a project. A name may be relative to the map, the project or its
 * workspace, and a framework may have moved the map since. So each reading is tried against the files on disk.
 *
 * @param isNext whether Next.js made the build; it passes on its own maps, whose sources seem to lie above the project
 */
public record SourcePaths(Path project, boolean isNext) {
    private static final int MOST_LEVELS = 4;
    private static final Pattern PREFIX = Pattern.compile(
            "^(?:turbopack:/*)?\\[project]/|^file://|^[a-z][a-z-]+://(?:@[^/]+/[^/.][^/]*|[^/.][^/]*)?/?");
    private static final Pattern NO_FILE = Pattern.compile(
            "(?:\\.\\./)*(?:$|\\x00|[\\[<(]|[\\w-]{2,}:|(?:webpack|rspack|rolldown|vite)/|external |ignored\\|).*",
            Pattern.DOTALL);

    public ModuleFacts.Name nameOf(String source, Path mapFolder) {
        String bare = PREFIX.matcher(source.replace('\\', '/')).replaceFirst("");
        String path = SlashPaths.normalize(SlashPaths.withoutQuery(bare.substring(bare.lastIndexOf('!') + 1)));
        if (NO_FILE.matcher(path).matches()) {
            return new ModuleFacts.Name(
                    Labels.shorten(path.isEmpty() ? source : withoutParents(bare)), "", BundleModule.Kind.VIRTUAL);
        }
        boolean startsAtMap = bare.equals(source);
        return ModuleFacts.Name.ofFile(Stream.of(path, SlashPaths.decoded(path))
                .distinct()
                .flatMap(spelled -> places(spelled, startsAtMap ? mapFolder : project))
                .filter(SourcePaths::isThere)
                .map(file -> SlashPaths.relativize(
                        SlashPaths.normalize(project.toString()), SlashPaths.normalize(file.toString())))
                .findFirst()
                .orElseGet(() -> isNext && path.matches("(\\.\\./)+src/.*")
                        ? "node_modules/next/" + withoutParents(path)
                        : withoutParents(path)));
    }

    public long sizeOf(ModuleFacts.Name module) {
        return Math.max(
                0,
                LocalPaths.resolve(project, module.path())
                        .map(LocalPaths::sizeOf)
                        .orElse(0L));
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

    private static String withoutParents(String path) {
        return path.replaceFirst("^(\\.\\./)+", "");
    }
}
