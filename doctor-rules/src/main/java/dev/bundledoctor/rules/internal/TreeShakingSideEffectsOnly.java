package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.List;
import java.util.Optional;

/**
 * Finds modules that ship only for their side effects.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports a script of yours that is imported and is in the build, although none of its exports are used. Styles are
 * not checked, and files in {@code node_modules} are checked only if you list them in {@code include}. A module that an
 * {@code export … from} line pulls in is left to the rule {@code barrel-file}.
 *
 * <p>Until you set this rule yourself, it accepts a bare import, such as {@code import './setup.js'}, if the script
 * looks as though it is meant to set something up. That is a script that imports other modules, uses {@code document},
 * or has a word such as {@code setup} or {@code polyfill} in its path.
 *
 * <h2>Why it matters</h2>
 *
 * <p>A polyfill is meant to ship only for its side effects. Any other such module is usually there because of a
 * leftover import, or because the bundler cannot prove that it has no side effects.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "tree-shaking-side-effects-only": ["warn", { "ignore": ["src/polyfills.js"] }]
 * </pre>
 */
public final class TreeShakingSideEffectsOnly implements Rule<TreeShakingSideEffectsOnly.Config> {
    /**
     * The options.
     *
     * @param ignore Modules that are not reported. Each entry is a pattern or a part of a path.
     * @param include Third-party modules to check as well, written in the same way as {@code ignore}.
     */
    public record Config(List<Glob> ignore, List<Glob> include) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("tree-shaking-side-effects-only", Category.BUNDLE, new Config(List.of(), List.of()))
                .withCode("E1007")
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());
        Ignores included = new Ignores(context, context.ruleConfig().include());
        for (BundleModule module : context.moduleGraph().modules()) {
            boolean isChecked = module.isShipped() && (module.isOwnCode() || included.hasPath(module.path()));
            if (!isChecked || !Graphs.isScript(module) || module.key().contains("type=style")) {
                continue;
            }
            List<Dependency> importers = Graphs.liveImporters(module);
            boolean isUnused = !importers.isEmpty() && importers.stream().allMatch(edge -> takesNothing(context, edge));
            if (isUnused
                    && (context.isConfigured() || !isMeantToRun(module))
                    && !module.importChain().isEmpty()
                    && !ignores.hasPath(module.path())) {
                ReportData data = ReportData.of(
                                module.path() + " ships only for its side effects: nothing that it exports is used.")
                        .withIdentity(module.path())
                        .withSavings(module.retainedSize())
                        .withSuggestion(
                                "If the effects are not needed, remove the import. If they are, add the file to this rule's ignore option.");
                context.report(Graphs.at(data, importers.get(0), importers));
            }
        }
        ignores.noteUnused();
    }

    /** A module that is imported bare and sets something up is there for its effects, and the user knows. */
    private static boolean isMeantToRun(BundleModule module) {
        boolean setsUp = !module.dependencies().isEmpty()
                || module.source()
                        .filter(text -> text.content().contains("document."))
                        .isPresent()
                || module.path().matches("(?i).*(polyfill|shim|setup|init|register|bootstrap|config|plugin).*");
        return Graphs.liveImporters(module).stream()
                        .noneMatch(edge -> edge.from().isOwnCode())
                || (setsUp
                        && Graphs.liveImporters(module).stream()
                                .allMatch(edge ->
                                        edge.importedNames().orElse(List.of()).isEmpty()));
    }

    private static boolean takesNothing(RuleContext<Config> context, Dependency edge) {
        if (edge.kind() != Dependency.Kind.IMPORT) {
            return false;
        }
        Optional<Boolean> uses = edge.usesExports();
        if (uses.isEmpty() && edge.from().source().isEmpty()) {
            context.skip(Phrases.NO_SOURCES);
        }
        return !uses.orElse(true);
    }
}
