package dev.bundledoctor.rules.internal;

import static java.util.stream.Collectors.groupingBy;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildError;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rule.Trace;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Fails the check when the build itself failed.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports each error of the bundler, unless another rule has replaced that error with a finding of its own. Errors
 * with the same text are combined into one finding. If the stats have no list of errors, the build is taken to have no
 * errors.
 *
 * <h2>Why it matters</h2>
 *
 * <p>A failed build may emit fewer files than it should, and could then pass every size budget.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "build-errors": "error"
 * </pre>
 */
public final class BuildErrors implements Rule<RuleMeta.NoConfig> {
    @Override
    public RuleMeta<RuleMeta.NoConfig> meta() {
        return RuleMeta.of("build-errors", Category.COMPILE).withSeverity(Severity.ERROR);
    }

    @Override
    public void check(RuleContext<RuleMeta.NoConfig> context) {
        Map<String, List<BuildError>> byText = MissingDataException.attempt(context::errors).orElse(List.of()).stream()
                .filter(error -> !error.isWarning())
                .collect(groupingBy(BuildError::summary, LinkedHashMap::new, Collectors.toList()));
        Map<String, BundleModule> modules = new HashMap<>();
        if (!byText.isEmpty() && context.build().has(Build.Part.MODULES)) {
            context.moduleGraph().modules().forEach(module -> modules.put(module.path(), module));
        }
        byText.forEach((text, errors) -> {
            List<Location> places =
                    errors.stream().flatMap(error -> error.location().stream()).toList();
            ReportData data = places.isEmpty()
                    ? ReportData.of(text)
                    : place(
                            ReportData.of(text),
                            places.get(0),
                            Optional.ofNullable(modules.get(places.get(0).path())));
            ReportData all =
                    places.size() > 1 ? data.withTrace(new Trace("All " + places.size() + " places", places)) : data;
            errors.forEach(error -> context.report(all, error));
        });
    }

    /** The bundler's position is in the code that it parsed, which is the source only if no loader changed it. */
    private static ReportData place(ReportData data, Location place, Optional<BundleModule> module) {
        return module.filter(found -> found.transformed().isPresent())
                .flatMap(found -> place.range()
                        .flatMap(found::sourceRange)
                        .flatMap(range -> found.source().map(source -> data.withDocument(source, range))))
                .orElseGet(() -> data.at(place));
    }
}
