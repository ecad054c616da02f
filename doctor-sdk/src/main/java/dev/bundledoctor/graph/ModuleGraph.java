package dev.bundledoctor.graph;

import dev.bundledoctor.annotation.Experimental;
import java.util.Collection;
import java.util.List;

/** A build's modules. Each method throws {@link MissingDataException} rather than answer from partial data. */
public interface ModuleGraph extends Exportable {
    /** Returns every module that the bundler read, shaken-out ones included, by path. */
    List<BundleModule> modules();

    /** Returns every dependency, by importer and then position. */
    List<Dependency> dependencies();

    /** Returns what leaves the build when these modules and these imports all go. */
    Saving savingWithout(Collection<BundleModule> modules, Collection<Dependency> imports);

    /**
     * Returns what leaves the first loads when these imports become {@code import()} calls that wait for an action. The
     * build keeps it all.
     */
    default Saving savingIfLazy(Collection<Dependency> imports) {
        throw new MissingDataException("This graph knows nothing of first loads.");
    }

    /**
     * Works as {@link #savingIfLazy(Collection)}, where the first load still needs some modules behind those imports. A page
     * needs its own route's component, for example, even after every route has become lazy.
     */
    @Experimental
    default Saving savingIfLazy(Collection<Dependency> imports, Collection<BundleModule> stillNeeded) {
        throw new MissingDataException("This graph knows nothing of first loads.");
    }

    /** Returns a new GraphStream graph of the shipped modules, the barrels between them, and the live imports. */
    org.graphstream.graph.Graph toGraphStream();
}
