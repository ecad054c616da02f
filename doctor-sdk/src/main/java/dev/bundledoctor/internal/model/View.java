package dev.bundledoctor.internal.model;

import org.jspecify.annotations.Nullable;

/**
 * One element of a list in a build's facts, such as a module or an asset. Two views of the same element are equal, even
 * where one of them is {@linkplain BuildModel#watched watched}.
 */
abstract class View {
    final Views views;
    final Stages stages;
    final int index;

    View(Views views, int index) {
        this.views = views;
        this.stages = views.stages;
        this.index = index;
    }

    @Override
    @SuppressWarnings({"EqualsGetClass", "ReferenceEquality"
    }) // Each subclass stands for another list, of this very build.
    public final boolean equals(@Nullable Object other) {
        return other instanceof View view
                && view.index == index
                && view.stages == stages
                && view.getClass() == getClass();
    }

    @Override
    public final int hashCode() {
        return index;
    }
}
