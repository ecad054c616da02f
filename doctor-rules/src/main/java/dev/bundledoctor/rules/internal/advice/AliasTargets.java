package dev.bundledoctor.rules.internal.advice;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.js.Document;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds the scripts that a request such as {@code @/tools} may lead to. Source maps do not tell how a bundler resolves
 * it, and its config is a program, so any script of the project may be meant.
 */
final class AliasTargets {
    private static final Pattern NAMED_IMPORT = Pattern.compile(
            "(?:\\bfrom|\\bimport|\\brequire)\\s*\\(?\\s*['\"]((?:@[^'\"/\\s]*/)?[^.'\"\\s][^'\"/\\s]*)");

    private AliasTargets() {}

    /** Returns nothing if every request in these texts is relative, or names a package that ships. */
    static List<Path> of(List<Document> importers, Path root, Build build) {
        Set<String> shipped = build.packageGraph().packages().stream()
                .filter(library -> !library.isWorkspace())
                .map(BundlePackage::name)
                .collect(toSet());
        List<String> unexplained = importers.stream()
                .flatMap(text -> NAMED_IMPORT.matcher(text.content()).results())
                .map(request -> request.group(1))
                .filter(name -> !shipped.contains(name))
                .distinct()
                .toList();
        if (unexplained.isEmpty()) {
            return List.of();
        }
        // An alias may lead to a folder beside the project, and a workspace's package may do nothing but re-export.
        Stream<Path> beside = importers.stream()
                .map(text -> root.resolve(text.path()).normalize())
                .filter(file -> !file.startsWith(root) && Files.isRegularFile(file))
                .map(file -> file.resolve("..").normalize());
        Stream<Path> installed = unexplained.stream().flatMap(name -> installedAs(name, root));
        return Stream.concat(Stream.of(root), Stream.concat(beside, installed))
                .distinct()
                .flatMap(folder -> FolderScripts.in(folder).stream())
                .distinct()
                .sorted()
                .toList();
    }

    private static Stream<Path> installedAs(String name, Path root) {
        return !name.matches("(@[\\w.-]+/)?\\w[\\w.-]*")
                ? Stream.empty()
                : Stream.iterate(Optional.of(root), Optional::isPresent, at -> at.map(Path::getParent))
                        .flatMap(Optional::stream)
                        .map(folder -> folder.resolve("node_modules").resolve(name))
                        .filter(Files::isDirectory)
                        .limit(1);
    }
}
