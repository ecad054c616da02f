package dev.bundledoctor.internal.tools.support;

import dev.bundledoctor.graph.MissingDataException;
import java.util.function.Supplier;

/** A value that is computed once, on first use. A {@link MissingDataException} is remembered too, and thrown again. */
public final class Attempt<T> implements Supplier<T> {
    private final Lazy<Supplier<T>> outcome;

    public Attempt(Supplier<T> compute) {
        outcome = new Lazy<>(() -> {
            try {
                T value = compute.get();
                return () -> value;
            } catch (MissingDataException missing) {
                return () -> {
                    throw missing;
                };
            }
        });
    }

    @Override
    public T get() {
        return outcome.get().get();
    }
}
