package dev.bundledoctor.rules.internal.support;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Glob;

/** Reads the names of packages and files as people write them in options. */
public final class Names {
    private Names() {}

    /** A scope alone, as in {@code @babel} or {@code @babel/}, is all of its packages. */
    public static boolean fitsPackage(Glob pattern, String name) {
        int slash = name.startsWith("@") ? name.indexOf('/') : -1;
        return pattern.matches(name)
                || (slash > 0
                        && pattern.toString().startsWith("@")
                        && (pattern.matches(name.substring(0, slash)) || pattern.matches(name.substring(0, slash + 1))))
                || pattern.toString().equals("*");
    }

    /** Gives a path {@code /} for its separators, and makes one that is inside the project start with {@code ./}. */
    public static String fromRoot(String path, Build build) {
        String slashed = path.replace('\\', '/');
        return build.root()
                .map(root -> root.toString().replace('\\', '/') + "/")
                .filter(root -> root.length() > 1 && slashed.startsWith(root))
                .map(root -> "./" + slashed.substring(root.length()))
                .orElse(slashed);
    }
}
