package dev.bundledoctor.internal.saving.flow;

import java.util.BitSet;
import java.util.function.IntConsumer;

/** Some nodes of a graph. */
public interface NodeSet {
    boolean contains(int node);

    /** Visits each node of the set, in no particular order. */
    void forEach(IntConsumer visit);

    static NodeSet of(BitSet nodes) {
        return new NodeSet() {
            @Override
            public boolean contains(int node) {
                return nodes.get(node);
            }

            @Override
            public void forEach(IntConsumer visit) {
                for (int node = nodes.nextSetBit(0); node >= 0; node = nodes.nextSetBit(node + 1)) {
                    visit.accept(node);
                }
            }
        };
    }
}
