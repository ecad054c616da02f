package dev.bundledoctor.internal.model;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** Some elements of a list, by their indexes. It copies nothing, as a module may have thousands of importers. */
final class Picked<T> extends AbstractList<T> implements RandomAccess {
    private final List<? extends T> all;
    private final List<Integer> indexes;

    Picked(List<? extends T> all, List<Integer> indexes) {
        this.all = all;
        this.indexes = indexes;
    }

    @Override
    public T get(int index) {
        return all.get(indexes.get(index));
    }

    @Override
    public int size() {
        return indexes.size();
    }
}
