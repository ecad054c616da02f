package dev.bundledoctor.internal.lint;

import dev.bundledoctor.graph.Measure;
import java.time.Duration;
import java.util.Set;

/**
 * What shapes a run beside its rules.
 *
 * @param maxWarnings more warnings than this fail the gate
 * @param measures the sizes that the JSON output holds
 */
public record LintSettings(Duration timeLimit, int maxWarnings, Set<Measure> measures, boolean showsSource) {
    public static final LintSettings DEFAULT = new LintSettings(
            Duration.ofMinutes(2), Integer.MAX_VALUE, Set.of(Measure.SOURCE, Measure.PARSED, Measure.GZIP), true);
}
