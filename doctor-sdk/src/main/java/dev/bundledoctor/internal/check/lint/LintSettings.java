package dev.bundledoctor.internal.check.lint;

import dev.bundledoctor.graph.Measure;
import java.time.Duration;
import java.util.Set;

/**
 * What shapes a run beside its rules.
 *
 * @param maxWarnings more warnings than this fail the gate
 * @param measures the sizes that the JSON output holds
 * @param waivesBase whether a rule may lack its base build without blocking the verdict
 */
public record LintSettings(
        Duration timeLimit, int maxWarnings, Set<Measure> measures, boolean showsSource, boolean waivesBase) {
    public static final LintSettings DEFAULT = new LintSettings(
            Duration.ofMinutes(2),
            Integer.MAX_VALUE,
            Set.of(Measure.SOURCE, Measure.PARSED, Measure.GZIP),
            true,
            false);
}
