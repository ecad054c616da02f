package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Retainer;
import dev.bundledoctor.graph.Size;

/** A module or an import. Either is a node of the import graph, and can say what goes with it. */
abstract class GraphNode extends View implements Retainer {
    GraphNode(Views views, int index) {
        super(views, index);
    }

    abstract int node();

    @Override
    public final Size retainedSize() {
        return stages.savings().removals().sizeOf(node(), stages.savings().loads()::whole);
    }

    @Override
    public final Size roughRetainedSize() {
        return stages.savings().removals().roughSizeOf(node());
    }

    @Override
    public final Size retainedSize(Entry entry) {
        return stages.savings().removals().sizeOf(node(), () -> views.loadOf(entry));
    }

    @Override
    public final Size savingOn(Page page) {
        return stages.savings().removals().sizeOf(node(), () -> views.loadOf(page));
    }
}
