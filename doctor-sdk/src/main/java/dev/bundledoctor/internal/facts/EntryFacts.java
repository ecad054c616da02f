package dev.bundledoctor.internal.facts;

import java.util.List;

/** An entry point, with the modules that it starts from and the chunks that it loads. */
public record EntryFacts(
        String id, String name, List<Integer> modules, List<Integer> initialChunks, List<Integer> asyncChunks) {
    /** Creates an entry whose name also serves as its id. */
    public EntryFacts(String name, List<Integer> modules, List<Integer> initialChunks, List<Integer> asyncChunks) {
        this(name, name, modules, initialChunks, asyncChunks);
    }
}
