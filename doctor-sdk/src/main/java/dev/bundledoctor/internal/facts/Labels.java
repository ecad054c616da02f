package dev.bundledoctor.internal.facts;

/** Names for modules that are not files. */
public final class Labels {
    private static final int MOST_CHARACTERS = 200;
    private static final int DATA_CHARACTERS = 60;

    private Labels() {}

    /** Cuts a long label, and adds a digest so that two that start alike stay apart. */
    public static String shorten(String label) {
        int most = label.startsWith("data:") ? DATA_CHARACTERS : MOST_CHARACTERS;
        if (label.length() <= most) {
            return label;
        }
        int cut = Character.isLowSurrogate(label.charAt(most)) ? most - 1 : most;
        return label.substring(0, cut) + "…" + Integer.toHexString(label.hashCode());
    }
}
