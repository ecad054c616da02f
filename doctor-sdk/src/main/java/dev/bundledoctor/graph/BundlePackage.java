package dev.bundledoctor.graph;

import dev.bundledoctor.annotation.Experimental;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One installed copy of a package, or a workspace package. */
public interface BundlePackage extends Bundled {
    /** Returns the name. */
    String name();

    /** Returns the version from its {@code package.json}, else from its path. */
    Optional<String> version();

    /** Returns {@code name@version}, or the name alone. */
    default String label() {
        return version().map(version -> name() + "@" + version).orElseGet(this::name);
    }

    /** Returns the licence that its {@code package.json} declares. */
    Optional<String> license();

    /** Returns its {@code package.json} as maps, lists, strings, numbers and booleans, if that is on this machine. */
    Optional<Map<String, Object>> manifest();

    /**
     * Tells whether this machine has a file of the package, such as {@code dist/index.mjs}, whether or not it ships. It
     * also looks inside Yarn's archives. The answer is false for a folder, and where the package is not installed.
     */
    @Experimental
    default boolean hasFile(String pathInPackage) {
        return false;
    }

    /** Tells whether it is a workspace package, and so the user's own code. */
    boolean isWorkspace();

    /** Returns its shipped modules. */
    List<BundleModule> modules();

    /** Returns the shipped packages that it imports. */
    List<BundlePackage> dependencies();
}
