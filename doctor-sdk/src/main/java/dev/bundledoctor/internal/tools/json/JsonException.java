package dev.bundledoctor.internal.tools.json;

import java.io.IOException;

/** The input is not the JSON that was expected. */
public final class JsonException extends IOException {
    /** What is wrong. */
    public enum Problem {
        MALFORMED,
        CUT_SHORT,
        OVER_LIMIT
    }

    private final Problem problem;

    JsonException(Problem problem, String message) {
        super(message);
        this.problem = problem;
    }

    public Problem problem() {
        return problem;
    }
}
