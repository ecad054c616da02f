package dev.bundledoctor.rules.internal;

import static java.util.stream.Collectors.groupingBy;

import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rules.internal.support.Ignores;
import java.util.List;
import java.util.Map;

/**
 * Forbids more copies of a package than the base build ships.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports a package if the build has two or more copies of it, and that is more than the {@code --base} build has.
 * The finding points at the import in your code that brought in the new copy.
 *
 * <h2>Why it matters</h2>
 *
 * <p>A team that has not yet removed its old duplicates can still keep new ones out.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "no-new-duplicates": ["error", { "ignore": ["tslib"] }]
 * </pre>
 */
public final class NoNewDuplicates implements Rule<NoNewDuplicates.Config> {
    /**
     * The options.
     *
     * @param ignore Packages that may gain copies.
     */
    public record Config(List<Glob> ignore) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("no-new-duplicates", Category.BUNDLE, new Config(List.of()))
                .withSeverity(Severity.IGNORE)
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());
        Map<String, List<BuildDiff.Change<BundlePackage>>> added =
                context.build().diffFrom(context.requireBase()).packages().stream()
                        .filter(change -> change.kind() == BuildDiff.Kind.ADDED)
                        .collect(groupingBy(BuildDiff.Change::name));
        for (List<BundlePackage> copies : context.packageGraph().duplicates()) {
            String name = copies.get(0).name();
            List<BuildDiff.Change<BundlePackage>> fresh = added.getOrDefault(name, List.of());
            if (!ignores.hasName(name) && !fresh.isEmpty()) {
                BuildDiff.Change<BundlePackage> last = fresh.get(fresh.size() - 1);
                BundlePackage copy = last.head().orElseThrow();
                ReportData data = ReportData.of(name + " now ships " + copies.size() + " times, up from "
                                + (copies.size() - fresh.size()) + ": " + copy.label() + " at " + copy.path()
                                + " is new"
                                + last.cause()
                                        .map(edge ->
                                                ", through the import of " + edge.request() + " at " + edge.location())
                                        .orElse("")
                                + ".")
                        .withIdentity(name)
                        .withAmount(copies.size())
                        .withSavingsUpTo(copy.size());
                context.report(last.cause().map(data::at).orElse(data));
            }
        }
        ignores.noteUnused();
    }
}
