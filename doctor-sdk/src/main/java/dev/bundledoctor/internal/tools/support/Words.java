package dev.bundledoctor.internal.tools.support;

/** Small pieces of English. */
public final class Words {
    private Words() {}

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
