package dev.bundledoctor.internal.tools.support;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Finds the names that a user may have meant. */
public final class Nearest {
    private Nearest() {}

    /** Returns a sentence with the nearest name, or with all of them when none is near. It starts with a space. */
    public static String hint(String given, Collection<String> names) {
        List<String> near = to(given, names, 1);
        if (!near.isEmpty()) {
            return " Did you mean \"" + near.get(0) + "\"?";
        }
        return names.isEmpty() ? " There are none." : " Choose from: " + String.join(", ", new TreeSet<>(names)) + ".";
    }

    public static List<String> to(String given, Collection<String> names, int most) {
        record Scored(String name, int distance) {}
        String wanted = given.toLowerCase(Locale.ROOT);
        int tolerance = Math.max(2, wanted.length() / 3);
        return names.stream()
                .distinct()
                .map(name -> new Scored(name, score(wanted, name.toLowerCase(Locale.ROOT), tolerance)))
                .filter(scored -> scored.distance() <= tolerance)
                .sorted(Comparator.comparingInt(Scored::distance)
                        .thenComparingInt(scored -> scored.name().length())
                        .thenComparing(Scored::name))
                .limit(most)
                .map(Scored::name)
                .toList();
    }

    private static int score(String wanted, String name, int tolerance) {
        int distance = Math.abs(wanted.length() - name.length()) > tolerance ? tolerance + 1 : edits(wanted, name);
        return wanted.length() > 2 && name.contains(wanted) ? Math.min(distance, tolerance) : distance;
    }

    private static int edits(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replaced = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[to.length()];
    }
}
