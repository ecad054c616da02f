package dev.bundledoctor.graph;

import dev.bundledoctor.annotation.Experimental;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Node;
import dev.bundledoctor.js.Range;
import dev.bundledoctor.js.SourceFile;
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

    /** How a module exports. */
    enum Format {
        /** With {@code export}. */
        ESM,
        /** With {@code exports} or {@code module.exports}. */
        COMMONJS,
        /** In no way that the stats or the source show. */
        UNKNOWN
    }

    /**
     * One of the files that a prebuilt module was made of.
     *
     * @param path as the module's own source map gives it, relative to the root; empty for what that map leaves out
     * @param size its share of the module's size
     */
    record InnerFile(String path, Size size) {}

    /** Returns the files that it was built from, if it comes with a source map of its own that names several. */
    default List<InnerFile> innerFiles() {
        return List.of();
    }

    /** Returns how it exports. */
    Format format();

    /** Returns the path with the query and layer that tell it from other modules of the same file. */
    String key();

    /**
     * Returns the path with a package's install folder written as {@code node_modules/NAME}. It stays the same when the
     * package is upgraded or moved, so copies of one package share it.
     */
    String portablePath();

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

    /**
     * Returns the bundler's reasons for not concatenating or shaking it, or throws {@link MissingDataException} if the
     * stats give none for any module.
     */
    List<String> bailouts();

    /** Returns the loaders of webpack or Rspack that ran on it, each by its package or file. */
    default List<String> loaders() {
        return List.of();
    }

    /** Returns the text as its author wrote it, from the root, the source maps or the stats. */
    Optional<Document> source();

    /**
     * Returns the code that the bundler parsed. Where loaders ran, it needs the bundler plugin or the stats option {@code
     * source: true}; elsewhere it is the source.
     */
    Optional<Document> transformed();

    /**
     * Parses the transformed code, or the source if that is all there is. What is no script, such as CSS or JSON, has no
     * tree. A script with no text at hand throws {@link MissingDataException}.
     */
    Optional<Node> syntaxTree();

    /**
     * Reads {@link #source()} for its imports, its variables and all their uses. It is empty without that text, and for
     * what is no script, no Vue, Svelte or Astro component and no HTML page.
     */
    @Experimental
    default Optional<SourceFile> sourceFile() {
        return Optional.empty();
    }

    /**
     * Takes a range of {@link #syntaxTree()} back to {@link #source()}: through the loaders' source map, else by its text
     * where that leaves no doubt. Code that a loader added has no such range.
     */
    Optional<Range> sourceRange(Range range);
}
