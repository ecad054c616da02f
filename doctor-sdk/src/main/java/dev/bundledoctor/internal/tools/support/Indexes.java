package dev.bundledoctor.internal.tools.support;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/** Works on lists whose elements refer to each other by index, as a build's facts do. */
public final class Indexes {
    private Indexes() {}

    /** Returns the elements at some indexes. It copies nothing, because a module may have thousands of importers. */
    public static <T> List<T> pick(List<? extends T> all, List<Integer> indexes) {
        return new Picked<>(all, indexes);
    }

    /** Turns "each of {@code count} things points at these" into "each of {@code targets} is pointed at by these". */
    public static List<List<Integer>> invert(int targets, int count, IntFunction<Collection<Integer>> pointsAt) {
        List<List<Integer>> sources = new ArrayList<>(targets);
        for (int target = 0; target < targets; target++) {
            sources.add(new ArrayList<>(2));
        }
        for (int source = 0; source < count; source++) {
            for (int target : pointsAt.apply(source)) {
                sources.get(target).add(source);
            }
        }
        return sources;
    }

    private static final class Picked<T> extends AbstractList<T> implements RandomAccess {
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
}
