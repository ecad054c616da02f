package dev.bundledoctor.rule;

import static java.util.Objects.requireNonNull;

import dev.bundledoctor.js.Range;
import java.util.Optional;

/**
 * A way to mend a finding.
 *
 * @param description what to do
 * @param fix the edit that does it, where one edit does
 */
public record Suggestion(String description, Optional<Fix> fix) {
    /**
     * An edit.
     *
     * @param path the file, relative to the root
     * @param range the text to replace
     * @param newText what replaces it
     */
    public record Fix(String path, Range range, String newText) {
        /** Refuses nulls. */
        public Fix {
            requireNonNull(path, "path");
            requireNonNull(range, "range");
            requireNonNull(newText, "newText");
        }
    }

    /** Refuses nulls. */
    public Suggestion {
        requireNonNull(description, "description");
        requireNonNull(fix, "fix");
    }
}
