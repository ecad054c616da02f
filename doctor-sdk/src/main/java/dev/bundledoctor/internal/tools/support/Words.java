package dev.bundledoctor.internal.tools.support;

import java.util.List;
import java.util.stream.Collectors;

/** Small pieces of English. */
public final class Words {
    private Words() {}

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Names the first three of a list, and counts the rest. */
    public static String firstFew(List<String> names) {
        int most = 3;
        return names.stream().limit(most).collect(Collectors.joining(", "))
                + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
    }
}
