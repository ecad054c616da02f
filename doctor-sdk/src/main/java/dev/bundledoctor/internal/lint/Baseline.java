package dev.bundledoctor.internal.lint;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Location;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.ReportData;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;

/** The findings that a team has accepted for now, by fingerprint. */
public record Baseline(Map<String, Known> known) {
    public static final Baseline EMPTY = new Baseline(Map.of());

    /** An accepted finding. All but the amount is there for whoever reviews the file. */
    public record Known(String rule, String path, String message, OptionalLong amount) {}

    boolean covers(Finding finding) {
        Known entry = known.get(finding.fingerprint());
        return entry != null
                && finding.data().amount().orElse(Long.MIN_VALUE)
                        <= entry.amount().orElse(Long.MAX_VALUE);
    }

    /** Counts the entries whose rule ran to its end and no longer finds them. */
    int fixed(List<Finding> findings, Set<String> finishedRules) {
        Set<String> present = findings.stream().map(Finding::fingerprint).collect(toSet());
        return (int) known.entrySet().stream()
                .filter(entry -> finishedRules.contains(entry.getValue().rule()) && !present.contains(entry.getKey()))
                .count();
    }

    /** Accepts these findings. The entries of a rule that was off, skipped or crashed stay: nothing shows them fixed. */
    Baseline updated(List<Finding> findings, Set<String> finishedRules) {
        Map<String, Known> next = new HashMap<>(known);
        next.values().removeIf(entry -> finishedRules.contains(entry.rule()));
        for (Finding finding : findings) {
            ReportData data = finding.data();
            next.put(
                    finding.fingerprint(),
                    new Known(
                            finding.rule().title(),
                            data.location().map(Location::path).orElse(""),
                            data.message(),
                            data.amount()));
        }
        return new Baseline(Map.copyOf(next));
    }
}
