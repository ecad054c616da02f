package dev.bundledoctor.internal.model;

import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Retainer;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.saving.Retention;
import dev.bundledoctor.internal.tools.support.Lazy;
import java.util.List;
import java.util.function.Supplier;

/** A module or an import: a node of the dominator tree, which tells at once which whole modules it keeps. */
abstract class GraphNode implements Retainer {
    /** Working a saving out takes as long as it has modules. Down to this depth, all of them together take a bounded time. */
    private static final int MOST_DEPTH = 40;
    /** A library's module that keeps less than this is one of thousands, and its saving is no decision of the user's. */
    private static final int LEAST_LIBRARY_BYTES = 5000;

    final BuildModel build;
    final int index;

    GraphNode(BuildModel build, int index) {
        this.build = build;
        this.index = index;
    }

    abstract int node();

    /** Returns the nodes that the one edit which removes it takes away. */
    List<Integer> nodesThatGo() {
        return List.of(node());
    }

    /** Tells whether the user can remove it by an edit of their own. */
    abstract boolean isOwnCode();

    @Override
    public final Size retainedSize() {
        return savingWithin(build.loads::whole);
    }

    @Override
    public final Size roughRetainedSize() {
        return BuildModel.deferred(() -> build.loads.whole().retained(node()));
    }

    @Override
    public final Size retainedSize(Entry entry) {
        return savingWithin(() -> build.loads.initialLoadOf(EntryModel.indexOf(build, entry)));
    }

    @Override
    public final Size savingOn(Page page) {
        return savingWithin(() -> PageModel.retentionOf(build, page));
    }

    private Size savingWithin(Supplier<Retention> load) {
        return BuildModel.deferred(new Lazy<>(() -> {
            Retention within = load.get();
            Size rough = within.retained(node());
            boolean isWorkedOut = within.graph().dominators().isWithin(node(), MOST_DEPTH)
                    && (isOwnCode() || rough.rank() >= LEAST_LIBRARY_BYTES);
            return isWorkedOut ? build.modules.savingOf(nodesThatGo()).sizeWithin(() -> within) : rough;
        }));
    }
}
