package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Retainer;
import dev.bundledoctor.graph.Size;

/** A module or an import: a node of the dominator tree, which tells at once which whole modules it keeps. */
abstract class GraphNode implements Retainer {

    final BuildModel build;
    final int index;

    GraphNode(BuildModel build, int index) {
        this.build = build;
        this.index = index;
    }

    abstract int node();

    @Override
    public final Size retainedSize() {
        return build.savings.removals().sizeOf(node(), build.loads::whole);
    }

    @Override
    public final Size roughRetainedSize() {
        return build.savings.removals().roughSizeOf(node());
    }

    @Override
    public final Size retainedSize(Entry entry) {
        return build.savings
                .removals()
                .sizeOf(node(), () -> build.loads.initialLoadOf(EntryModel.indexOf(build, entry)));
    }

    @Override
    public final Size savingOn(Page page) {
        return build.savings.removals().sizeOf(node(), () -> PageModel.retentionOf(build, page));
    }
}
