package dev.bundledoctor.graph;

import dev.bundledoctor.annotation.Experimental;

/**
 * The app that a build is of. Its paths start at the top, which is the workspace's root, or else the folder of the config or of the run.
 *
 * @param name its package's name, else its folder; empty if a snapshot of an earlier release does not tell
 * @param folder the app's folder; empty for the top itself
 * @param root the folder that the build's own paths start at, which is mostly the same one
 * @param isInWorkspace whether it is one of a workspace's projects
 */
@Experimental
public record BuiltApp(String name, String folder, String root, boolean isInWorkspace) {
    /** Stands for a build that tells nothing of its app. */
    public static final BuiltApp UNKNOWN = new BuiltApp("", "", "", false);

    /** Returns one of the build's paths as seen from the top, such as {@code apps/shop/src/main.js} for {@code src/main.js}. */
    public String fromTop(String path) {
        String above = root;
        String rest = path;
        while (!above.isEmpty() && rest.startsWith("../")) {
            above = above.substring(0, Math.max(0, above.lastIndexOf('/')));
            rest = rest.substring("../".length());
        }
        return above.isEmpty() || rest.isEmpty() ? above + rest : above + "/" + rest;
    }
}
