package dev.bundledoctor.rule;

import java.util.Locale;

/** How much a rule's findings weigh. */
public enum Severity {
    /** The rule does not run. As a default, it means off until configured, and {@code "on"} then means a warning. */
    IGNORE,
    /** Findings are shown, and fail the gate only beyond {@code --max-warnings}. */
    WARN,
    /** A finding fails the gate. */
    ERROR;

    /** Returns the name as the JSON output spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
