package dev.bundledoctor.internal.facts;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A chunk.
 *
 * @param files the names of the assets that hold its code
 */
public record ChunkFacts(
        String id,
        List<String> names,
        boolean initial,
        List<String> files,
        List<Integer> children,
        List<Unit> units,
        Manual manual) {

    /** Whether a setting chooses the chunk's modules, so that they stay together whoever imports them. */
    public enum Manual {
        /** The reader saw no such setting. */
        NO,
        /** There is such a setting, and the chunk's name fits it. */
        LIKELY,
        /** A setting names this chunk. */
        CERTAIN
    }

    public ChunkFacts(
            String id,
            List<String> names,
            boolean initial,
            List<String> files,
            List<Integer> children,
            List<Unit> units) {
        this(id, names, initial, files, children, units, Manual.NO);
    }

    /**
     * What the bundler emits as one piece: a module, or a concatenation of several.
     *
     * @param id its key in the output's module table, if the stats give it
     * @param isStyle whether it lands in the chunk's style sheet rather than its script
     */
    public record Unit(@Nullable String id, List<Integer> modules, boolean isStyle) {}

    public ChunkFacts withFile(String name) {
        return new ChunkFacts(
                id,
                names,
                initial,
                Stream.concat(files.stream(), Stream.of(name)).distinct().toList(),
                children,
                units,
                manual);
    }

    /** Returns a name for people: the first name, or else the first file, or else the id. */
    public String label() {
        return Stream.concat(names.stream(), files.stream()).findFirst().orElse(id);
    }
}
