package dev.bundledoctor.internal.read.ingest.turbopack;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.internal.facts.ImportFacts;
import dev.bundledoctor.internal.facts.ModuleFacts;
import dev.bundledoctor.internal.read.pages.Deployment;
import dev.bundledoctor.internal.tools.files.LocalPaths;
import dev.bundledoctor.internal.tools.files.PackagePath;
import dev.bundledoctor.internal.tools.support.Encodings;
import dev.bundledoctor.internal.tools.support.SlashPaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The import specifiers in one of the user's files. Turbopack's graph has no specifiers, so each of its links is
 * matched to the specifier that best fits the link's target.
 */
record Specifiers(String importer, List<ImportFacts.Statement> statements) {
    private static final Pattern REQUEST = Pattern.compile(
            "\\b(?:(import|require)\\s*\\((?:\\s|/\\*[^*]*\\*/)*+|(?:from|import)\\s*)['\"`]([^'\"`\\s]+)['\"`]");
    private static final int EXACT = 10_000;
    private static final int SAME_PACKAGE = 1000;

    static Specifiers in(Path project, ModuleFacts.Name module) {
        boolean isOwn = module.kind() == BundleModule.Kind.FILE && !PackagePath.isInstalled(module.path());
        String source = LocalPaths.resolve(project, module.path())
                .filter(file -> isOwn && Files.isRegularFile(file))
                .map(file -> Encodings.decode(Deployment.read(file)))
                .orElse("");
        return new Specifiers(
                module.path(),
                REQUEST.matcher(source)
                        .results()
                        .map(found -> new ImportFacts.Statement(
                                found.group(1) == null
                                        ? Dependency.Kind.IMPORT
                                        : found.group(1).equals("import")
                                                ? Dependency.Kind.DYNAMIC_IMPORT
                                                : Dependency.Kind.REQUIRE,
                                found.group(2),
                                null))
                        .toList());
    }

    /** Returns the import that leads to a module, or one with no request if the compiler made the link. */
    ImportFacts.Statement behind(String target, boolean isLazy) {
        return statements.stream()
                .filter(statement -> statement.kind().isLazy() == isLazy && fit(statement.request(), target) > 0)
                .max(Comparator.comparingInt(statement -> fit(statement.request(), target)))
                .orElseGet(() -> new ImportFacts.Statement(
                        isLazy ? Dependency.Kind.DYNAMIC_IMPORT : Dependency.Kind.IMPORT, "", null));
    }

    private int fit(String request, String target) {
        boolean isRelative = request.startsWith(".");
        Optional<String> owner = PackagePath.of(target).map(PackagePath::name);
        if (!isRelative
                && owner.filter(name -> (request + "/").startsWith(name + "/")).isPresent()) {
            String last = stem(SlashPaths.fileName(request));
            return SAME_PACKAGE
                    + (request.equals(owner.get())
                            ? 1
                            : target.substring(target.lastIndexOf(owner.get())).contains(last) ? 1 + last.length() : 0);
        }
        // An alias or a workspace's scope is known only to the config, but what follows it is part of the path.
        String named = isRelative
                ? "/" + SlashPaths.join(SlashPaths.parent(importer), request)
                : "/" + request.substring(request.indexOf('/') + 1);
        if (owner.isEmpty() && ("/" + stem(target)).endsWith(stem(named))) {
            return EXACT + named.length();
        }
        return (owner.isEmpty() || !isRelative) && ("/" + target).contains(stem(named) + "/") ? named.length() : 0;
    }

    private static String stem(String path) {
        return path.replaceFirst("\\.([cm]?[jt]sx?|json)$", "").replaceFirst("/index$", "");
    }
}
