package dev.bundledoctor.internal.read.workspace;

import dev.bundledoctor.graph.DoctorException;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.read.project.Manifests;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.support.Encodings;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A workspace of npm, pnpm, Yarn, Lerna or Nx. Turborepo goes by the package manager's.
 *
 * @param members sorted by folder, so the root itself is first
 */
public record Workspace(Path top, List<Member> members) {
    /** Chosen by judgement. A pattern with two stars would otherwise walk every source folder of the repository. */
    private static final int MOST_DEPTH = 5;

    private static final Set<String> OUTPUTS = Set.of("dist", "build", "out", "tmp", "coverage");
    private static final Pattern PNPM_PACKAGES =
            Pattern.compile("(?m)^['\"]?packages['\"]?\\h*:((?:.*\\R?)(?:[-\\h#\\]].*\\R?|\\R)*)");
    private static final Pattern YAML_ITEM =
            Pattern.compile("'([^']*)'|\"([^\"]*)\"|#.*|(?<![^\\s\\[,])(?!-\\s)([^\\s,\\[\\]'\"#]+)");

    /** Finds the workspace that a file or folder belongs to. A project that merely lies below one is not of it. */
    public static Optional<Workspace> around(Path place) {
        boolean hasPassedProject = false;
        for (Path folder : LocalPaths.upFrom(place)) {
            Optional<Workspace> found = at(folder);
            if (found.isPresent()) {
                boolean isStranger =
                        hasPassedProject && found.get().holding(place).folder().isEmpty();
                return found.filter(workspace -> !isStranger);
            }
            if (Files.exists(folder.resolve(".git"))) {
                break;
            }
            hasPassedProject |= Folders.has(folder, "package.json");
        }
        return Optional.empty();
    }

    /** Returns the innermost project that a file or folder lies in, or is the output of. */
    public Member holding(Path place) {
        return members.stream()
                .filter(member -> place.startsWith(member.path())
                        || member.outputsElsewhere().anyMatch(place::startsWith))
                .max(Comparator.comparingInt(member -> member.folder().length()))
                .orElse(members.get(0));
    }

    private static Optional<Workspace> at(Path top) {
        List<String> patterns = patternsAt(top);
        Set<String> folders = new TreeSet<>();
        for (String written :
                patterns.stream().filter(pattern -> !pattern.startsWith("!")).toList()) {
            String pattern = SlashPaths.normalize(written);
            int depth = pattern.contains("**")
                    ? MOST_DEPTH
                    : SlashPaths.segments(pattern).size();
            String start = pattern.replaceFirst("/?[^/]*[*?{].*", "");
            foldersFrom(top, start, depth - SlashPaths.segments(start).size(), pattern.contains("**"))
                    .filter(Glob.parse(pattern)::matches)
                    .filter(folder -> Folders.has(top.resolve(folder), "package.json"))
                    .forEach(folders::add);
        }
        patterns.stream()
                .filter(pattern -> pattern.startsWith("!"))
                .map(pattern -> Glob.parse(SlashPaths.normalize(pattern.substring(1))))
                .forEach(excluded ->
                        folders.removeIf(folder -> excluded.matches(folder) || excluded.matches(folder + "/")));
        if (Folders.has(top, "nx.json")) {
            foldersFrom(top, "", MOST_DEPTH, true)
                    .filter(folder -> Folders.has(top.resolve(folder), "project.json"))
                    .forEach(folders::add);
        }
        folders.add("");
        return Optional.of(folders)
                .filter(all -> all.size() > 1)
                .map(all -> new Workspace(
                        top, all.stream().map(folder -> Member.at(top, folder)).toList()));
    }

    /** A framework may copy a project's {@code package.json} into its output, so an open search passes those folders by. */
    private static Stream<String> foldersFrom(Path top, String folder, int levels, boolean isOpen) {
        Stream<String> below = levels <= 0
                ? Stream.empty()
                : LocalPaths.resolve(top, folder).stream()
                        .flatMap(Folders::subfolders)
                        .map(inner -> String.valueOf(inner.getFileName()))
                        .filter(name -> !isOpen || !OUTPUTS.contains(name))
                        .flatMap(name -> foldersFrom(top, SlashPaths.join(folder, name), levels - 1, isOpen));
        return Stream.concat(Stream.of(folder), below);
    }

    private static List<String> patternsAt(Path top) {
        List<String> ofPnpm = pnpmPatterns(top.resolve("pnpm-workspace.yaml"));
        if (!ofPnpm.isEmpty()) {
            return ofPnpm;
        }
        Object stated = Manifests.in(top)
                .<Object>map(manifest -> manifest.get("workspaces"))
                .or(() -> Manifests.read(top.resolve("lerna.json")))
                .orElse(null);
        return (stated instanceof Map<?, ?> parts ? parts.get("packages") : stated) instanceof List<?> patterns
                ? patterns.stream().map(String::valueOf).toList()
                : List.of();
    }

    /** Reads the one list that is needed, in YAML's block form or in brackets. */
    private static List<String> pnpmPatterns(Path file) {
        try {
            Matcher list =
                    PNPM_PACKAGES.matcher(Files.isRegularFile(file) ? Encodings.decode(Files.readAllBytes(file)) : "");
            return !list.find()
                    ? List.of()
                    : YAML_ITEM
                            .matcher(list.group(1))
                            .results()
                            .flatMap(item ->
                                    IntStream.rangeClosed(1, item.groupCount()).mapToObj(item::group))
                            .filter(Objects::nonNull)
                            .toList();
        } catch (IOException unreadable) {
            throw new DoctorException("Cannot read " + file + ": " + Failures.describe(unreadable) + ".", unreadable);
        }
    }
}
