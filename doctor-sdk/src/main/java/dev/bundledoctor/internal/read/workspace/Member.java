package dev.bundledoctor.internal.read.workspace;

import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.read.project.Manifests;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One project of a workspace.
 *
 * @param folder from the workspace's root, and empty for the root itself
 * @param manifest its {@code package.json}, which a project of Nx need not have
 * @param nx its {@code project.json}, if it has one
 */
public record Member(Path top, String folder, Map<String, Object> manifest, Map<String, Object> nx) {
    private static final Set<String> APP_FRAMEWORKS = Set.of(
            "next",
            "nuxt",
            "astro",
            "@sveltejs/kit",
            "@angular/cli",
            "@react-router/dev",
            "@modern-js/app-tools",
            "react-scripts",
            "@vue/cli-service");

    static Member at(Path top, String folder) {
        Path path = top.resolve(folder);
        return new Member(
                top,
                folder,
                Manifests.in(path).orElse(Map.of()),
                Manifests.read(path.resolve("project.json")).orElse(Map.of()));
    }

    public Path path() {
        return top.resolve(folder);
    }

    public String name() {
        return Manifests.text(manifest, "name")
                .or(() -> Manifests.text(nx, "name"))
                .orElse(folder.isEmpty() ? "." : folder);
    }

    /** Tells whether some words name it: as its folder, a folder around it or its package, or as a pattern for those. */
    public boolean answersTo(String words) {
        String plain = words.replace('\\', '/').replaceFirst("/+$", "");
        Glob pattern = Glob.parse(plain);
        return pattern.matches(name())
                || (folder.isEmpty()
                        ? plain.equals(".")
                        : pattern.matches(folder) || Glob.parse(plain + "/**").matches(folder));
    }

    /** Tells whether other packages are meant to import it. */
    public boolean isLibrary() {
        return nx.containsKey("projectType")
                ? !"application".equals(nx.get("projectType"))
                : Stream.of("exports", "module", "types", "peerDependencies").anyMatch(manifest::containsKey);
    }

    /** Tells from its sources alone whether it is an app, so that its lack of a build is worth a word. */
    public boolean looksLikeApp() {
        return !isLibrary()
                && (nx.containsKey("projectType")
                        || folder.startsWith("apps/")
                        || (!folder.isEmpty()
                                && Manifests.dependenciesOf(manifest, true).stream()
                                        .anyMatch(APP_FRAMEWORKS::contains))
                        || Stream.of("index.html", "public/index.html", "src/index.html")
                                .anyMatch(page -> Folders.has(path(), page)));
    }

    /** Returns the folders outside it that Nx builds it into. */
    public Stream<Path> outputsElsewhere() {
        Object stated = nx;
        for (String key : List.of("targets", "build", "options", "outputPath")) {
            stated = stated instanceof Map<?, ?> members ? members.get(key) : null;
        }
        Object place = stated instanceof Map<?, ?> parts ? parts.get("base") : stated;
        return folder.isEmpty() || !Folders.has(top, "nx.json")
                ? Stream.empty()
                : Stream.concat(Stream.ofNullable(place).map(String::valueOf), Stream.of("dist/" + folder))
                        .map(path -> path.replace("{workspaceRoot}/", "").replace("{projectRoot}", folder))
                        .flatMap(path -> LocalPaths.resolve(top, path).stream())
                        .distinct();
    }
}
