package dev.bundledoctor.internal.facts;

/** Names for modules that are not files. */
public final class Labels {
    private static final int MOST_CHARACTERS = 200;

    private Labels() {}

    /** Cuts a long label, and adds a digest so that two that start alike stay apart. */
    public static String shorten(String label) {
        // A data URL is source text, which snapshots and reports must not carry.
        int most = label.startsWith("data:") ? Math.min(label.indexOf(',') + 1, MOST_CHARACTERS) : MOST_CHARACTERS;
        if (label.length() <= most) {
            return label;
        }
        int cut = Character.isLowSurrogate(label.charAt(most)) ? most - 1 : most;
        return label.substring(0, cut) + "…" + Integer.toHexString(label.hashCode());
    }
}
