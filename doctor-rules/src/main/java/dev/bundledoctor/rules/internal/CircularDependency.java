package dev.bundledoctor.rules.internal;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Trace;
import dev.bundledoctor.rules.internal.support.Cycles;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.LoadOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds modules of yours that import each other.
 *
 * <h2>What it does</h2>
 *
 * <p>Finds each group of your modules in which every module leads to all the others through static imports. For
 * example, {@code a.js} imports {@code b.js}, and {@code b.js} imports {@code a.js}. A {@code require.context} counts
 * as an import of every file that it matches.
 *
 * <p>Each group is reported once, with its shortest cycle. If a group has more than 200 modules, the finding shows the
 * shortest cycle that passes through one of the first 200.
 *
 * <p>The rule does not count lazy imports, weak imports such as {@code require.resolveWeak}, a {@code require()} inside
 * a function that is called later, or imports that tree shaking removed. Cycles inside your dependencies are not
 * reported.
 *
 * <h2>Why it matters</h2>
 *
 * <p>One module in a cycle has to run before the module that it imports is ready. Also, no part of a cycle can be
 * loaded without the rest of it.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "circular-dependency": ["error", { "ignore": ["src/generated/"] }]
 * </pre>
 */
public final class CircularDependency implements Rule<CircularDependency.Config> {
    private static final int MOST_NAMED = 8;
    private static final Set<Dependency.Kind> STATIC =
            Set.of(Dependency.Kind.IMPORT, Dependency.Kind.REEXPORT, Dependency.Kind.REQUIRE, Dependency.Kind.CONTEXT);

    /**
     * The options.
     *
     * @param ignore Modules that are left out of the search for cycles. Each entry is a pattern or a part of a path.
     */
    public record Config(List<Glob> ignore) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("circular-dependency", Category.BUNDLE, new Config(List.of()));
    }

    @Override
    public void check(RuleContext<Config> context) {
        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());
        List<Dependency> all = Graphs.ownImports(context).stream()
                .filter(edge -> STATIC.contains(edge.kind()))
                .toList();
        Set<BundleModule> suspects = cycles(all, module -> true).groups().stream()
                .flatMap(List::stream)
                .collect(toSet());
        List<Dependency> edges = all.stream()
                .filter(edge -> suspects.contains(edge.from()) && !LoadOrder.isDeferred(edge))
                .toList();
        // Only modules of some cycle are held against the option, so that an entry with no effect is noticed.
        Set<BundleModule> kept = cycles(edges, module -> true).groups().stream()
                .flatMap(List::stream)
                .filter(module -> !ignores.hasPath(module.path()))
                .collect(toSet());
        Cycles cycles = cycles(edges, kept::contains);
        cycles.groups().forEach(group -> context.report(describe(group, cycles.shortestCycle(group))));
        ignores.noteUnused();
    }

    private static Cycles cycles(List<Dependency> edges, Predicate<BundleModule> counts) {
        Map<BundleModule, List<Cycles.Step>> steps = new LinkedHashMap<>();
        for (Dependency edge : edges) {
            for (BundleModule target : LoadOrder.runBy(edge)) {
                // A single-file component imports its own parts.
                if (target.isOwnCode()
                        && counts.test(target)
                        && !target.path().equals(edge.from().path())) {
                    steps.computeIfAbsent(edge.from(), unused -> new ArrayList<>())
                            .add(new Cycles.Step(edge, target));
                }
            }
        }
        return new Cycles(steps);
    }

    private static ReportData describe(List<BundleModule> group, List<Dependency> cycle) {
        String round =
                cycle.stream().limit(MOST_NAMED).map(edge -> edge.from().path()).collect(joining(" → "))
                        + (cycle.size() > MOST_NAMED ? " → …" : "") + " → "
                        + cycle.get(0).from().path();
        return ReportData.of(group.size() + " modules import each other: " + round + ".")
                .at(cycle.get(0))
                .withIdentity(group.get(0).path())
                .withAmount(group.size())
                .withInstances(group.stream().map(BundleModule::path).toList())
                .withTrace(new Trace(
                        "Shortest cycle",
                        cycle.stream().map(Dependency::location).toList()))
                .withSuggestion("Move what they share into a module that imports none of them.");
    }
}
