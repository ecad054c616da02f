package dev.bundledoctor.graph;

import dev.bundledoctor.js.Range;
import java.util.Optional;

/**
 * A file, or a place in one.
 *
 * @param path relative to the project's root, with {@code /}
 * @param range the place, if it is known
 */
public record Location(String path, Optional<Range> range) {
    /** Returns the location of a whole file. */
    public static Location of(String path) {
        return new Location(path, Optional.empty());
    }

    /** Returns a place in a file. */
    public static Location of(String path, Range range) {
        return new Location(path, Optional.of(range));
    }

    /** Returns {@code path:line}, or the path alone. */
    @Override
    public String toString() {
        return range.map(known -> path + ":" + known.start().line()).orElse(path);
    }
}
