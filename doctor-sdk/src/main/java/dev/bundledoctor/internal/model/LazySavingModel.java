package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Hold;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.saving.LazyImports;
import java.util.List;

/** What making imports lazy saves. First loads lose code, and the build keeps all of it. */
record LazySavingModel(Views views, LazyImports.Cut cut) implements Saving {
    @Override
    public List<BundleModule> modules() {
        return List.of();
    }

    @Override
    public Size size() {
        return Size.sum(List.of());
    }

    @Override
    public Size initialSize(Entry entry) {
        return views.stages.savings().lazyImports().sizeOf(cut, () -> views.loadOf(entry));
    }

    @Override
    public Size sizeOn(Page page) {
        return views.stages.savings().lazyImports().sizeOf(cut, () -> views.loadOf(page));
    }

    @Override
    public List<Hold> holdsIn(Entry entry) {
        return views.holds(views.stages.savings().lazyImports().heldIn(cut, views.loadOf(entry)));
    }

    @Override
    public List<Hold> holdsOn(Page page) {
        return views.holds(views.stages.savings().lazyImports().heldIn(cut, views.loadOf(page)));
    }
}
