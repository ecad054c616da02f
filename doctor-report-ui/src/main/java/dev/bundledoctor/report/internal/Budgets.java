package dev.bundledoctor.report.internal;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Load;
import dev.bundledoctor.graph.Measure;
import java.util.Optional;

/** The limits that the overview draws entries against. */
public interface Budgets {
    /** A limit, and how it counts bytes. */
    record Budget(ByteSize limit, Measure measure) {}

    Optional<Budget> of(Build build, Entry entry, Load load);
}
