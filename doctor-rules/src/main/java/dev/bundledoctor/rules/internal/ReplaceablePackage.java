package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rules.internal.advice.OwnScript;
import dev.bundledoctor.rules.internal.advice.Replacements;
import dev.bundledoctor.rules.internal.advice.Wins;
import dev.bundledoctor.rules.internal.support.Ignores;
import java.util.List;
import java.util.Optional;

/**
 * Finds packages that you can replace with a browser feature or a much lighter package.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports a replaceable package if your own code imports it and no library does. The reported saving is the code
 * that would leave the build with the package, minus the size of its replacement.
 *
 * <p>The list of browser features that replace packages comes from the module-replacements project. A feature is
 * suggested only if the browsers that you target have it.
 *
 * <h2>Why it matters</h2>
 *
 * <p>These packages were written before browsers could do the same job, and most of them cannot be tree-shaken.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "replaceable-package": ["warn", { "ignore": ["axios"] }]
 * </pre>
 */
public final class ReplaceablePackage implements Rule<ReplaceablePackage.Config> {
    /**
     * The options.
     *
     * @param ignore Packages that you mean to keep.
     * @param minSize A package is reported only if replacing it saves at least this much.
     */
    public record Config(List<Glob> ignore, ByteSize minSize) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("replaceable-package", Category.BUNDLE, new Config(List.of(), new ByteSize(10_000)))
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());
        Replacements replacements = new Replacements(context.build());
        for (BundlePackage library : context.packageGraph().packages()) {
            replacements
                    .of(library.name())
                    .filter(replacement -> !library.isWorkspace() && Wins.isOnlyTheirs(context.build(), library))
                    .flatMap(replacement -> describe(context.build(), library, replacement))
                    .filter(data ->
                            Wins.bytesOf(data) >= context.ruleConfig().minSize().bytes()
                                    && !ignores.hasName(library.name()))
                    .ifPresent(context::report);
        }
        ignores.noteUnused();
    }

    private static Optional<ReportData> describe(
            Build build, BundlePackage library, Replacements.Replacement replacement) {
        List<OwnScript.Use> uses = OwnScript.usesOf(build, library.name());
        ReportData data = ReportData.of(library.label()
                        + (replacement.bytes() > 0
                                ? " has a much lighter replacement."
                                : " does what browsers now do themselves."))
                .withIdentity(library.name())
                .withInstances(uses.stream().map(use -> use.location().path()).toList())
                .withSuggestion(replacement.advice());
        return Optional.of(uses)
                .filter(all -> !all.isEmpty())
                .map(all -> Wins.share(
                        OwnScript.at(data, all),
                        build,
                        library.modules(),
                        bytes -> 1 - replacement.bytes() / (double) Math.max(1, bytes)));
    }
}
