package dev.bundledoctor.internal.check.lint;

import dev.bundledoctor.internal.model.BuildModel;
import java.util.Optional;

/**
 * A build under check.
 *
 * @param label the build's name for people
 * @param key goes into the findings' fingerprints, to tell them from another build's; empty in a run of one build
 * @param base the earlier build that it is compared with
 */
public record Subject(BuildModel build, String label, String key, Optional<BuildModel> base, Novelty novelty) {
    /** Whether the base has its app at all. */
    public enum Novelty {
        KNOWN,
        NEW,
        /** It is new, and the user has said that a missing base is no fault. */
        NEW_AND_ALLOWED
    }

    public Subject comparedWith(Optional<BuildModel> earlier, Novelty standing) {
        return new Subject(build, label, key, earlier, standing);
    }

    /** Returns what a message starts with to say which build it is about. */
    String prefix() {
        return key.isEmpty() ? "" : label + ": ";
    }
}
