package dev.bundledoctor.rules.internal;

import static java.util.stream.Collectors.groupingBy;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.LoaderTime;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rules.internal.advice.Toolchain;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Phrases;
import dev.bundledoctor.rules.internal.support.TimeSpan;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Finds loaders that spend a long time on third-party code.
 *
 * <h2>What it does</h2>
 *
 * <p>Adds up the time that each loader spends on files in {@code node_modules}, and reports a loader whose total is
 * above the threshold. Unless you configure the rule, it says nothing where a framework such as Next.js sets up the loaders.
 *
 * <p>The bundler plugin measures these times. Without the plugin, the rule uses the stats of a build made with
 * {@code profile: true}. Those stats give only one time for all of a module's loaders and its parsing together. The
 * rule scales these times down to fit the duration of the build, so the results are estimates.
 *
 * <h2>Why it matters</h2>
 *
 * <p>Most packages are compiled already, so that time is usually wasted on every build.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "loader-performance-optimization": ["warn", { "threshold": 2000, "ignore": ["css-loader"] }]
 * </pre>
 */
public final class LoaderPerformanceOptimization implements Rule<LoaderPerformanceOptimization.Config> {
    /**
     * The options.
     *
     * @param threshold The most time that a loader may spend on {@code node_modules}.
     * @param extensions The extensions of the files that count.
     * @param ignore Loaders that are not reported.
     */
    public record Config(TimeSpan threshold, List<String> extensions, List<Glob> ignore) {}

    @Override
    public RuleMeta<Config> meta() {
        List<String> extensions = List.of("js", "mjs", "cjs", "css", "jpg", "jpeg", "png", "gif", "webp", "svg");
        return RuleMeta.of(
                        "loader-performance-optimization",
                        Category.COMPILE,
                        new Config(new TimeSpan(5000), extensions, List.of()))
                .withCode("E1003");
    }

    @Override
    public void check(RuleContext<Config> context) {
        if (context.moduleGraph().modules().stream()
                        .allMatch(module -> module.loaders().isEmpty())
                && MissingDataException.attempt(context::loader).isEmpty()) {
            return;
        }
        if (!context.isConfigured() && Toolchain.of(context.build()).decidesChunks()) {
            return;
        }
        Config config = context.ruleConfig();
        Ignores ignores = new Ignores(context, config.ignore());
        Map<String, List<LoaderTime>> byLoader = context.loader().stream()
                .filter(time -> !time.module().isOwnCode() && time.module().kind() == BundleModule.Kind.FILE)
                .filter(time -> config.extensions().stream()
                        .anyMatch(ending ->
                                time.module().path().endsWith(ending.startsWith(".") ? ending : "." + ending)))
                .collect(groupingBy(LoaderTime::loader, TreeMap::new, Collectors.toList()));
        byLoader.forEach((loader, times) -> {
            TimeSpan total = new TimeSpan(times.stream()
                    .map(LoaderTime::time)
                    .reduce(Duration.ZERO, Duration::plus)
                    .toMillis());
            if (total.millis() > config.threshold().millis() && !ignores.hasPath(loader)) {
                String slowest = Phrases.list(times.stream()
                        .sorted(Comparator.comparing(LoaderTime::time).reversed())
                        .map(time -> Graphs.ownerName(time.module())));
                context.report(
                        ReportData.of(loader + " spent " + (times.get(0).isEstimated() ? "about " : "") + total + " on "
                                        + Phrases.count(times.size(), "file") + " in node_modules; the threshold is "
                                        + config.threshold() + ". The slowest are in " + slowest + ".")
                                .withIdentity(loader)
                                .withSuggestion(
                                        "Add `exclude: /node_modules/` to its rule, or `include` only the packages that need it."));
            }
        });
        ignores.noteUnused();
    }
}
