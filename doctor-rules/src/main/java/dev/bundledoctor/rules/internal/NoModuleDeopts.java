package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Ignores;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds modules that the bundler could not concatenate or shake.
 *
 * <h2>What it does</h2>
 *
 * <p>When webpack or Rspack gives up on optimizing a module, it records the reason, which is called a bailout. This
 * rule reports a module of yours in the build whose own code causes a bailout: the module is not an ES module, it uses
 * {@code eval} or {@code module}, or the bundler cannot follow its CommonJS exports. A bailout that is caused only by
 * where the module is used is not reported.
 *
 * <p>The rule needs webpack's or Rspack's stats, with the field {@code optimizationBailout}.
 *
 * <h2>Why it matters</h2>
 *
 * <p>The bundler keeps such a module in a wrapper function of its own, and cannot remove its unused exports.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "no-module-deopts": ["warn", { "include": ["node_modules/&#64;our-scope/"] }]
 * </pre>
 */
public final class NoModuleDeopts implements Rule<NoModuleDeopts.Config> {
    private static final Pattern OWN_FAULT = Pattern.compile(
            "(?s)(?:ModuleConcatenation bailout: )?(Module is not (an ECMAScript module|in strict mode).*|Module uses .*|(List of module exports is dynamic|Reexports in this module).*|CommonJS bailout.*)");

    /**
     * The options.
     *
     * @param ignore Modules that are not reported. Each entry is a pattern or a part of a path.
     * @param include Third-party modules to check as well, written in the same way as {@code ignore}.
     */
    public record Config(List<Glob> ignore, List<Glob> include) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("no-module-deopts", Category.BUNDLE, new Config(List.of(), List.of()))
                .withSeverity(Severity.IGNORE)
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        List<BundleModule> modules = context.moduleGraph().modules();

        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());
        Ignores included = new Ignores(context, context.ruleConfig().include());
        for (BundleModule module : modules) {
            // Asked of every module, so that stats with no bailouts are missing data even where none is checked.
            List<String> bailouts = module.bailouts();
            if (!module.isShipped()
                    || !Graphs.isScript(module)
                    || !(module.isOwnCode() || included.hasPath(module.path()))) {
                continue;
            }
            List<String> faults = bailouts.stream()
                    .map(OWN_FAULT::matcher)
                    .filter(Matcher::matches)
                    .map(found -> found.group(1))
                    .distinct()
                    .toList();
            if (!faults.isEmpty() && !ignores.hasPath(module.path())) {
                context.report(ReportData.of(module.path() + " cannot be optimized: " + String.join("; ", faults) + ".")
                        .at(Location.of(module.path()))
                        .withIdentity(module.portablePath())
                        .withSuggestion("Write it as an ES module with static exports, and without eval or module."));
            }
        }
        ignores.noteUnused();
    }
}
