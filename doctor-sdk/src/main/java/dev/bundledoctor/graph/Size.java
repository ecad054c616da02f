package dev.bundledoctor.graph;

import dev.bundledoctor.annotation.Experimental;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Bytes by every measure. Each is computed on first use. */
public final class Size implements Exportable {
    private final ToLongFunction<Measure> bytes;
    private final Predicate<Measure> estimated;
    private final Function<Measure, Accuracy> stated;

    private Size(ToLongFunction<Measure> bytes, Predicate<Measure> estimated, Function<Measure, Accuracy> stated) {
        this.bytes = bytes;
        this.estimated = estimated;
        this.stated = stated;
    }

    /**
     * Returns a size that is computed when asked for.
     *
     * @param bytes gives a measure, or throws {@link MissingDataException}
     * @param estimated tells whether the bytes are apportioned rather than measured
     */
    public static Size of(ToLongFunction<Measure> bytes, BooleanSupplier estimated) {
        return byMeasure(bytes, measure -> estimated.getAsBoolean());
    }

    /** As {@link #of}, where some measures may be apportioned and others measured. */
    public static Size byMeasure(ToLongFunction<Measure> bytes, Predicate<Measure> estimated) {
        return new Size(bytes, estimated, measure -> Accuracy.CLOSE);
    }

    /** Returns the sum. A measure that is unknown for one of the sizes is unknown for the sum. */
    public static Size sum(List<Size> sizes) {
        List<Size> terms = List.copyOf(sizes);
        return new Size(
                measure ->
                        terms.stream().mapToLong(term -> term.require(measure)).sum(),
                measure -> terms.stream().anyMatch(term -> term.isEstimated(measure)),
                measure -> terms.stream().map(term -> term.accuracy(measure)).reduce(Accuracy.CLOSE, Accuracy::and));
    }

    /** Returns the same bytes with another accuracy, which is worked out when asked for. An estimate cannot be made close. */
    @Experimental
    public Size withAccuracy(Function<Measure, Accuracy> accuracy) {
        return new Size(bytes, estimated, accuracy);
    }

    /** Tells how the bytes by a measure stand to the real figure. A bound may itself be {@link #isEstimated estimated}. */
    @Experimental
    public Accuracy accuracy(Measure measure) {
        try {
            Accuracy accuracy = stated.apply(measure);
            if (accuracy.isBound()) {
                return accuracy;
            }
            return measure != Measure.SOURCE && (accuracy == Accuracy.ESTIMATE || estimated.test(measure))
                    ? Accuracy.ESTIMATE
                    : Accuracy.CLOSE;
        } catch (MissingDataException unknown) {
            return Accuracy.CLOSE;
        }
    }

    /** Returns the bytes by a measure, or throws {@link MissingDataException}. A budget should use this. */
    public long require(Measure measure) {
        return bytes.applyAsLong(measure);
    }

    /** Returns the bytes by a measure, if they are known. */
    public OptionalLong bytes(Measure measure) {
        try {
            return OptionalLong.of(require(measure));
        } catch (MissingDataException unknown) {
            return OptionalLong.empty();
        }
    }

    /** Returns the parsed bytes, else the source bytes, else 0: a figure to sort by. */
    public long rank() {
        OptionalLong parsed = bytes(Measure.PARSED);
        return parsed.isPresent() ? parsed.getAsLong() : bytes(Measure.SOURCE).orElse(0);
    }

    /** Tells whether some of the parsed bytes are apportioned rather than measured. */
    public boolean isEstimated() {
        return isEstimated(Measure.PARSED);
    }

    /** Tells the same of any measure. A compressed size may be an estimate where the parsed one is not. */
    public boolean isEstimated(Measure measure) {
        try {
            return measure != Measure.SOURCE && (estimated.test(measure) || stated.apply(measure) == Accuracy.ESTIMATE);
        } catch (MissingDataException unknown) {
            return false;
        }
    }

    /** Returns the source, parsed and gzip bytes. Brotli is slow, so it is left null. */
    @Override
    public Map<String, @Nullable Object> toMap() {
        return toMap(Set.of(Measure.SOURCE, Measure.PARSED, Measure.GZIP));
    }

    /** Returns it in the shape of the JSON output, with null for any other measure than these. */
    public Map<String, @Nullable Object> toMap(Set<Measure> measures) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        for (Measure measure : Measure.values()) {
            OptionalLong known = measures.contains(measure) ? bytes(measure) : OptionalLong.empty();
            members.put(measure.toString(), known.isPresent() ? known.getAsLong() : null);
        }
        if (isEstimated()) {
            members.put("estimated", true);
        } else {
            List<String> apportioned = Stream.of(Measure.GZIP, Measure.BROTLI)
                    .filter(measure -> measures.contains(measure) && isEstimated(measure))
                    .map(Measure::toString)
                    .toList();
            if (!apportioned.isEmpty()) {
                members.put("estimatedMeasures", apportioned);
            }
        }
        Accuracy accuracy = accuracy(Measure.PARSED);
        if (accuracy.isBound()) {
            members.put("bound", accuracy.words());
        }
        return members;
    }

    /** Returns the best known figure for people, such as {@code 41.2 kB}, {@code at least 3.0 kB} or {@code 88.0 kB of source}. */
    @Override
    public String toString() {
        OptionalLong parsed = bytes(Measure.PARSED);
        if (parsed.isPresent()) {
            return accuracy(Measure.PARSED).inWords(new ByteSize(parsed.getAsLong()).toString());
        }
        OptionalLong source = bytes(Measure.SOURCE);
        return source.isPresent()
                ? accuracy(Measure.SOURCE).inWords(new ByteSize(source.getAsLong()) + " of source")
                : "an unknown size";
    }
}
