package dev.bundledoctor.rules.internal.advice;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.js.Document;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the user's files that a source map leaves out because they emit no code, as a file of re-exports does. */
final class UnmappedFiles {
    private static final Pattern RELATIVE_IMPORT =
            Pattern.compile("(?:from|import)\\s*['\"](\\.[\\w./@ -]*?)(?:\\.[cm]?[jt]sx?)?['\"]");
    private static final List<String> EXTENSIONS = List.of(".js", ".ts", ".mjs", ".mts", ".jsx", ".tsx");

    private UnmappedFiles() {}

    /** Returns the scripts that are no module, but that relative imports lead to from the user's modules. */
    static List<Document> of(Build build) {
        return build.root().map(root -> below(root.normalize(), build)).orElse(List.of());
    }

    /** Returns the scripts that are no module, and that an import through an alias may lead to. */
    static Stream<Document> behindAliases(Build build) {
        return build.root().map(Path::normalize).stream().flatMap(root -> {
            List<Document> reached = Stream.concat(mappedIn(build).stream(), below(root, build).stream())
                    .toList();
            Set<String> known =
                    new HashSet<>(reached.stream().map(Document::path).toList());
            return AliasTargets.of(reached, root, build).stream()
                    .filter(file -> !known.contains(pathOf(file, root)))
                    .map(file -> Document.of(pathOf(file, root), textOf(file)));
        });
    }

    private static List<Document> mappedIn(Build build) {
        return build.moduleGraph().modules().stream()
                .filter(BundleModule::isOwnCode)
                .flatMap(module -> module.source().stream())
                .toList();
    }

    private static String pathOf(Path file, Path root) {
        return root.relativize(file).toString().replace(File.separatorChar, '/');
    }

    private static List<Document> below(Path root, Build build) {
        List<Document> reached = new ArrayList<>(mappedIn(build));
        int mapped = reached.size();
        Set<String> seen = new HashSet<>(reached.stream().map(Document::path).toList());
        for (int at = 0; at < reached.size(); at++) {
            for (Path file : importedBy(reached.get(at), root)) {
                String path = pathOf(file, root);
                if (seen.add(path)) {
                    reached.add(Document.of(path, textOf(file)));
                }
            }
        }
        return List.copyOf(reached.subList(mapped, reached.size()));
    }

    private static List<Path> importedBy(Document importer, Path root) {
        return RELATIVE_IMPORT
                .matcher(importer.content())
                .results()
                .flatMap(request -> scriptAt(root, importer.path() + "/../" + request.group(1)).stream())
                .toList();
    }

    private static Optional<Path> scriptAt(Path root, String stem) {
        return Stream.of(stem, stem + "/index")
                .flatMap(name -> EXTENSIONS.stream().map(extension -> root.resolve(name + extension)))
                .map(Path::normalize)
                .filter(file -> file.startsWith(root) && Files.isRegularFile(file))
                .findFirst();
    }

    private static String textOf(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
