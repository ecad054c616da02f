package dev.bundledoctor.rules.internal;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Names;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Forbids packages that the base build does not ship.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports the packages that are in this build but not in the {@code --base} build. The finding points at the import
 * in your code that brought them in, and packages that came through the same import are combined into one finding.
 *
 * <p>An upgrade or a further copy of a package does not count as new, and neither do your workspace packages.
 *
 * <h2>Why it matters</h2>
 *
 * <p>Each new dependency adds size, a licence and upkeep, so someone should decide on it deliberately.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "no-new-packages": ["error", { "allow": ["&#64;our-scope/*", "&#64;babel/runtime"] }]
 * </pre>
 */
public final class NoNewPackages implements Rule<NoNewPackages.Config> {
    /**
     * The options.
     *
     * @param allow Packages that may be added.
     */
    public record Config(List<Glob> allow) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("no-new-packages", Category.BUNDLE, new Config(List.of()))
                .withSeverity(Severity.IGNORE);
    }

    @Override
    public void check(RuleContext<Config> context) {
        Build base = context.requireBase();
        Graphs.noteUnseenScripts(context);
        Set<String> known =
                base.packageGraph().packages().stream().map(BundlePackage::name).collect(toSet());
        Map<Optional<Dependency>, List<BundlePackage>> byCause = new LinkedHashMap<>();
        for (BuildDiff.Change<BundlePackage> change :
                context.build().diffFrom(base).packages()) {
            change.head()
                    .filter(added -> !known.contains(added.name()) && !added.isWorkspace())
                    .filter(added -> context.ruleConfig().allow().stream()
                            .noneMatch(allowed -> Names.fitsPackage(allowed, added.name())))
                    .ifPresent(added -> byCause.computeIfAbsent(change.cause(), unused -> new ArrayList<>())
                            .add(added));
        }
        byCause.forEach((cause, packages) -> {
            ReportData data = ReportData.of(Phrases.list(packages.stream().map(BundlePackage::label))
                            + (packages.size() == 1 ? " is" : " are") + " new in this build"
                            + cause.map(edge -> ", through the import of " + edge.request() + " at " + edge.location())
                                    .orElse("")
                            + ".")
                    .withIdentity(
                            packages.stream().map(BundlePackage::name).sorted().toArray(String[]::new))
                    .withSavings(
                            Size.sum(packages.stream().map(BundlePackage::size).toList()))
                    .withSuggestion(
                            "Use a package that already ships; or, once it is agreed, add it to this rule's allow option.");
            context.report(cause.map(data::at).orElse(data));
        });
    }
}
