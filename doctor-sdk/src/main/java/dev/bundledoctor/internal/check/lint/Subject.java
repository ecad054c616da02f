package dev.bundledoctor.internal.check.lint;

import dev.bundledoctor.internal.model.BuildModel;
import java.util.Optional;

/**
 * A build under check.
 *
 * @param label its name for people
 * @param key what its findings' fingerprints hold to tell them from another build's; empty in a run of one build
 * @param base its earlier self
 */
public record Subject(BuildModel build, String label, String key, Optional<BuildModel> base) {
    /** Returns what a message starts with to say which build it is about. */
    String prefix() {
        return key.isEmpty() ? "" : label + ": ";
    }
}
