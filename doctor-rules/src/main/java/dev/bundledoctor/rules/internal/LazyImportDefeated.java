package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Hold;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rules.internal.advice.Holds;
import dev.bundledoctor.rules.internal.advice.Signal;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds an {@code import()} whose target is in the initial load anyway.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports an {@code import()} in your code that defers nothing, because every entry that reaches the call has
 * already loaded the imported module at the start.
 *
 * <p>The finding points at the static import that put the module into the initial load. The reported saving is the code
 * that would leave the entry's initial load without that import. If no static import is to blame, the finding points at
 * the {@code import()} itself.
 *
 * <p>A manual chunk or a single style sheet can keep the code in the initial load even without the static import. The
 * finding then names it and the setting to change, and the saving leaves that code out or is marked as the most that can
 * go.
 *
 * <h2>Why it matters</h2>
 *
 * <p>The code looks split, but every visitor downloads it up front.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * import { format } from './editor.js';       // reported
 * const open = () => import('./editor.js');
 * </pre>
 */
public final class LazyImportDefeated implements Rule<LazyImportDefeated.Config> {
    /** A bundler does well to join less than this to the first load. */
    private static final int LEAST_JOINED_BYTES = 10_000;

    /**
     * The options.
     *
     * @param ignore Lazily imported modules that are not reported. Each entry is a pattern or a part of a path.
     */
    public record Config(List<Glob> ignore) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("lazy-import-defeated", Category.BUNDLE, new Config(List.of()))
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());
        Set<BundleModule> reported = new HashSet<>();
        for (Dependency lazy : Graphs.ownImports(context)) {
            BundleModule target = lazy.to();
            if (lazy.kind() != Dependency.Kind.DYNAMIC_IMPORT
                    || !lazy.isActive()
                    || target.kind() != BundleModule.Kind.FILE
                    || target.chunks().stream().noneMatch(Chunk::isInitial)
                    || reported.contains(target)) {
                continue;
            }
            List<Entry> entries = context.chunkGraph().entries().stream()
                    .filter(entry -> lazy.from().importChain(entry).isPresent())
                    .toList();
            boolean isDefeated = !entries.isEmpty()
                    && entries.stream()
                            .noneMatch(entry -> Collections.disjoint(entry.initialChunks(), target.chunks()));
            boolean runsInWorker = isDefeated
                    && !Collections.disjoint(
                            Graphs.workerChunks(context), lazy.from().chunks());
            if (isDefeated && !runsInWorker && !ignores.hasPath(target.path())) {
                reported.add(target);
                describe(context, lazy, entries.get(0))
                        .ifPresent(data -> context.report(data.withIdentity(target.portablePath())));
            }
        }
        ignores.noteUnused();
    }

    /** Returns the finding, unless too little is at stake. */
    private static Optional<ReportData> describe(RuleContext<Config> context, Dependency lazy, Entry entry) {
        List<Dependency> statics = lazy.to().causes().stream()
                .filter(edge -> !edge.kind().isLazy()
                        && (!edge.from().isShipped()
                                || !Collections.disjoint(edge.from().chunks(), entry.initialChunks())))
                .toList();
        String problem = "The import() of " + lazy.request() + " at " + lazy.location() + " defers nothing: ";
        if (statics.isEmpty()) {
            boolean matters = context.isConfigured()
                    || (Signal.mayBlameChunking(context)
                            && lazy.to().roughRetainedSize().rank() >= LEAST_JOINED_BYTES);
            return Optional.of(ReportData.of(problem + "the bundler puts its target into the initial load of "
                                    + entry.name() + ".")
                            .at(lazy)
                            .withSuggestion(
                                    "Turn code splitting on, and keep manual chunks, such as one vendor chunk for all, from taking it. It is in "
                                            + Phrases.chunks(lazy.to().chunks()) + "."))
                    .filter(unused -> matters);
        }
        Saving saving = context.moduleGraph().savingWithout(List.of(), statics);
        Optional<Hold> hold = Holds.largest(saving.holdsIn(entry));
        ReportData data = ReportData.of(problem + statics.get(0).location()
                        + " already puts it into the initial load of " + entry.name() + ".")
                .withSavings(saving.initialSize(entry))
                .withPageSavings(saving::sizeOn)
                .withSuggestion("Make the static import lazy too, or move what it needs into a module of its own."
                        + hold.map(held -> " " + Holds.advice(held, context.build()))
                                .orElse(""));
        return Optional.of(Graphs.at(data, statics.get(0), statics))
                .filter(unused -> hold.isPresent() || Signal.matters(context, saving.initialSize(entry)));
    }
}
