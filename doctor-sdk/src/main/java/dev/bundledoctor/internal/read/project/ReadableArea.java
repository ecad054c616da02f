package dev.bundledoctor.internal.read.project;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The folders whose files may be read: the project, its workspace, and what its {@code node_modules} link to. */
final class ReadableArea {
    private final List<Path> folders = new ArrayList<>();
    private final Lazy<List<Path>> linked;

    ReadableArea(Path root, Path context) {
        LocalPaths.real(root).ifPresent(folders::add);
        List<Path> installFolders = new ArrayList<>();
        boolean belowManifest = true;
        for (Path folder : LocalPaths.upFrom(LocalPaths.real(context).orElse(context))) {
            boolean hasManifest = Files.isRegularFile(folder.resolve("package.json"));
            if (hasManifest && (belowManifest || isWorkspaceRoot(folder))) {
                folders.add(folder);
            }
            belowManifest &= !hasManifest;
            LocalPaths.real(folder.resolve("node_modules")).ifPresent(installFolders::add);
        }
        folders.addAll(installFolders);
        linked = new Lazy<>(
                () -> installFolders.stream().flatMap(ReadableArea::linkTargets).toList());
    }

    boolean contains(Path realPath) {
        return folders.stream().anyMatch(realPath::startsWith)
                || linked.get().stream().anyMatch(realPath::startsWith);
    }

    private static boolean isWorkspaceRoot(Path folder) {
        try {
            return Files.exists(folder.resolve("pnpm-workspace.yaml"))
                    || Manifests.parse(Files.readAllBytes(folder.resolve("package.json")))
                            .containsKey("workspaces");
        } catch (IOException unreadable) {
            return false;
        }
    }

    private static Stream<Path> linkTargets(Path installFolder) {
        return list(installFolder)
                .flatMap(entry -> entry.getFileName().toString().startsWith("@") ? list(entry) : Stream.of(entry))
                .filter(Files::isSymbolicLink)
                .flatMap(link -> LocalPaths.real(link).stream())
                .filter(target -> Files.isRegularFile(target.resolve("package.json")));
    }

    private static Stream<Path> list(Path folder) {
        return Stream.of(requireNonNullElse(folder.toFile().listFiles(), new File[0]))
                .map(File::toPath);
    }
}
