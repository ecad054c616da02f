package dev.bundledoctor.internal.read.ingest.folder;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.files.PackagePath;
import dev.bundledoctor.internal.tools.sourcemap.TextDigest;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Holds the sources of a build's maps against the project's files. A source that is not the file that it seems to be may come
 * from a library's own map, and then stands for that library's file.
 */
final class SourceOwners {
    private static final Pattern CODE = Pattern.compile(".*\\.([cm]?[jt]sx?|vue|svelte|coffee|s?css|sass|less|styl)");

    /** Tools write modules into hidden folders, and may clear those after the build. */
    private static final Pattern GENERATED = Pattern.compile("(^|/)\\.(?!pnpm/|bun/|store/|\\./)[^/]*/");

    /** What the project's files say of a source. */
    private enum Standing {
        /** Nothing speaks against its name. */
        PLAUSIBLE,
        /** It may be a library's. If none has it, its name holds, as for a file that was edited after the build. */
        SUSPECT,
        /** There is no such file or package. */
        ABSENT
    }

    private final Path project;
    private final Map<MapSource, ModuleFacts.Name> seeming;
    private final boolean isInstalled;
    private final Map<Path, Boolean> hasMaps = new HashMap<>();
    private final Map<MapSource, Standing> standings = new HashMap<>();
    private final Map<MapSource, Path> libraryFiles;

    /** Takes each source with the module that its name alone suggests. */
    SourceOwners(Path project, Map<MapSource, ModuleFacts.Name> seeming) {
        this.project = project;
        this.seeming = seeming;
        this.isInstalled = LocalPaths.upFrom(project).stream()
                        .anyMatch(above -> Folders.subfolders(above.resolve("node_modules"))
                                .findAny()
                                .isPresent())
                && Folders.has(project, "package.json");
        seeming.forEach((source, name) -> standings.put(source, standingOf(source, name)));
        standings.values().removeIf(Standing.PLAUSIBLE::equals);
        Set<Path> shipping = seeming.entrySet().stream()
                .filter(source -> !standings.isEmpty() && !standings.containsKey(source.getKey()))
                .flatMap(source -> PackagePath.of(source.getValue().path()).stream())
                .distinct()
                .flatMap(installed -> folderOf(installed).flatMap(LocalPaths::real).stream())
                .collect(toSet());
        this.libraryFiles = LibraryMaps.filesBehind(
                standings.keySet(), LocalPaths.real(project).orElse(project), shipping);
    }

    ModuleFacts.Name moduleOf(MapSource source) {
        Path file = libraryFiles.get(source);
        return file == null
                ? requireNonNull(seeming.get(source))
                : ModuleFacts.Name.ofFile(SlashPaths.normalize(LocalPaths.real(project)
                        .orElse(project)
                        .relativize(file)
                        .toString()));
    }

    /** Tells whether a source is only one of those that its module was made from. */
    boolean isPart(MapSource source) {
        return libraryFiles.containsKey(source);
    }

    /** Tells whether a source is neither the project's nor any known package's. */
    boolean isOwnerless(MapSource source) {
        return standings.get(source) == Standing.ABSENT && !isPart(source);
    }

    private Standing standingOf(MapSource source, ModuleFacts.Name name) {
        if (name.kind() != BundleModule.Kind.FILE
                || !CODE.matcher(name.path()).matches()
                || source.name().contains("?")
                || GENERATED.matcher(name.path()).find()) {
            return Standing.PLAUSIBLE;
        }
        Optional<Path> file = LocalPaths.resolve(project, name.path()).filter(Files::isRegularFile);
        Optional<PackagePath> library = PackagePath.of(name.path());
        if (file.isPresent()) {
            return library.isPresent() || isSame(source, file.get()) ? Standing.PLAUSIBLE : Standing.SUSPECT;
        }
        if (!isInstalled) {
            // Without the packages, only a name can tell: ../../src/a.js in a library's map ends as
            // node_modules/src/a.js.
            return library.filter(found -> found.name().matches("(@.*/)?(src|packages)"))
                            .isPresent()
                    ? Standing.ABSENT
                    : Standing.PLAUSIBLE;
        }
        return library.flatMap(this::folderOf).map(this::standingIn).orElse(Standing.ABSENT);
    }

    /** A package with maps may well leave its sources out. One without maps has only the files that it holds. */
    private Standing standingIn(Path library) {
        return hasMaps.computeIfAbsent(
                        library, unused -> !InstalledPackages.mapsOf(library).isEmpty())
                ? Standing.PLAUSIBLE
                : Standing.SUSPECT;
    }

    private Optional<Path> folderOf(PackagePath installed) {
        return LocalPaths.resolve(project, installed.folder()).filter(folder -> Folders.has(folder, "package.json"));
    }

    private static boolean isSame(MapSource source, Path file) {
        return source.text()
                .map(text ->
                        text.bytes() == LocalPaths.sizeOf(file) || text.isLike(TextDigest.of(Deployment.read(file))))
                .orElse(true);
    }
}
