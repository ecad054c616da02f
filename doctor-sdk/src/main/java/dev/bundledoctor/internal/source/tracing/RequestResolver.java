package dev.bundledoctor.internal.source.tracing;

import static java.util.Objects.requireNonNullElse;

import dev.bundledoctor.internal.read.project.ProjectFiles;
import dev.bundledoctor.internal.tools.files.PackagePath;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the file that a request leads to. Where several files could be meant, the one that ships was. */
final class RequestResolver {
    private static final List<String> ENDINGS =
            List.of("", ".js", ".mjs", ".jsx", ".ts", ".tsx", ".vue", ".svelte", ".cjs", ".json");
    private static final Pattern PACKAGE = Pattern.compile("((?:@[\\w.-]+/)?\\w[\\w.-]*)(/.*)?");
    /** Chosen by judgement. A workspace installs its packages up to this many folders above an app. */
    private static final int MOST_LEVELS_ABOVE = 4;

    private record Question(String folder, String request, boolean isRequired) {}

    private final ProjectFiles project;
    private final Set<String> shipped;
    private final Map<String, String> shippedPackages = new HashMap<>();
    private final Map<Question, Optional<String>> answers = new HashMap<>();

    RequestResolver(ProjectFiles project, Set<String> shipped) {
        this.project = project;
        this.shipped = shipped;
        shipped.stream()
                .sorted()
                .flatMap(path -> PackagePath.of(path).stream())
                .forEach(found -> shippedPackages.putIfAbsent(found.name(), found.folder()));
    }

    /** For a package that ships and whose files are not installed, this returns the path of its manifest. */
    Optional<String> resolve(String importer, String request, boolean isRequired) {
        String plain = SlashPaths.withoutQuery(request.substring(request.lastIndexOf('!') + 1));
        return answers.computeIfAbsent(new Question(SlashPaths.parent(importer), plain, isRequired), this::answer);
    }

    private Optional<String> answer(Question question) {
        String request = question.request();
        if (request.matches("\\.\\.?(/.*)?")) {
            return among(List.of(SlashPaths.join(question.folder(), request)));
        }
        Matcher named = PACKAGE.matcher(request);
        Optional<String> inPackage = named.matches()
                ? inPackage(question, named.group(1), requireNonNullElse(named.group(2), ""))
                : Optional.empty();
        return inPackage.or(
                () -> PackagePath.isInstalled(question.folder() + "/") ? Optional.empty() : behindAlias(question));
    }

    private Optional<String> inPackage(Question question, String name, String subPath) {
        return foldersAround(question.folder())
                .map(folder -> SlashPaths.join(folder, "node_modules/" + name))
                .flatMap(folder -> project.manifest(folder).stream()
                        .map(manifest -> PackageEntries.of(manifest, subPath, question.isRequired()).stream()
                                .map(file -> SlashPaths.join(folder, file))
                                .toList()))
                .findFirst()
                .flatMap(this::among)
                .or(() -> Optional.ofNullable(shippedPackages.get(name))
                        .map(folder -> among(List.of(folder + subPath)).orElse(folder + "/package.json")));
    }

    /**
     * An alias is set in a program that is not run here. So {@code @/ui/List}, {@code @ui/List} and {@code ui/List} are looked
     * for in the folders around the importer, and in the {@code src} of each.
     */
    private Optional<String> behindAlias(Question question) {
        String request = question.request();
        List<String> tails = Stream.of(
                        request.replaceFirst("^[@~#$]?/?", ""), request.replaceFirst("^[@~#$][^/]*/", ""))
                .distinct()
                .toList();
        List<String> folders = new ArrayList<>(foldersAround(question.folder())
                .filter(folder -> !folder.endsWith(".."))
                .toList());
        Collections.reverse(folders);
        return among(tails.stream()
                .flatMap(tail -> folders.stream()
                        .flatMap(folder ->
                                Stream.of(SlashPaths.join(folder, "src/" + tail), SlashPaths.join(folder, tail))))
                .toList());
    }

    private static Stream<String> foldersAround(String folder) {
        return Stream.concat(
                Stream.iterate(folder, one -> !one.isEmpty() && !one.endsWith(".."), SlashPaths::parent),
                IntStream.rangeClosed(0, MOST_LEVELS_ABOVE)
                        .mapToObj(levels -> SlashPaths.normalize("../".repeat(levels))));
    }

    private Optional<String> among(List<String> candidates) {
        List<String> spellings = candidates.stream().flatMap(this::spellingsOf).toList();
        return spellings.stream().filter(shipped::contains).findFirst().or(() -> {
            List<String> files = spellings.stream()
                    .flatMap(path -> project.realPathOf(path).stream())
                    .map(this::forBrowsers)
                    .toList();
            return files.stream()
                    .filter(shipped::contains)
                    .findFirst()
                    .or(() -> files.stream().findFirst());
        });
    }

    /** TypeScript names {@code a.ts} as {@code a.js}, and a folder may have a manifest of its own. */
    private Stream<String> spellingsOf(String path) {
        Stream<String> inFolder =
                PackageEntries.mainFiles(
                                PackagePath.isInstalled(path)
                                        ? project.manifest(path).orElse(Map.of())
                                        : Map.of())
                        .stream()
                        .map(file -> SlashPaths.join(path, file));
        return Stream.concat(Stream.of(path, path.replaceFirst("\\.jsx?$", "")).distinct(), inFolder)
                .flatMap(stem -> ENDINGS.stream().map(ending -> stem + ending));
    }

    private String forBrowsers(String file) {
        return PackagePath.of(file)
                .filter(installed -> installed.holds(file))
                .flatMap(installed -> project.manifest(installed.folder())
                        .flatMap(manifest -> PackageEntries.forBrowsers(
                                manifest, file.substring(installed.folder().length() + 1)))
                        .flatMap(other -> project.realPathOf(SlashPaths.join(installed.folder(), other))))
                .orElse(file);
    }
}
