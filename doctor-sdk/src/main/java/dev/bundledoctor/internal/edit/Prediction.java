package dev.bundledoctor.internal.edit;

import dev.bundledoctor.graph.Accuracy;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import java.util.Collection;
import java.util.Optional;

/** The parsed bytes that a repair says it saves. Unlike a size, it holds its figures and reads no file later. */
public record Prediction(long bytes, Accuracy accuracy) {
    private static final Prediction NOTHING = new Prediction(0, Accuracy.CLOSE);

    static Optional<Prediction> of(Size saving) {
        return saving.bytes(Measure.PARSED).stream()
                .mapToObj(bytes -> new Prediction(bytes, saving.accuracy(Measure.PARSED)))
                .findFirst();
    }

    /** Returns the sum, unless a part of it is unknown. */
    static Optional<Prediction> sum(Collection<Optional<Prediction>> parts) {
        return parts.stream().allMatch(Optional::isPresent)
                ? Optional.of(parts.stream().flatMap(Optional::stream).reduce(NOTHING, Prediction::plus))
                : Optional.empty();
    }

    private Prediction plus(Prediction other) {
        return new Prediction(bytes + other.bytes, accuracy.and(other.accuracy));
    }
}
