package dev.bundledoctor.rules.internal.support;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuiltApp;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Glob;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A pattern for a file, or for a folder and all that is in it. */
public final class ModulePattern {
    private final String text;
    private final Glob fromRoot;
    private final Glob fromPackage;
    private final Glob asName;
    private final BuiltApp app;
    private final boolean isAnchored;

    public ModulePattern(String written, Build build) {
        String path = Names.fromRoot(written.strip(), build);
        // As in .gitignore, a lone name fits at any depth.
        app = build.app();
        isAnchored = path.replaceFirst("/+$", "").contains("/");
        text = path.replaceFirst("^\\.?/+", "").replaceFirst("/+$", "");
        fromRoot = Glob.parse(isAnchored ? text : "**/" + text);
        asName = Glob.parse(text);
        fromPackage = Glob.parse("node_modules/" + text);
    }

    public boolean fits(BundleModule module) {
        boolean startsAtPackage =
                module.owner().filter(owner -> text.startsWith(owner.name())).isPresent();
        return fits(fromRoot, module.path())
                || (isAnchored && module.isOwnCode() && fits(fromRoot, app.fromTop(module.path())))
                || fits(fromRoot, module.portablePath())
                || (startsAtPackage && fits(fromPackage, module.portablePath()));
    }

    /** Returns the file or folder that a module belongs to by this pattern, such as one of those that a last {@code *} stands for. */
    public Optional<String> unitOf(BundleModule module) {
        Glob unit = Glob.parse(fromRoot.toString().replaceFirst("/\\*\\*$", ""));
        return Stream.of(module.path() + "/", app.fromTop(module.path()) + "/")
                .flatMap(path -> IntStream.range(0, path.length())
                        .filter(end -> path.charAt(end) == '/' && unit.matches(path.substring(0, end)))
                        .mapToObj(end -> path.substring(0, end)))
                .findFirst();
    }

    /** Tells whether it is a lone name that fits only because some library has a file or folder of that name. */
    public boolean fitsByChance(BundleModule module) {
        return !text.contains("/")
                && !text.equals("node_modules")
                && !module.isOwnCode()
                && module.owner().isPresent()
                && !fitsOwnerOrExternal(module);
    }

    /** Tells whether it is a pattern for the module's package, or for the request of code outside the bundle. */
    public boolean fitsOwnerOrExternal(BundleModule module) {
        return module.kind() == BundleModule.Kind.EXTERNAL
                ? module.importers().stream()
                        .anyMatch(edge -> asName.matches(edge.request())
                                || asName.matches(edge.request().replaceFirst("^node:", "")))
                : module.owner()
                        .filter(owner -> Names.fitsPackage(asName, owner.name()))
                        .isPresent();
    }

    /** Tells whether the project has a file or an installed package that it fits, built or not. */
    public boolean fitsSomeFile(Build build) {
        String installed = "node_modules/" + (literalStart().isEmpty() ? text : literalStart());
        return build.root()
                .filter(root -> Stream.iterate(root.toFile(), Objects::nonNull, File::getParentFile)
                                .anyMatch(folder -> new File(folder, installed).exists())
                        || fitsUnder(root.toFile())
                        || (isAnchored && fitsUnder(topOf(root))))
                .isPresent();
    }

    private File topOf(Path root) {
        return root.resolve(app.root().replaceAll("[^/]+", "..")).normalize().toFile();
    }

    private boolean fitsUnder(File root) {
        Deque<String> pending = new ArrayDeque<>(List.of(literalStart().replaceFirst("[^/]*$", "")));
        while (!pending.isEmpty()) {
            String path = pending.pop().replaceAll("^/|/$", "");
            File file = new File(root, path);
            if (file.isFile() && fits(fromRoot, path)) {
                return true;
            }
            Stream.ofNullable(Files.isSymbolicLink(file.toPath()) && !path.isEmpty() ? null : file.list())
                    .flatMap(Stream::of)
                    .filter(name -> !name.startsWith(".") && !name.equals("node_modules"))
                    .forEach(name -> pending.add(path + "/" + name));
        }
        return false;
    }

    /** Returns the folders before the first wildcard, or all of a pattern that has none. */
    private String literalStart() {
        return text.replaceFirst("[^/]*[*?{].*", "");
    }

    /** Tells whether it starts with a folder that the project lacks, so that nothing could ever fit. */
    public boolean leadsNowhere(Build build) {
        String literal = literalStart();
        return text.contains("/")
                && !literal.isEmpty()
                && build.root()
                        .filter(root -> Stream.of("", "node_modules/")
                                .noneMatch(prefix -> new File(root.toFile(), prefix + literal).exists()
                                        || new File(topOf(root), prefix + literal).exists()))
                        .isPresent();
    }

    /** An import may leave out a file's ending, and so may a pattern. */
    private static boolean fits(Glob pattern, String path) {
        for (int end = path.length(); end > 0; end = path.lastIndexOf('/', end - 1)) {
            if (pattern.matches(path.substring(0, end))) {
                return true;
            }
        }
        return path.lastIndexOf('.') > path.lastIndexOf('/') + 1
                && pattern.matches(path.substring(0, path.lastIndexOf('.')));
    }
}
