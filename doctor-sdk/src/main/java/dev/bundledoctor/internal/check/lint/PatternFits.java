package dev.bundledoctor.internal.check.lint;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** What one rule has said of the patterns in its options, in all the builds that it has checked. */
final class PatternFits {
    /**
     * A pattern that fits nothing in one build.
     *
     * @param blocks whether that leaves the rule without a verdict
     */
    record Miss(String pattern, Subject subject, String reason, boolean blocks) {}

    private final Set<String> fitting = new HashSet<>();
    private final List<Miss> misses = new ArrayList<>();

    synchronized void hear(String pattern, boolean fits, Supplier<Miss> miss) {
        if (fits) {
            fitting.add(pattern);
        } else {
            misses.add(miss.get());
        }
    }

    /** Returns one miss for each pattern that has fitted nowhere. */
    synchronized List<Miss> idle() {
        Set<String> seen = new HashSet<>(fitting);
        return misses.stream()
                .sorted(Comparator.comparing(Miss::pattern)
                        .thenComparing(miss -> miss.subject().label()))
                .filter(miss -> seen.add(miss.pattern()))
                .toList();
    }
}
