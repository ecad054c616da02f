package dev.bundledoctor.internal.facts;

import java.util.List;

/** An entry point, with the modules that it starts from and the chunks that it loads. */
public record EntryFacts(
        String id, String name, List<Integer> modules, List<Integer> initialChunks, List<Integer> asyncChunks) {
    /** Makes one that has no identity but its name. */
    public EntryFacts(String name, List<Integer> modules, List<Integer> initialChunks, List<Integer> asyncChunks) {
        this(name, name, modules, initialChunks, asyncChunks);
    }
}
