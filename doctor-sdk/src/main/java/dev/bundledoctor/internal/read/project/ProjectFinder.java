package dev.bundledoctor.internal.read.project;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.AssetType;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.internal.facts.BuildFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.files.OutputFolder;
import dev.bundledoctor.internal.tools.files.PackagePath;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Finds a build's project and output folders by trying the likely places for files that the stats name. */
public final class ProjectFinder {
    private static final int PROBES = 12;
    private static final int MOST_LEVELS_BELOW_MANIFEST = 2;

    private final BuildFacts build;
    private final Places places;
    private final List<ModuleFacts> ownFiles;
    private final List<String> manifests;

    private ProjectFinder(BuildFacts build, Places places) {
        this.build = build;
        this.places = places;
        List<ModuleFacts> files = build.modules().stream()
                .filter(module -> module.kind() == BundleModule.Kind.FILE && !SlashPaths.isAbsolute(module.path()))
                .toList();
        ownFiles = files.stream()
                .filter(module -> !PackagePath.isInstalled(module.path()))
                .sorted(Comparator.comparing(module -> module.path().startsWith("../")))
                .limit(PROBES)
                .toList();
        manifests = files.stream()
                .flatMap(module -> PackagePath.of(module.path()).stream())
                .map(installed -> installed.folder() + "/package.json")
                .distinct()
                .limit(PROBES)
                .toList();
    }

    public static ProjectFiles find(BuildFacts build, Places places) {
        if (build.recorded() != null) {
            return ProjectFiles.none();
        }
        ProjectFinder finder = new ProjectFinder(build, places);
        Path context = finder.context();
        return new ProjectFiles(
                places.root() != null ? places.root() : finder.root(context),
                context,
                finder.dist(context),
                finder.standing(context));
    }

    /** Returns where the build's files would be, whether or not they are there. */
    public static List<OutputFolder> likelyOutputs(BuildFacts build, Places places) {
        ProjectFinder finder = new ProjectFinder(build, places);
        return finder.distCandidates(finder.context()).stream()
                .map(OutputFolder::new)
                .toList();
    }

    private ProjectFiles.Standing standing(@Nullable Path context) {
        if (places.isEarlier()) {
            return ProjectFiles.Standing.EARLIER;
        }
        boolean isHome = context == null
                || places.root() != null
                || SlashPaths.normalize(context.toString())
                        .equals(build.folders().context())
                || holdsFileAsBuilt(context)
                || holdsOutput(context);
        return isHome ? ProjectFiles.Standing.HOME : ProjectFiles.Standing.LOOKALIKE;
    }

    /** Tells whether a folder has the build's own files, and its output just where the build put that. */
    private boolean holdsOutput(Path folder) {
        String output = build.folders().outputPath();
        return output != null
                && ownFiles.stream().allMatch(module -> sizeOf(folder, module.path()) >= 0)
                && LocalPaths.resolve(folder, output)
                        .filter(dist -> distScore(dist) > 0)
                        .isPresent();
    }

    private @Nullable Path root(@Nullable Path context) {
        return LocalPaths.upFrom(context).stream()
                .skip(build.folders().levelsBelowRoot())
                .findFirst()
                .filter(folder -> Files.isRegularFile(folder.resolve("package.json")))
                .orElse(context);
    }

    private @Nullable Path context() {
        Path root = places.root();
        Set<Path> candidates = new LinkedHashSet<>();
        if (root != null) {
            candidates.addAll(withTails(root, build.folders().context()));
            LocalPaths.upFrom(places.statsFolder()).stream()
                    .filter(folder -> folder.startsWith(root))
                    .forEach(candidates::add);
            return best(candidates, this::contextScore).orElse(root);
        }
        LocalPaths.upFrom(places.statsFolder())
                .forEach(folder ->
                        candidates.addAll(withTails(folder, build.folders().context())));
        if (build.folders().context() != null) {
            LocalPaths.resolve(places.workingFolder(), build.folders().context())
                    .ifPresent(candidates::add);
        }
        candidates.addAll(LocalPaths.upFrom(places.dist()));
        if (holdsFileAsBuilt(places.workingFolder())) {
            candidates.add(places.workingFolder());
        }
        candidates.removeIf(folder -> !Files.isDirectory(folder) || !looksLikeProject(folder));
        return best(candidates, this::contextScore).orElse(null);
    }

    /**
     * Tells whether a folder has one of the build's sources with the stated size, or more than two of them by name. One
     * name is too little proof for the working folder, since any project may have a {@code src/index.js}.
     */
    private boolean holdsFileAsBuilt(Path folder) {
        return ownFiles.stream().anyMatch(module -> sizeOf(folder, module.path()) == module.sourceSize())
                || ownFiles.stream()
                                .filter(module -> sizeOf(folder, module.path()) >= 0)
                                .count()
                        > 2;
    }

