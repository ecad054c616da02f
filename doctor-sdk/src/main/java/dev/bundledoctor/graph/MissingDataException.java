package dev.bundledoctor.graph;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * Thrown in place of an answer that would rest on missing or partial data. A rule lets it pass, and is then listed as
 * skipped with this message.
 */
public final class MissingDataException extends RuntimeException {
    private final String reason;

    /** Creates one that says what is missing and how to supply it. */
    public MissingDataException(String reason) {
        super(reason, null, false, false);
        this.reason = reason;
    }

    /** Returns the answer, or nothing if its data is missing. It is for extras; a verdict must not rest on it. */
    public static <T> Optional<T> attempt(Supplier<T> answer) {
        try {
            return Optional.of(answer.get());
        } catch (MissingDataException missing) {
            return Optional.empty();
        }
    }

    /** Returns what is missing and how to supply it. */
    public String reason() {
        return reason;
    }
}
