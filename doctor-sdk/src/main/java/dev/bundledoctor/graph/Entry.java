package dev.bundledoctor.graph;

import java.util.List;

/** An entry point: a page or script that the build starts from. */
public interface Entry {
    /** Returns the name. */
    String name();

    /** Returns the modules that it starts with. */
    List<BundleModule> modules();

    /** Returns the chunks that load at the start, with those of the entries that it depends on. */
    List<Chunk> initialChunks();

    /** Returns the chunks that this entry can load later, workers included. */
    List<Chunk> asyncChunks();

    /** Returns the size of the initial chunks' files. */
    Size initialSize();

    /** Returns the size of the async chunks' files. */
    Size asyncSize();
}
