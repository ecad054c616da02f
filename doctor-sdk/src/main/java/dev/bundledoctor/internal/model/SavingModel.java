package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Hold;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.saving.Removal;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.List;

record SavingModel(Views views, Removal removal) implements Saving {
    @Override
    public List<BundleModule> modules() {
        return views.modules(removal.modules());
    }

    @Override
    public Size size() {
        return removal.sizeWithin(views.stages.savings().loads()::whole);
    }

    @Override
    public Size roughSize() {
        return views.stages.sizes().sizeOf(new Lazy<>(removal::unreachedModules), asset -> true);
    }

    @Override
    public Size initialSize(Entry entry) {
        return removal.sizeWithin(() -> views.loadOf(entry));
    }

    @Override
    public Size sizeOn(Page page) {
        return removal.sizeWithin(() -> views.loadOf(page));
    }

    @Override
    public List<Hold> holdsIn(Entry entry) {
        return views.holds(removal.heldIn(views.loadOf(entry)));
    }

    @Override
    public List<Hold> holdsOn(Page page) {
        return views.holds(removal.heldIn(views.loadOf(page)));
    }
}