    /**
     * Tells whether a folder may be taken for a project. Without this check, stats could name any folder of the machine
     * as their root, and so get its files into a report.
     */
    private boolean looksLikeProject(Path folder) {
        if (folder.equals(places.statsFolder()) || Files.isDirectory(folder.resolve("node_modules"))) {
            return true;
        }
        return LocalPaths.upFrom(folder).stream()
                .limit(MOST_LEVELS_BELOW_MANIFEST + 1)
                .anyMatch(above -> Files.isRegularFile(above.resolve("package.json"))
                        && !above.relativize(folder).toString().startsWith("."));
    }

    private long contextScore(Path folder) {
        long own = 0;
        long unchanged = 0;
        for (ModuleFacts module : ownFiles) {
            long size = sizeOf(folder, module.path());
            own += size >= 0 ? 1 : 0;
            unchanged += size == module.sourceSize() ? 1 : 0;
        }
        long installed =
                manifests.stream().filter(path -> sizeOf(folder, path) >= 0).count();
        return own * 2 > ownFiles.size() || installed * 2 > manifests.size() ? own + unchanged + installed : 0;
    }

    private @Nullable Path dist(@Nullable Path context) {
        return best(distCandidates(context), this::distScore).orElse(places.dist());
    }

    private Set<Path> distCandidates(@Nullable Path context) {
        Set<Path> candidates = new LinkedHashSet<>();
        Path given = places.dist() != null ? places.dist() : places.statsFolder();
        if (given != null) {
            candidates.addAll(withTails(given, build.folders().outputPath()));
            // Angular writes its stats one level above the files.
            candidates.add(given.resolve("browser"));
        }
        if (places.dist() == null && build.folders().outputPath() != null) {
            LocalPaths.resolve(context, build.folders().outputPath()).ifPresent(candidates::add);
            String base = requireNonNullElse(build.folders().context(), "");
            LocalPaths.resolve(
                            places.workingFolder(),
                            SlashPaths.join(base, build.folders().outputPath()))
                    .ifPresent(candidates::add);
        }
        if (places.dist() == null && context != null) {
            candidates.removeIf(folder -> holdsNamesakeSource(folder, context));
        }
        return candidates;
    }

    /**
     * Tells whether a folder has a source file with the name of an emitted file. A {@code main.js} or an
     * {@code index.html} beside the stats may be the source, and not the output.
     */
    private boolean holdsNamesakeSource(Path folder, Path context) {
        if (!folder.startsWith(context)) {
            return false;
        }
        String prefix = SlashPaths.normalize(context.relativize(folder).toString());
        Set<String> paths = build.assets().stream()
                .map(asset -> SlashPaths.join(prefix, SlashPaths.withoutQuery(asset.name())))
                .collect(toSet());
        return build.modules().stream()
                .anyMatch(
                        module -> (module.path().endsWith("js") || module.path().endsWith(".html"))
                                && paths.contains(module.path()));
    }

    /**
     * Counts the build's files in a folder by name alone. If the nearest files are from another build, their folder
     * must still be chosen, so that the mismatch is reported.
     */
    private long distScore(Path folder) {
        return build.assets().stream()
                .filter(asset -> asset.type().isDownloaded())
                .sorted(Comparator.comparing(asset -> asset.type() != AssetType.JS))
                .limit(PROBES * 4)
                .filter(asset -> new OutputFolder(folder)
                        .findPlainOrCompressed(asset.name())
                        .isPresent())
                .count();
    }

    /**
     * Returns the folder, and the folder joined with each tail of a path from the machine that built. For
     * {@code /ci/app}, the tails are {@code app} and {@code ci/app}.
     */
    private static List<Path> withTails(Path folder, @Nullable String path) {
        List<Path> folders = new ArrayList<>(List.of(folder));
        List<String> segments = path == null ? List.of() : SlashPaths.segments(path);
        for (int from = segments.size() - 1; from >= 0 && !segments.get(from).equals(".."); from--) {
            LocalPaths.resolve(folder, String.join("/", segments.subList(from, segments.size())))
                    .ifPresent(folders::add);
        }
        return folders;
    }

    private static Optional<Path> best(Set<Path> candidates, ToLongFunction<Path> score) {
        Path best = null;
        long bestScore = 0;
        for (Path candidate : candidates) {
            long points = Files.isDirectory(candidate) ? score.applyAsLong(candidate) : 0;
            if (points > bestScore) {
                best = candidate;
                bestScore = points;
            }
        }
        return Optional.ofNullable(best);
    }

    private static long sizeOf(Path folder, String path) {
        return LocalPaths.resolve(folder, path).map(LocalPaths::sizeOf).orElse(-1L);
    }
}
