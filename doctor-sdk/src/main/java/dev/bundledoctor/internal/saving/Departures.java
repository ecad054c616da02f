package dev.bundledoctor.internal.saving;

import dev.bundledoctor.internal.emitted.Placement;
import dev.bundledoctor.internal.facts.BuildFacts;

/** Holds what is needed to work out a {@link Departure} from any load of one build. */
record Departures(
        BuildFacts build, Placement placement, ManualChunks manual, LossSizes lossSizes, Regrouping regrouping) {
    Departure from(Retention load, Departure.Change change) {
        return new Departure(build, placement, manual, lossSizes, load, change);
    }
}
