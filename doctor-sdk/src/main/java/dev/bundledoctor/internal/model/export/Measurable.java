package dev.bundledoctor.internal.model.export;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Measure;

/** A build whose sizes can be worked out ahead. */
public interface Measurable extends Build {
    /** Works out one measure for all assets and modules on all cores, for a caller that will read them all. */
    void prepare(Measure measure);
}
