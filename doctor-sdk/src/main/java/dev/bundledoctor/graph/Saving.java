package dev.bundledoctor.graph;

import dev.bundledoctor.annotation.Experimental;
import java.util.List;

/** What a removal takes out of a build. */
public interface Saving {
    /** Returns the shipped modules that leave the build. */
    List<BundleModule> modules();

    /** Returns their size, with what modules that stay lose. */
    Size size();

    /** Returns a figure near {@link #size()} that reads no source: whole modules only. */
    default Size roughSize() {
        return size();
    }

    /** Returns what leaves an entry's initial load. */
    Size initialSize(Entry entry);

    /** Returns what leaves a page. */
    default Size sizeOn(Page page) {
        throw new MissingDataException("This build has no pages.");
    }

    /** Returns what would leave an entry's initial load as well, if no setting kept it in a chunk there. */
    @Experimental
    default List<Hold> holdsIn(Entry entry) {
        return List.of();
    }

    /** Returns what would leave a page as well, if no setting kept it in a chunk there. */
    @Experimental
    default List<Hold> holdsOn(Page page) {
        return List.of();
    }
}
