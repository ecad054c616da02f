package dev.bundledoctor.graph;

import dev.bundledoctor.annotation.Experimental;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.SourceFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What one compiler made, with its workers. */
public interface Build extends Exportable {
    /** A list that stats may leave out or cut short. */
    enum Part {
        /** The emitted files. */
        ASSETS,
        /** The chunks. */
        CHUNKS,
        /** Which chunk loads which. */
        CHUNK_RELATIONS,
        /** The entry points. */
        ENTRIES,
        /** The modules, and so the packages. */
        MODULES,
        /** Which module imports which. */
        DEPENDENCIES
    }

    /** Where a build's code runs. */
    enum Target {
        /** Visitors download it. */
        BROWSER,
        /** It runs on a server, so it is under no browser budget and gets no browser advice. */
        SERVER;

        /** Returns the name as the JSON output spells it. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Returns where the code runs. Only the bundler plugins tell; stats count as the browser's. */
    default Target target() {
        return Target.BROWSER;
    }

    /** Returns the compiler's name, if it has one. */
    Optional<String> name();

    /** Returns the app that it is a build of. */
    @Experimental
    default BuiltApp app() {
        return BuiltApp.UNKNOWN;
    }

    /**
     * Returns the owners of a module or another file by its path, from the repository's CODEOWNERS. A library's module has the owners
     * of the user's files that bring it in.
     */
    @Experimental
    default List<String> codeOwnersOf(String path) {
        return List.of();
    }

    /** Returns the size of each owner's modules, the largest first. A module with several owners counts in full for each. */
    @Experimental
    default Map<String, Size> sizeByOwner() {
        return Map.of();
    }

    /** Returns the bundler that made the build. */
    Bundler bundler();

    /** Returns how that bundler behaves, as far as that is known. */
    @Experimental
    default Set<BundlerTrait> traits() {
        return Set.of();
    }

    /** Returns the name of the framework that made it, such as {@code Next.js}, if its output shows one. */
    default Optional<String> framework() {
        return Optional.empty();
    }

    /** Returns the project's folder, if it is on this machine. */
    Optional<Path> root();

    /** Returns the folder of the emitted files, if it is on this machine. */
    @Experimental
    default Optional<Path> output() {
        return Optional.empty();
    }

    /** Returns the project's own {@code package.json}, in the form of {@link BundlePackage#manifest()}. */
    Optional<Map<String, Object>> manifest();

    /** Returns how long the build took, if the stats say. */
    Optional<Duration> time();

    /** Returns the bundler's errors and warnings that are on record, errors first. A gate asks its context instead, which knows if any may be missing. */
    List<BuildError> errors();

    /** Returns the bundler's resolved configuration as maps, lists, texts, numbers and booleans, if the plugin supplied it. */
    Optional<Map<String, Object>> config();

    /** Returns the time of each loader on each module, or throws {@link MissingDataException}. */
    List<LoaderTime> loaderTimes();

    /** Returns what loaders, plugins and resolving did when, or throws {@link MissingDataException}. */
    default List<Activity> timeline() {
        throw new MissingDataException("This build was not timed.");
    }

    /**
     * Reads any text as {@link BundleModule#sourceFile()} reads a module's, such as a {@linkplain Page#html() page} or an
     * {@linkplain Asset#content() emitted script}. The extension of its path picks the language.
     */
    @Experimental
    default Optional<SourceFile> sourceFileOf(Document text) {
        return Optional.empty();
    }

    /**
     * Returns this build with its imports. If only source maps tell of it, that is a twin whose imports were traced through the
     * sources, with parts of its own. Tracing can miss what a loader adds or an alias hides, so it suits advice and not a gate.
     */
    @Experimental
    default Build withTracedImports() {
        return this;
    }

    /** Returns what changed since an earlier build. */
    BuildDiff diffFrom(Build base);

    /** Returns the assets, chunks and entries. */
    ChunkGraph chunkGraph();

    /** Returns the modules and their dependencies. */
    ModuleGraph moduleGraph();

    /** Returns the packages. */
    PackageGraph packageGraph();

    /**
     * Says why a part is absent or incomplete, and how to supply it. Asking the graphs for such a part throws {@link
     * MissingDataException}.
     */
    Optional<String> missing(Part part);

    /** Tells whether a part is there in full. */
    default boolean has(Part part) {
        return missing(part).isEmpty();
    }
}
