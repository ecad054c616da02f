package dev.bundledoctor.internal.check.lint;

import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.internal.model.BuildModel;
import dev.bundledoctor.internal.tools.json.PlainValues;
import dev.bundledoctor.internal.tools.support.Quotes;
import dev.bundledoctor.rule.Finding;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A finding.
 *
 * @param keys what it is known by
 * @param originals the errors that it replaces, as the bundler wrote them
 */
public record ReportedFinding(
        RuleMeta<?> rule,
        Severity severity,
        Origin origin,
        ReportData data,
        Fingerprints.Keys keys,
        List<BuildError> originals,
        boolean showsSource)
        implements Finding {
    /**
     * The build that it is about.
     *
     * @param index its place among the run's builds
     * @param measures the sizes that the run's JSON holds
     */
    record Origin(BuildModel build, int index, Set<Measure> measures) {}

    @Override
    public BuildModel build() {
        return origin.build();
    }

    @Override
    public String fingerprint() {
        return keys.inRun();
    }

    @Override
    public Map<String, @Nullable Object> toMap() {
        return PlainValues.object(out -> new ResultJson(out, origin.measures()).finding(this, origin.index()));
    }

    @Override
    public List<BuildError> replaced() {
        return showsSource ? originals : originals.stream().map(Quotes::without).toList();
    }

    /** Leaves out all code, also in the message, where a rule may have passed on one of the bundler's messages. */
    ReportedFinding withoutSource() {
        String message = data.message();
        for (BuildError error : build().errors()) {
            String quoted = message.contains(error.message()) ? error.message() : error.summary();
            message = quoted.isEmpty()
                    ? message
                    : message.replace(quoted, Quotes.without(error).message());
        }
        return new ReportedFinding(
                rule, severity, origin, data.withoutCode().withMessage(message), keys, originals, false);
    }

    /** Tells whether it stands for an error that failed the build. */
    boolean isFailure() {
        return rule.title().equals(Linter.CATCH_ALL) || originals.stream().anyMatch(error -> !error.isWarning());
    }
}
