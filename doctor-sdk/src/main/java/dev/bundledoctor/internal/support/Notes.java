package dev.bundledoctor.internal.support;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/** Remarks about the input that do not change the verdict. Sorted, because they come from several threads. */
public final class Notes {
    private final Set<String> notes = new ConcurrentSkipListSet<>();

    public void add(String note) {
        notes.add(note);
    }

    public List<String> all() {
        return List.copyOf(notes);
    }
}
