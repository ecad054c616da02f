package dev.bundledoctor.rules.internal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.CheckEndContext;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rules.internal.support.BuildFilter;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.ModulePattern;
import dev.bundledoctor.rules.internal.support.Restriction;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Keeps the files that you forbid out of the build.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports the modules in the build whose path matches an entry of the option {@code modules}. Matching modules of
 * the same package are combined into one finding.
 *
 * <p>An entry is either a pattern, or an object that has the pattern as its {@code name}. The object can add
 * {@code instead}, which says what to use instead, or {@code reason}, which says why the files are forbidden.
 *
 * <p>A pattern starts at the project's root, or at a package's name as in {@code lodash/fp/**}. A folder matches
 * everything in it. A name without a slash, such as {@code __mocks__}, matches at any depth. If a pattern starts with a
 * folder that the project does not have, it gets a note.
 *
 * <h2>Why it matters</h2>
 *
 * <p>Server code, mocks and fixtures do not belong in a browser's bundle.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "restricted-modules": ["error", {
 *   "modules": ["**&#47;__mocks__/**", { "name": "src/server/**", "reason": "it holds secrets" }]
 * }]
 * </pre>
 */
public final class RestrictedModules implements Rule<RestrictedModules.Config> {
    /**
     * The options.
     *
     * @param modules The files that are forbidden.
     * @param onlyNew Whether to accept forbidden modules that the base build already ships.
     * @param builds The names of the compilers to check. If the list is empty, all are checked.
     */
    public record Config(List<Restriction> modules, boolean onlyNew, List<Glob> builds) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("restricted-modules", Category.BUNDLE, new Config(List.of(), false, List.of()))
                .withSeverity(Severity.IGNORE);
    }

    @Override
    public void check(RuleContext<Config> context) {
        Config config = context.ruleConfig();
        if (config.modules().isEmpty()) {
            context.skip("It forbids nothing. Set its option modules.");
        }
        if (!new BuildFilter(config.builds()).restricts(context.build())) {
            return;
        }
        Set<String> accepted = config.onlyNew()
                ? Graphs.shipped(context.requireBase())
                        .map(BundleModule::portablePath)
                        .collect(toSet())
                : Set.of();
        Graphs.noteUnseenScripts(context);
        Set<BundleModule> reported = new HashSet<>();
        for (Restriction restriction : config.modules()) {
            ModulePattern pattern = new ModulePattern(restriction.name(), context.build());
            context.expectFit(
                    restriction.name(),
                    !pattern.leadsNowhere(context.build())
                            || context.moduleGraph().modules().stream().anyMatch(pattern::fits),
                    () -> "The project has no " + restriction.name()
                            + ", so that forbids nothing. Paths start at the root.");
            Map<String, List<BundleModule>> byOwner = Graphs.shipped(context.build())
                    .filter(pattern::fits)
                    .filter(module -> !accepted.contains(module.portablePath()) && reported.add(module))
                    .collect(groupingBy(Graphs::ownerName, TreeMap::new, Collectors.toList()));
            byOwner.forEach((owner, modules) -> {
                String more = modules.size() > 1 ? ", with " + (modules.size() - 1) + " more of " + owner + "," : "";
                ReportData data = restriction
                        .report(modules.get(0).path() + more)
                        .withIdentity(restriction.name(), owner)
                        .withAmount(modules.size())
                        .withInstances(Graphs.importers(modules));
                context.report(Graphs.blame(
                        data.withSavings(context.moduleGraph()
                                .savingWithout(modules, List.of())
                                .size()),
                        modules.get(0)));
            });
        }
    }

    @Override
    public void onCheckEnd(CheckEndContext<Config> context) {
        new BuildFilter(context.ruleConfig().builds()).requireAny(context.result());
    }
}
