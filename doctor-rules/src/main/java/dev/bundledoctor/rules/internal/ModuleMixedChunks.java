package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.BundlerTrait;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rules.internal.advice.Remedy;
import dev.bundledoctor.rules.internal.advice.Signal;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds modules that are in both an initial and an async chunk.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports a module that is emitted both in a chunk that loads at the start and in a chunk that loads lazily. This
 * happens when one entry loads the module at the start and another entry loads it lazily. Modules that are repeated in
 * the same set of chunks are combined into one finding. The chunks of workers do not count.
 *
 * <p>Until you set this rule yourself, it does not report a repeat of less than 500 bytes, and it reports nothing when
 * a framework such as Next.js decides how the chunks are split.
 *
 * <h2>Why it matters</h2>
 *
 * <p>The code is emitted twice, and someone who visits both pages downloads both copies.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "module-mixed-chunks": ["warn", { "ignore": ["src/tiny-helpers/"] }]
 * </pre>
 */
public final class ModuleMixedChunks implements Rule<ModuleMixedChunks.Config> {
    /**
     * The options.
     *
     * @param ignore Modules that may be repeated. Each entry is a pattern or a part of a path.
     */
    public record Config(List<Glob> ignore) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("module-mixed-chunks", Category.BUNDLE, new Config(List.of()))
                .withCode("E1006")
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        if (!Signal.mayBlameChunking(context)) {
            return;
        }
        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());
        Set<Chunk> workers = Graphs.workerChunks(context);
        Map<List<Chunk>, List<BundleModule>> mixedIn = new LinkedHashMap<>();
        for (BundleModule module : context.moduleGraph().modules()) {
            if (module.chunks().size() < 2) {
                continue;
            }
            List<Chunk> chunks = module.chunks().stream()
                    .filter(chunk -> !workers.contains(chunk))
                    .toList();
            // esbuild repeats a lazy chunk's CSS in its entry's style sheet, whatever the user does.
            boolean isFixable = Graphs.isScript(module)
                    || (module.kind() == BundleModule.Kind.FILE
                            && !context.build().traits().contains(BundlerTrait.REPEATS_LAZY_STYLES));
            if (chunks.stream().map(Chunk::isInitial).distinct().count() == 2
                    && isFixable
                    && !Graphs.isFederationRuntime(module)
                    && !ignores.hasPath(module.path())) {
                mixedIn.computeIfAbsent(chunks, unused -> new ArrayList<>()).add(module);
            }
        }
        mixedIn.forEach((chunks, modules) -> {
            modules.sort(Comparator.comparing(module -> !module.isOwnCode()));
            List<String> names =
                    modules.stream().map(Graphs::ownerName).distinct().toList();
            ReportData data = ReportData.of(Phrases.list(names.stream()) + (names.size() == 1 ? " is" : " are")
                            + " in the initial chunk "
                            + Phrases.chunks(
                                    chunks.stream().filter(Chunk::isInitial).toList())
                            + " and again in the async chunk "
                            + Phrases.chunks(chunks.stream()
                                    .filter(chunk -> !chunk.isInitial())
                                    .toList()) + ".")
                    .withIdentity(names.toArray(String[]::new))
                    .withSavings(Graphs.spareCopies(modules))
                    .withSuggestion(Remedy.SHARE_CHUNKS.wordedFor(context.build()));
            if (Signal.matters(context, Graphs.spareCopies(modules))) {
                context.report(Graphs.blame(data, modules.get(0)));
            }
        });
        ignores.noteUnused();
    }
}
