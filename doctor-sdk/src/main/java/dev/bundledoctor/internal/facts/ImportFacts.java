package dev.bundledoctor.internal.facts;

import dev.bundledoctor.graph.Dependency;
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

    public static final Comparator<ImportFacts> SOURCE_ORDER = ((Comparator<ImportFacts>) ImportFacts::comparePlaces)
            .thenComparing(ImportFacts::request)
            .thenComparing(ImportFacts::kind)
            .thenComparingInt(ImportFacts::to);

    private int comparePlaces(ImportFacts other) {
        if (from != other.from) {
            return Integer.compare(from, other.from);
        }
        return range == null || other.range == null
                ? Boolean.compare(range == null, other.range == null)
                : range.start().compareTo(other.range.start());
    }
}
