package dev.bundledoctor.graph;

import dev.bundledoctor.js.Document;
import java.util.List;
import java.util.Optional;

/** A file, or something that the bundler treats as one. */
public interface BundleModule extends Bundled {
    /** What a module stands for. */
    enum Kind {
        /** A file. */
        FILE,
        /** The lookup table behind an import with a computed path. */
        CONTEXT,
        /** A reference to code outside the bundle. */
        EXTERNAL,
        /** A {@code data:} URL. */
        DATA,
        /** A shared module, remote or container of Module Federation. */
        FEDERATION,
        /** Code made up by the bundler, a loader or a plugin. */
        VIRTUAL
    }

    /** Returns the path with the query and layer that tell it from other modules of the same file. */
    String key();

    /** Returns what it stands for. */
    Kind kind();

    /** Returns the package that it belongs to. The project's own files have none, unless in a workspace package. */
    Optional<BundlePackage> owner();

    /** Tells whether it is a file of the project or of one of its workspace packages. */
    boolean isOwnCode();

    /** Tells whether some chunk holds it. */
    default boolean isShipped() {
        return !chunks().isEmpty();
    }

    /** Returns what it imports, in source order. */
    List<Dependency> dependencies();

    /** Returns the exports in use, if the bundler narrowed them down. */
    Optional<List<String>> usedExports();

    /** Returns the exports that it has, if the bundler knows them. */
    Optional<List<String>> providedExports();

    /** Returns the bundler's reasons for not concatenating or shaking it. */
    List<String> bailouts();

    /** Returns the text as its author wrote it, from the root, the source maps or the stats. */
    Optional<Document> source();
}
