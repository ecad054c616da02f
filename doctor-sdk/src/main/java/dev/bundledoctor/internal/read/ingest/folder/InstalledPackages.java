package dev.bundledoctor.internal.read.ingest.folder;

import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.read.project.Manifests;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the packages that a project can import, as Node does, and the source maps that they were published with. */
final class InstalledPackages {
    private static final Pattern MAP = Pattern.compile(".*\\.([cm]?js|css)\\.map");

    private InstalledPackages() {}

    /** Returns the real folders of what a project or a package depends on. */
    static Stream<Path> neededBy(Path folder, boolean isProject) {
        return Manifests.in(folder).stream()
                .flatMap(manifest -> Manifests.dependenciesOf(manifest, isProject).stream())
                .flatMap(name -> LocalPaths.upFrom(folder).stream()
                        .flatMap(above -> LocalPaths.resolve(above, "node_modules/" + name).stream())
                        .filter(Files::isDirectory)
                        .limit(1))
                .flatMap(installed -> LocalPaths.real(installed).stream());
    }

    /** Returns the maps of a package's scripts and style sheets. */
    static List<Path> mapsOf(Path folder) {
        return Folders.filesIn(folder).keySet().stream()
                .filter(MAP.asMatchPredicate())
                .map(folder::resolve)
                .toList();
    }
}
