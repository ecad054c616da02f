package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.js.Js;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rules.internal.advice.BarrelBypass;
import dev.bundledoctor.rules.internal.advice.Signal;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds re-exports that pull in modules none of whose exports are used.
 *
 * <h2>What it does</h2>
 *
 * <p>A barrel file gathers the exports of other modules with {@code export … from} lines. This rule reports a barrel
 * file if those lines keep a module in the build although none of that module's exports are used. It checks your own
 * files, and the files of packages that you import directly. The reported saving is the code that would leave the build
 * without those lines.
 *
 * <p>If the barrel file is yours, {@code doctor fix --unsafe} rewrites the imports of it so that they point straight at
 * the modules they need. The fix is unsafe because the modules that leave the build no longer run, so any side effects
 * they had are lost.
 *
 * <p>The new imports name your files by relative paths, because an alias or a package's {@code exports} may lead to the
 * barrel file alone. There is no edit if an import takes the whole namespace, a name that the barrel file declares itself,
 * or a name whose origin is not certain. The finding then names that import.
 *
 * <h2>Why it matters</h2>
 *
 * <p>A bundler drops an unused re-export only if it knows that the module has no side effects. Otherwise, importing one
 * name from a barrel file ships every module that the file re-exports.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * // index.js: chart.js ships even if only Button is imported, unless it is known to be pure.
 * export * from './button.js';
 * export * from './chart.js';
 * </pre>
 */
public final class BarrelFile implements Rule<BarrelFile.Config> {
    /**
     * The options.
     *
     * @param ignore Barrel files that are not reported. Each entry is a pattern or a part of a path.
     */
    public record Config(List<Glob> ignore) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("barrel-file", Category.BUNDLE, new Config(List.of()))
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());
        Set<BundleModule> imported = new LinkedHashSet<>();
        Graphs.ownImports(context).stream().filter(Dependency::isActive).forEach(edge -> imported.add(edge.to()));
        boolean bundlerTracksUse = context.moduleGraph().modules().stream()
                .anyMatch(module -> module.usedExports().isPresent());
        for (BundleModule barrel : imported) {
            List<Dependency> idle = bundlerTracksUse ? idleByStats(barrel) : idleBySource(context, barrel);
            Saving saving = context.moduleGraph().savingWithout(List.of(), idle);
            if (!idle.isEmpty() && !saving.modules().isEmpty() && !ignores.hasPath(barrel.path())) {
                ReportData data = ReportData.of(barrel.path() + " pulls in "
                                + Phrases.list(idle.stream().map(Dependency::request))
                                + ", none of whose exports are used.")
                        .withIdentity(barrel.portablePath())
                        .withSavings(saving.size())
                        .withPageSavings(saving::sizeOn)
                        .withSuggestion("Import from the module that you need instead of through this file."
                                + (barrel.isOwnCode()
                                        ? " Or, if these have no side effects, say so with `sideEffects` in package.json."
                                        : ""));
                if (Signal.matters(context, saving.size())) {
                    context.report(
                            barrel.isOwnCode()
                                    ? BarrelBypass.addTo(Graphs.at(data, idle.get(0), idle), barrel)
                                    : Graphs.blame(data, barrel));
                }
            }
        }
        ignores.noteUnused();
    }

    private static List<Dependency> idleByStats(BundleModule barrel) {
        return barrel.dependencies().stream()
                .filter(edge -> edge.kind() == Dependency.Kind.REEXPORT
                        && edge.liveTargets().contains(edge.to()))
                .filter(edge -> edge.to().usedExports().filter(List::isEmpty).isPresent())
                .toList();
    }

    /** For a bundler that does not say what is used: the names that importers take, against those that each target gives. */
    private static List<Dependency> idleBySource(RuleContext<Config> context, BundleModule barrel) {
        List<Dependency> live = barrel.dependencies().stream()
                .filter(edge -> edge.isActive() && !edge.kind().isLazy() && Graphs.isScript(edge.to()))
                .toList();
        if (live.isEmpty() || barrel.format() != BundleModule.Format.ESM || isDeclaredPure(barrel)) {
            return List.of();
        }
        if (barrel.source().isEmpty()) {
            context.skip(Phrases.NO_SOURCES);
        }
        Set<String> taken = new HashSet<>();
        Graphs.liveImporters(barrel)
                .forEach(edge -> taken.addAll(edge.importedNames().orElse(List.of("*"))));
        if (taken.contains("*")
                || !barrel.source()
                        .map(Document::content)
                        .orElse("")
                        .matches("(?s).*\\bexport\\s*(\\*|\\{[^}]*}\\s*from).*")) {
            return List.of();
        }
        List<Js.Import> statements = barrel.syntaxTree().map(Js::imports).orElse(List.of());
        return live.stream()
                .filter(edge -> {
                    List<Js.Import> own = statements.stream()
                            .filter(statement -> statement.request().equals(edge.request()))
                            .toList();
                    return !own.isEmpty()
                            && own.stream()
                                    .allMatch(statement -> statement.kind() == Js.Import.Kind.REEXPORT
                                            && givesNone(statement, edge.to(), taken));
                })
                .toList();
    }

    private static boolean isDeclaredPure(BundleModule barrel) {
        return barrel.owner()
                .flatMap(BundlePackage::manifest)
                .map(manifest -> manifest.get("sideEffects"))
                .filter(declared -> !declared.equals(true))
                .isPresent();
    }

    private static boolean givesNone(Js.Import reexport, BundleModule target, Set<String> taken) {
        if (reexport.bindings().stream().noneMatch(binding -> binding.local().equals("*"))) {
            return reexport.bindings().stream().noneMatch(binding -> taken.contains(binding.local()));
        }
        return target.format() == BundleModule.Format.ESM
                && target.syntaxTree().map(Js::exports).stream()
                        .flatMap(List::stream)
                        .noneMatch(export -> export.name().equals("*") || taken.contains(export.name()));
    }
}
