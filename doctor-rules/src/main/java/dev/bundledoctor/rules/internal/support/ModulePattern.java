package dev.bundledoctor.rules.internal.support;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Glob;
import java.io.File;
import java.util.stream.Stream;

/** A pattern of {@code restricted-modules}: for a file, or for a folder and all that is in it. */
public final class ModulePattern {
    private final String text;
    private final Glob fromRoot;
    private final Glob fromPackage;

    public ModulePattern(String written, Build build) {
        String path = Names.fromRoot(written.strip(), build);
        // As in .gitignore, a lone name fits at any depth.
        boolean isAnchored = path.replaceFirst("/+$", "").contains("/");
        text = path.replaceFirst("^\\.?/+", "").replaceFirst("/+$", "");
        fromRoot = Glob.parse(isAnchored ? text : "**/" + text);
        fromPackage = Glob.parse("node_modules/" + text);
    }

    public boolean fits(BundleModule module) {
        boolean startsAtPackage =
                module.owner().filter(owner -> text.startsWith(owner.name())).isPresent();
        return fits(fromRoot, module.path())
                || fits(fromRoot, module.portablePath())
                || (startsAtPackage && fits(fromPackage, module.portablePath()));
    }

    /** Tells whether it starts with a folder that the project lacks, so that nothing could ever fit. */
    public boolean leadsNowhere(Build build) {
        String literal = text.replaceFirst("[^/]*[*?{].*", "");
        return text.contains("/")
                && !literal.isEmpty()
                && build.root()
                        .filter(root -> Stream.of("", "node_modules/")
                                .noneMatch(prefix -> new File(root.toFile(), prefix + literal).exists()))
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
