package dev.bundledoctor.graph;

import dev.bundledoctor.annotation.Experimental;
import java.util.Optional;

/**
 * Code that a first load no longer needs after a change, but still fetches, because a setting keeps it in a chunk.
 *
 * @param size the code that stays
 * @param neededFor a module for which the load still needs the chunk, if one is known
 */
@Experimental
public record Hold(Kind kind, Chunk chunk, Size size, Optional<BundleModule> neededFor) {
    /** What keeps the code. */
    public enum Kind {
        /** A setting names the chunk. The saving leaves the code out. */
        MANUAL_CHUNK,
        /** The chunk seems to come from a setting, which may or may not take lazy code. The saving is a ceiling. */
        LIKELY_MANUAL_CHUNK,
        /** All of the build's styles are in one sheet. The saving leaves them out. */
        SINGLE_STYLE_SHEET
    }

    /** Returns a sentence that says what keeps how much. */
    public String describe() {
        String reason = neededFor
                .map(module -> ", which needs the chunk for " + module.path())
                .orElse("");
        return switch (kind) {
            case MANUAL_CHUNK ->
                "The manual chunk " + chunk.label() + " keeps " + size + " in the first load" + reason + ".";
            case LIKELY_MANUAL_CHUNK ->
                "If " + chunk.label() + " is a manual chunk that takes lazy code too, it keeps " + size
                        + " in the first load" + reason + ".";
            case SINGLE_STYLE_SHEET -> "The build's single style sheet keeps " + size + " in the first load.";
        };
    }
}
