package dev.bundledoctor.internal.facts;

import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.js.Position;
import dev.bundledoctor.js.Range;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A dependency.
 *
 * @param range its place in the code that the bundler parsed, after the loaders
 */
public record ImportFacts(
        int from,
        int to,
        List<Integer> liveTargets,
        Dependency.Kind kind,
        String request,
        @Nullable Range range,
        Use use) {

    /** What the bundler says that the importer does with its target. */
    public enum Use {
        SIDE_EFFECTS,
        EXPORTS,
        WHOLE_MODULE,
        UNKNOWN
    }

    public static final Comparator<ImportFacts> SOURCE_ORDER = Comparator.comparingInt(ImportFacts::from)
            .thenComparing(ImportFacts::start)
            .thenComparing(ImportFacts::request)
            .thenComparing(ImportFacts::kind)
            .thenComparingInt(ImportFacts::to);

    private Position start() {
        return range == null ? new Position(Integer.MAX_VALUE, 1) : range.start();
    }
}
