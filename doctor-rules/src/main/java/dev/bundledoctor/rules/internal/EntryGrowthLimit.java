package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Load;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.CheckEndContext;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rules.internal.support.Allowance;
import dev.bundledoctor.rules.internal.support.Breaches;
import dev.bundledoctor.rules.internal.support.BuildFilter;
import dev.bundledoctor.rules.internal.support.GrowthFinding;
import dev.bundledoctor.rules.internal.support.Ignores;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Limits how much an entry may grow over the base build.
 *
 * <h2>What it does</h2>
 *
 * <p>Compares each entry with the same entry in the {@code --base} build, and names the import in your code that caused
 * the growth. You can limit the growth of what the entry loads at the start, of what it can load later, and of both
 * together. Each limit is a size or a percentage.
 *
 * <p>An entry that was only renamed is still compared. An entry that is not in the base build cannot be compared, so it
 * gets a note instead; use {@code entry-size-limit} to limit it. If you accept growth in a baseline, it is accepted
 * only in comparisons with that same base build.
 *
 * <p>If very many limits are exceeded, all are reported, but only the findings with the most growth name an import. At
 * least ten findings do so, and more in a smaller build.
 *
 * <h2>Why it matters</h2>
 *
 * <p>A fixed budget fails whichever change happens to cross it, however small that change is. This rule fails the
 * change that adds the weight.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "entry-growth-limit": ["error", { "maxInitialGrowth": "5%", "maxTotalGrowth": "50 kB", "measure": "gzip" }]
 * </pre>
 */
public final class EntryGrowthLimit implements Rule<EntryGrowthLimit.Config> {

    /**
     * The options.
     *
     * @param maxInitialGrowth The most growth allowed in what an entry loads at the start.
     * @param maxAsyncGrowth The most growth allowed in what an entry can load later.
     * @param maxTotalGrowth The most growth allowed in everything that an entry loads, at the start and later.
     * @param measure Which size is counted: the source code, the emitted files ({@code parsed}), or those files
     *     compressed.
     * @param ignore Entries that are not checked.
     * @param builds The names of the compilers to check. If the list is empty, all that build for browsers are checked.
     */
    public record Config(
            Optional<Allowance> maxInitialGrowth,
            Optional<Allowance> maxAsyncGrowth,
            Optional<Allowance> maxTotalGrowth,
            Measure measure,
            List<Glob> ignore,
            List<Glob> builds) {
        public Config {
            Stream.of(maxInitialGrowth, maxAsyncGrowth, maxTotalGrowth)
                    .flatMap(Optional::stream)
                    .forEach(GrowthFinding::validate);
        }

        Optional<Allowance> limit(Load load) {
            return switch (load) {
                case INITIAL -> maxInitialGrowth;
                case ASYNC -> maxAsyncGrowth;
                case TOTAL -> maxTotalGrowth;
            };
        }
    }

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of(
                        "entry-growth-limit",
                        Category.BUNDLE,
                        new Config(
                                Optional.empty(),
                                Optional.empty(),
                                Optional.empty(),
                                Measure.PARSED,
                                List.of(),
                                List.of()))
                .withSeverity(Severity.IGNORE);
    }

    @Override
    public void check(RuleContext<Config> context) {
        Config config = context.ruleConfig();
        if (Stream.of(Load.values()).allMatch(load -> config.limit(load).isEmpty())) {
            context.skip("It has no limit. Set an option such as maxInitialGrowth.");
            return;
        }
        if (!new BuildFilter(config.builds()).budgets(context)) {
            return;
        }
        BuildDiff diff = context.build().diffFrom(context.requireBase());

        List<Entry> entries = context.chunkGraph().entries();
        Ignores ignores = new Ignores(context, config.ignore());
        Breaches breaches = new Breaches();
        for (Entry entry : entries) {
            Entry before = diff.earlier(entry).orElse(null);
            if (ignores.hasName(entry.name())) {
                continue;
            }
            if (before == null) {
                context.note("The base has no entry " + entry.name() + ", so it is not compared.");
            } else {
                Stream.of(Load.values())
                        .forEach(load -> config.limit(load)
                                .flatMap(limit -> check(context, diff, before, entry, load, limit))
                                .ifPresent(breaches::add));
            }
        }
        breaches.report(context);
        if (entries.isEmpty() && !context.chunkGraph().assets().isEmpty()) {
            context.skip("The build has no entries.");
        } else if (!entries.isEmpty()
                && entries.stream().noneMatch(entry -> diff.earlier(entry).isPresent())) {
            context.skip("The base shares no entry with this build. Is it of the same project?");
        }
        ignores.noteUnused();
    }

    @Override
    public void onCheckEnd(CheckEndContext<Config> context) {
        new BuildFilter(context.ruleConfig().builds()).requireAny(context.result());
    }

    private static Optional<Breaches.Breach> check(
            RuleContext<Config> context, BuildDiff diff, Entry before, Entry entry, Load load, Allowance limit) {
        return new GrowthFinding(
                        before.size(load),
                        entry.size(load),
                        limit,
                        context.ruleConfig().measure())
                .of(
                        "The " + load + " load of " + entry.name(),
                        () -> diff.growth(entry, load),
                        entry.name(),
                        load.toString());
    }
}
