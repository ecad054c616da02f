package dev.bundledoctor.internal.source.reader.markup;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The elements that are open at a point of a template, each with what its reader knows about its content. */
public final class OpenElements<T> {
    private record Open<T>(String name, T content) {}

    private final T outermost;
    private final Deque<Open<T>> open = new ArrayDeque<>();
    private final Map<String, Integer> counts = new HashMap<>();

    public OpenElements(T outermost) {
        this.outermost = outermost;
    }

    public boolean isEmpty() {
        return open.isEmpty();
    }

    public T current() {
        return open.isEmpty() ? outermost : open.getFirst().content();
    }

    public void open(String name, T content) {
        open.push(new Open<>(name, content));
        counts.merge(name, 1, Integer::sum);
    }

    /** Closes the innermost element of a name, and any that were left open in it, as an {@code <li>} may be. */
    public Optional<T> close(String name) {
        while (counts.getOrDefault(name, 0) > 0) {
            Open<T> closed = open.pop();
            counts.merge(closed.name(), -1, Integer::sum);
            if (closed.name().equals(name)) {
                return Optional.of(closed.content());
            }
        }
        return Optional.empty();
    }
}
