package dev.bundledoctor.graph;

/** Something that keeps code in the bundle: a module, a package or an import. */
public interface Retainer {
    /** Returns what removing it saves: itself, and everything that only it keeps in the build. */
    Size retainedSize();

    /** Returns what removing it takes off an entry's initial load. Loading it lazily does too, unless there is a {@link Hold}. */
    Size retainedSize(Entry entry);

    /** Returns what removing it takes off a page. Loading it lazily does too, unless there is a {@link Hold}. */
    default Size savingOn(Page page) {
        throw new MissingDataException("This build has no pages.");
    }

    /** Returns a figure near {@link #retainedSize()} that takes no work of its own, for a table of thousands. */
    default Size roughRetainedSize() {
        return retainedSize();
    }
}
