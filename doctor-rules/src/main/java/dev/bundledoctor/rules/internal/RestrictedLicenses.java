package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Licenses;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.List;
import java.util.Optional;

/**
 * Forbids shipping code under some licences.
 *
 * <h2>What it does</h2>
 *
 * <p>Checks the licence that each package in the build declares against your {@code allow} and {@code deny} lists. Your
 * workspace packages are not checked. The licence is read as an SPDX expression:
 *
 * <ul>
 *   <li>For {@code MIT OR GPL-3.0}, it is enough that one of the two licences is acceptable.
 *   <li>For {@code MIT AND GPL-3.0}, both licences must be acceptable.
 *   <li>For a licence with "or later", it is enough that one of those versions is acceptable.
 *   <li>For a name without a version, such as {@code GPL}, every version must be acceptable.
 * </ul>
 *
 * <p>An entry in your lists may be a pattern, such as {@code GPL-*}, and letter case does not matter. Other spellings,
 * such as {@code GPLv3} and {@code Apache 2}, count as their SPDX ids, both in your lists and in a package's
 * declaration.
 *
 * <p>If a package declares no licence, or one that the rule does not recognize, it fails an {@code allow} list. If you
 * have only a {@code deny} list, such a package gets a note instead. If a package's {@code package.json} is not
 * available, the rule is skipped.
 *
 * <h2>Why it matters</h2>
 *
 * <p>Shipping a bundle distributes the packages in it, and some licences then place conditions on your own code.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "restricted-licenses": ["error", { "deny": ["GPL-*", "AGPL-*"] }]
 * </pre>
 */
public final class RestrictedLicenses implements Rule<RestrictedLicenses.Config> {
    /**
     * The options.
     *
     * @param allow The only licences that may ship.
     * @param deny Licences that may not ship.
     * @param ignore Packages that you have approved, whatever their licence is.
     */
    public record Config(List<String> allow, List<String> deny, List<Glob> ignore) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("restricted-licenses", Category.BUNDLE, new Config(List.of(), List.of(), List.of()))
                .withSeverity(Severity.IGNORE);
    }

    @Override
    public void check(RuleContext<Config> context) {
        Config config = context.ruleConfig();
        if (config.allow().isEmpty() && config.deny().isEmpty()) {
            context.skip("It forbids nothing. Set allow or deny.");
            return;
        }
        Licenses lists = new Licenses(config.allow(), config.deny());
        lists.strangeEntries()
                .forEach(entry -> context.note(
                        "\"" + entry + "\" is no licence that SPDX knows, so it fits only that very text."));
        Graphs.noteUnseenScripts(context);
        Ignores ignores = new Ignores(context, config.ignore());
        for (BundlePackage shipped : Graphs.shippedPackages(context.build())) {
            Optional<String> license = shipped.license();
            Licenses.Standing standing = license.map(lists::judge).orElse(Licenses.Standing.FORBIDDEN);
            if (shipped.isWorkspace() || standing == Licenses.Standing.PERMITTED || ignores.hasName(shipped.name())) {
                continue;
            }
            if (license.isEmpty() && shipped.manifest().isEmpty()) {
                context.skip(Phrases.NO_MANIFESTS);
            } else if (license.isEmpty() && config.allow().isEmpty()) {
                context.note(shipped.label() + " declares no licence.");
            } else if (standing == Licenses.Standing.UNREADABLE) {
                context.note("The licence of " + shipped.label() + " cannot be told from \"" + license.orElseThrow()
                        + "\". Read it, and once it is cleared add the package to the option ignore.");
            } else {
                String problem = license.map(known -> " is under " + known + ", which is not permitted.")
                        .orElse(" declares no licence, so it is not on the allow list.");
                ReportData data = ReportData.of(shipped.label() + problem)
                        .withIdentity(shipped.name(), license.orElse(""))
                        .withInstances(Graphs.importers(List.of(shipped)))
                        .withSavings(shipped.retainedSize())
                        .withSuggestion(
                                "Remove the import that brings it in; or, once it is cleared, add it to this rule's ignore option.");
                context.report(Graphs.blame(data, shipped));
            }
        }
        ignores.noteUnused();
    }
}
