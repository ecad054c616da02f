package dev.bundledoctor.rules.internal.advice;

import dev.bundledoctor.graph.MissingDataException;
import java.util.Optional;

/**
 * One thing that a project says of its browsers.
 *
 * @param query the browsers as Browserslist's queries; it is empty if the clue only raises a doubt
 * @param doubt a clause that says why the project may serve older browsers still
 */
record BrowserClue(Weight weight, String query, Optional<String> doubt) {
    /** Tells how much a clue can settle. */
    enum Weight {
        /** It is the project's browserslist for production, which a bundler plugin resolves too. */
        PRODUCTION,
        /** The project names these browsers as its own in some other place. */
        STATED,
        /** These browsers count too, but they do not tell that there are no others. */
        ASIDE
    }

    static BrowserClue of(Weight weight, String query) {
        return new BrowserClue(weight, query, Optional.empty());
    }

    static BrowserClue doubtful(String query, String doubt) {
        return new BrowserClue(Weight.ASIDE, query, Optional.of(doubt));
    }

    /** Returns the reason to skip a rule, where a project names browsers and they cannot be read. */
    static MissingDataException unreadable(String place) {
        return new MissingDataException("It cannot read the browsers in " + place
                + ". List them in its option targets, as in \"chrome >= 100\".");
    }

    BrowserClue aside() {
        return new BrowserClue(Weight.ASIDE, query, doubt);
    }
}
