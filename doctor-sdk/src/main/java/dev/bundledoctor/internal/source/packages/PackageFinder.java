package dev.bundledoctor.internal.source.packages;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.facts.PackageFacts;
import dev.bundledoctor.internal.read.project.Manifests;
import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.tools.files.PackagePath;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Sorts a build's modules into packages. */
final class PackageFinder {
    private final BuildFacts build;
    private final ProjectFiles files;
    private final Map<String, Optional<String>> workspaceFolders = new HashMap<>();

    private Optional<PackagePath> latest = Optional.empty();

    private PackageFinder(BuildFacts build, ProjectFiles files) {
        this.build = build;
        this.files = files;
    }

    /** Returns the packages by name and then folder. */
    static List<PackageFacts> find(BuildFacts build, ProjectFiles files) {
        return new PackageFinder(build, files).find();
    }

    private List<PackageFacts> find() {
        Map<PackagePath, List<Integer>> installed = new TreeMap<>(Comparator.comparing(PackagePath::folder));
        Map<String, List<Integer>> workspaces = new HashMap<>();
        for (int index = 0; index < build.modules().size(); index++) {
            ModuleFacts module = build.modules().get(index);
            if (module.kind() != BundleModule.Kind.FILE) {
                continue;
            }
            Optional<List<Integer>> members = PackagePath.isInstalled(module.path())
                    ? installedAt(module.path()).map(path -> installed.computeIfAbsent(path, key -> new ArrayList<>()))
                    : workspaceFolders
                            .computeIfAbsent(SlashPaths.parent(module.path()), this::workspaceOf)
                            .map(folder -> workspaces.computeIfAbsent(folder, key -> new ArrayList<>()));
            if (members.isPresent()) {
                members.get().add(index);
            }
        }
        List<PackageFacts> packages = new ArrayList<>();
        installed.forEach(
                (path, modules) -> packages.add(facts(path, files.isLinkedWorkspace(path.folder()), modules)));
        workspaces.forEach(
                (folder, modules) -> packages.add(facts(new PackagePath(folder, "", null, false), true, modules)));
        packages.sort(Comparator.comparing(PackageFacts::name).thenComparing(PackageFacts::folder));
        return packages;
    }

    /**
     * Returns the installed package that holds a path. The last answer is tried first, because most modules are in the
     * same package as the module before them.
     */
    private Optional<PackagePath> installedAt(String path) {
        if (latest.isEmpty() || !latest.get().holds(path)) {
            latest = PackagePath.of(path);
        }
        return latest;
    }

    private PackageFacts facts(PackagePath path, boolean isWorkspace, List<Integer> modules) {
        Map<String, Object> found = files.manifest(path.folder()).orElse(Map.of());
        boolean isVouchedFor = isWorkspace
                || found.isEmpty()
                || files.vouchesFor(modules.stream().map(build.modules()::get).toList(), build.maker());
        Map<String, Object> manifest = isVouchedFor ? found : Map.of();
        if (!isVouchedFor) {
            files.disown(path.folder());
        }
        return new PackageFacts(
                path.folder(),
                Manifests.text(found, "name").orElseGet(() -> path.nameIsGuessed() ? requestedName(path) : path.name()),
                Manifests.text(manifest, "version").orElse(path.version()),
                Manifests.license(manifest).orElse(null),
                isWorkspace,
                List.copyOf(modules));
    }

    /**
     * Recovers a scoped package's name when it was guessed from the path. In {@code @a-b-c}, any hyphen may stand for
     * the slash, and an import such as {@code @a-b/c} shows which hyphen does.
     */
    private String requestedName(PackagePath path) {
        String slug = path.name().replace('/', '-');
        return build.imports().stream()
                .map(ImportFacts::request)
                .filter(request -> request.length() >= slug.length() && request.startsWith("@"))
                .map(request -> request.substring(0, slug.length()))
                .filter(name ->
                        name.contains("/") && name.replaceFirst("/", "-").equals(slug))
                .findFirst()
                .orElse(path.name());
    }

    /**
     * Returns the folder of the workspace package that holds a folder: the nearest folder with a named manifest, other
     * than the project's own. A manifest whose name only extends that of a package around it, as {@code ui/hooks}
     * extends {@code ui}, marks a sub-path of the outer package.
     */
    private Optional<String> workspaceOf(String start) {
        String found = null;
        String foundName = "";
        for (String folder = start; !holdsProject(folder); folder = SlashPaths.parent(folder)) {
            Optional<String> name = files.manifest(folder).flatMap(manifest -> Manifests.text(manifest, "name"));
            if (name.isPresent()
                    && (found == null
                            || foundName.startsWith(name.get() + "/")
                            || isSubPath(found, foundName, name.get()))) {
                found = folder;
                foundName = name.get();
            }
        }
        return Optional.ofNullable(found);
    }

    private static boolean isSubPath(String folder, String name, String outerName) {
        return name.equals(outerName) || name.equals(outerName + "-" + SlashPaths.fileName(folder));
    }

    private static boolean holdsProject(String folder) {
        return folder.isEmpty() || folder.equals("..") || folder.endsWith("/..");
    }
}
