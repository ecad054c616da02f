package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rules.internal.lazy.LazyFindings;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.List;

/**
 * Finds code in a page's first load that the first screen does not need.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports these kinds of import in your code:
 *
 * <ul>
 *   <li>A route of React Router, Vue Router or Angular that other pages load too.
 *   <li>A package or a file that is used only after a visitor acts, as in a click handler.
 *   <li>A component that is closed at first, such as a dialog or a tab.
 *   <li>A React or Angular component that a visit found far below the first screen, such as a map.
 *   <li>An import through a package's index file that keeps other pages' components on this page.
 *   <li>A table that imports every locale, theme or language.
 * </ul>
 *
 * <p>A finding is one decision, with all the imports that have to change for it. Its saving is what the page that gains most
 * would lose from its first load. {@code doctor fix --unsafe} makes the edits. Source maps are enough for the rule, and it finds
 * more after {@code doctor visit}.
 *
 * <h2>Why it matters</h2>
 *
 * <p>Every visitor waits for the whole first load, and in most apps a large part of it is for a click that may never come.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * import { toSheet } from 'sheet-kit'; // reported
 * button.onclick = () => save(toSheet(rows));
 *
 * button.onclick = async () => { // fine
 *   const { toSheet } = await import('sheet-kit');
 *   save(toSheet(rows));
 * };
 * </pre>
 */
public final class LoadLazily implements Rule<LoadLazily.Config> {
    /**
     * The options.
     *
     * @param ignore Packages, imported files or importing files that are not reported. Each entry is a pattern or a part of a path.
     * @param minSize The least that a finding takes off a page, before compression. One with no edit, or for a component below the first screen, must take off three times as much, and any must take off 2% of the page.
     */
    public record Config(List<Glob> ignore, ByteSize minSize) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("load-lazily", Category.BUNDLE, new Config(List.of(), new ByteSize(20_000)))
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());
        if (context.moduleGraph().modules().stream()
                .filter(BundleModule::isOwnCode)
                .noneMatch(module -> module.source().isPresent())) {
            context.skip(Phrases.NO_SOURCES);
            return;
        }

        LazyFindings.of(
                        context.build(),
                        context.ruleConfig().minSize().bytes(),
                        edge -> !ignores.hasPath(edge.to().path(), edge.from().path()))
                .forEach(context::report);
        ignores.noteUnused();
    }
}
