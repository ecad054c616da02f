package dev.bundledoctor.rules.internal.support;

import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import java.util.Collection;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Pieces of messages. */
public final class Phrases {
    public static final String NO_SOURCES =
            "It needs your sources. Pass the project with --root, or the source maps with --dist.";
    public static final String NO_MANIFESTS =
            "It needs the packages' package.json files. Pass the installed project with --root.";

    private static final int MOST_NAMED = 4;

    private Phrases() {}

    /** Returns "a, b and c", or "a, b, c, d and 7 more". */
    public static String list(Stream<String> items) {
        List<String> all = items.distinct().toList();
        if (all.size() < 2) {
            return String.join("", all);
        }
        boolean isCut = all.size() > MOST_NAMED + 1;
        return String.join(", ", all.subList(0, isCut ? MOST_NAMED : all.size() - 1))
                + " and "
                + (isCut ? (all.size() - MOST_NAMED) + " more" : all.get(all.size() - 1));
    }

    public static String chunks(Collection<Chunk> chunks) {
        return list(chunks.stream().map(Chunk::label).sorted());
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Returns "44.1 kB; the limit is 40.0 kB", in bytes where the two would round alike. */
    public static String overLimit(long bytes, ByteSize limit, Measure measure) {
        boolean roundAlike = new ByteSize(bytes).toString().equals(limit.toString());
        return (roundAlike ? bytes + " B" : new ByteSize(bytes).toString())
                + (measure == Measure.PARSED ? "" : " " + measure)
                + "; the limit is "
                + (roundAlike ? limit.bytes() + " B" : limit.toString());
    }

    /** Returns a size by a measure, or by the best that is known. */
    public static String amount(Size size, Measure measure) {
        OptionalLong bytes = size.bytes(measure);
        return bytes.isPresent() ? amount(bytes.getAsLong(), measure) : size.toString();
    }

    /** Returns a saving as {@link #amount(Size, Measure)} does, and says if it is an estimate or a bound. */
    public static String saving(Size size, Measure measure) {
        return size.bytes(measure).isPresent()
                ? size.accuracy(measure).inWords(amount(size, measure))
                : size.toString();
    }

    public static String amount(long bytes, Measure measure) {
        return new ByteSize(bytes) + (measure == Measure.PARSED ? "" : " " + measure);
    }
}
