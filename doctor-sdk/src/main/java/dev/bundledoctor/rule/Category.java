package dev.bundledoctor.rule;

import java.util.Locale;

/** What a rule looks at. */
public enum Category {
    /** How the build ran. */
    COMPILE,
    /** What the build made. */
    BUNDLE;

    /** Returns the name as the JSON output spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
