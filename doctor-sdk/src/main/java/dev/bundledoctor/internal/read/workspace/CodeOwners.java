package dev.bundledoctor.internal.read.workspace;

import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.internal.read.pages.Folders;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.support.Encodings;
import dev.bundledoctor.internal.tools.support.Failures;
import dev.bundledoctor.internal.tools.support.Notes;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A repository's CODEOWNERS file, read as GitHub or as GitLab reads it. */
public final class CodeOwners {
    public static final CodeOwners NONE = new CodeOwners("");

    /** Both services take the first of these that exists, and each passes over the other's folder. */
    private static final List<String> PLACES =
            List.of(".github/CODEOWNERS", "CODEOWNERS", "docs/CODEOWNERS", ".gitlab/CODEOWNERS");

    private static final Pattern SECTION = Pattern.compile("\\^?\\[([^\\]]+)](?:\\[\\d*])?(\\s.*|)");
    private static final Pattern ENTRY = Pattern.compile("((?:\\\\.|\\S)+)(.*)");

    private record Line(List<Glob> patterns, List<String> owners, boolean excludes) {
        boolean fits(String path) {
            return patterns.stream().anyMatch(pattern -> pattern.matches(path));
        }
    }

    /** GitHub's file is one section. In GitLab's, each section has its say on a file. */
    private final Map<String, List<Line>> sections = new LinkedHashMap<>();

    private final Map<String, List<String>> known = new ConcurrentHashMap<>();
    private final String topInRepository;

    private CodeOwners(String topInRepository) {
        this.topInRepository = topInRepository;
    }

    /** Reads the file of the repository that a folder is in. Paths are then given from that folder. */
    public static CodeOwners around(Path top, Notes notes) {
        Path repository = LocalPaths.upFrom(top).stream()
                .filter(folder -> Files.exists(folder.resolve(".git")))
                .findFirst()
                .orElse(top);
        Optional<String> place =
                PLACES.stream().filter(one -> Folders.has(repository, one)).findFirst();
        if (place.isEmpty()) {
            return NONE;
        }
        try {
            List<String> lines = Encodings.decode(Files.readAllBytes(repository.resolve(place.get())))
                    .lines()
                    .map(String::strip)
                    .toList();
            boolean isGitlabs = !place.get().startsWith(".github/")
                    && (place.get().startsWith(".gitlab/")
                            || Folders.has(repository, ".gitlab-ci.yml")
                            || lines.stream().anyMatch(SECTION.asMatchPredicate()));
            CodeOwners owners = new CodeOwners(
                    SlashPaths.normalize(repository.relativize(top).toString()));
            owners.read(lines, isGitlabs);
            return owners;
        } catch (IOException unreadable) {
            notes.add("Nothing has an owner, as " + place.get() + " cannot be read: " + Failures.describe(unreadable)
                    + ".");
            return NONE;
        }
    }

    public boolean isEmpty() {
        return sections.isEmpty();
    }

    public List<String> of(String pathFromTop) {
        return isEmpty()
                ? List.of()
                : known.computeIfAbsent(pathFromTop, unused -> find(SlashPaths.join(topInRepository, pathFromTop)));
    }

    private List<String> find(String path) {
        return path.startsWith("../")
                ? List.of()
                : sections.values().stream()
                        .map(lines ->
                                lines.stream().filter(line -> line.fits(path)).toList())
                        .filter(fitting ->
                                !fitting.isEmpty() && fitting.stream().noneMatch(Line::excludes))
                        .flatMap(fitting -> fitting.get(fitting.size() - 1).owners().stream())
                        .distinct()
                        .toList();
    }

    private void read(List<String> lines, boolean isGitlabs) {
        String section = "";
        List<String> usual = List.of();
        for (String line : lines) {
            Matcher heading = SECTION.matcher(line);
            Matcher entry = ENTRY.matcher(line);
            if (isGitlabs && heading.matches()) {
                section = heading.group(1).toLowerCase(Locale.ROOT);
                usual = ownersIn(heading.group(2));
            } else if (!line.startsWith("#") && entry.matches() && (isGitlabs || !line.startsWith("!"))) {
                String pattern = entry.group(1).replaceFirst("^!", "").replaceAll("\\\\(.)", "$1");
                // GitLab has no comments at the end of a line, and takes any owner that one names.
                List<String> owners =
                        ownersIn(isGitlabs ? entry.group(2) : entry.group(2).replaceFirst("\\s#.*", ""));
                sections.computeIfAbsent(section, unused -> new ArrayList<>())
                        .add(new Line(
                                (isGitlabs ? asGitlab(pattern) : asGithub(pattern))
                                        .map(Glob::parse)
                                        .toList(),
                                owners.isEmpty() ? usual : owners,
                                line.startsWith("!")));
            }
        }
    }

    private static List<String> ownersIn(String words) {
        return Stream.of(words.split("\\s+", -1))
                .filter(word -> word.matches(".*@.+"))
                .toList();
    }

    /** As in .gitignore, a slash before the end anchors a pattern, and a name may be a folder's. {@code docs/*} is one level only. */
    private static Stream<String> asGithub(String pattern) {
        String bare = pattern.replaceFirst("/$", "");
        String glob = bare.contains("/") ? bare.replaceFirst("^/", "") : "**/" + bare;
        if (pattern.endsWith("/")) {
            return Stream.of(bare.isEmpty() ? "**" : glob + "/**");
        }
        return pattern.endsWith("/*") ? Stream.of(glob) : Stream.of(glob, glob + "/**");
    }

    /** Only a leading slash anchors a pattern, and only a trailing one makes it a folder's. */
    private static Stream<String> asGitlab(String pattern) {
        return Stream.of((pattern.startsWith("/") ? pattern.substring(1) : "**/" + pattern)
                + (pattern.endsWith("/") ? "**" : ""));
    }
}
