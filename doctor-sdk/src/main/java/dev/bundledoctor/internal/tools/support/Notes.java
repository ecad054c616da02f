package dev.bundledoctor.internal.tools.support;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;

/**
 * Collects remarks that do not change the verdict, though some weaken it. They are sorted, because they come from
 * several threads.
 */
public final class Notes {
    private final Set<String> notes = new ConcurrentSkipListSet<>();

    private final Set<String> asides = new ConcurrentSkipListSet<>();

    public void add(String note) {
        notes.add(note);
    }

    public List<String> all() {
        return List.copyOf(notes);
    }

    /** Adds a remark about the run that has no bearing on its result, and so is left out of the result. */
    public void addAside(String remark) {
        asides.add(remark);
    }

    public List<String> withAsides() {
        return Stream.concat(notes.stream(), asides.stream()).sorted().toList();
    }
}
