package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Load;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.CheckEndContext;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rules.internal.advice.BudgetAdvice;
import dev.bundledoctor.rules.internal.support.Breaches;
import dev.bundledoctor.rules.internal.support.BuildFilter;
import dev.bundledoctor.rules.internal.support.Graphs;
import dev.bundledoctor.rules.internal.support.Phrases;
import dev.bundledoctor.rules.internal.support.TimeSpan;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Keeps each entry within a budget of bytes or download time.
 *
 * <h2>What it does</h2>
 *
 * <p>Checks the size of each entry's scripts and styles. You can limit what the entry loads at the start, what it can
 * load later, and both together.
 *
 * <p>A download time is the size, counted as {@code measure} says, divided by the speed of the {@code network}. Latency
 * is not included. The speeds are 400 kbit/s for {@code slow-3g}, 1,440 kbit/s for {@code fast-3g} and 8,100 kbit/s for
 * {@code fast-4g}.
 *
 * <p>A finding names the imports that cost the most. If very many limits are exceeded, all are reported, but only the
 * findings that are furthest over their limit name imports. At least ten findings do so, and more in a smaller build.
 * If a manual chunk or a single style sheet would keep an import's code in the initial load, the finding says so, and
 * does not advise deferring that import alone.
 *
 * <p>A budget that cannot be checked does not count as passed. The rule is reported as skipped if you have set no
 * limit, or if a pattern in {@code entries} matches no entry.
 *
 * <h2>Why it matters</h2>
 *
 * <p>What an entry loads at the start decides how long a first-time visitor waits.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "entry-size-limit": ["error", {
 *   "maxInitialSize": "170 kB", "measure": "gzip",
 *   "entries": { "admin*": { "maxInitialSize": "400 kB" } }
 * }]
 * </pre>
 */
public final class EntrySizeLimit implements Rule<EntrySizeLimit.Config> {
    private static final int COSTLIEST_SHOWN = 3;

    /** A connection's speed. */
    public enum Network {
        SLOW_3G(400),
        FAST_3G(1440),
        FAST_4G(8100);

        private final int bitsPerMillisecond;

        Network(int bitsPerMillisecond) {
            this.bitsPerMillisecond = bitsPerMillisecond;
        }
    }

    /** The limits of some entries. */
    public record Limits(
            Optional<ByteSize> maxInitialSize,
            Optional<ByteSize> maxAsyncSize,
            Optional<ByteSize> maxTotalSize,
            Optional<TimeSpan> maxInitialDownloadTime,
            Optional<TimeSpan> maxAsyncDownloadTime,
            Optional<TimeSpan> maxTotalDownloadTime) {}

    /**
     * The options.
     *
     * @param maxInitialSize The most that an entry may load at the start.
     * @param maxAsyncSize The most that an entry may load later.
     * @param maxTotalSize The most that an entry may load in all, at the start and later.
     * @param maxInitialDownloadTime The longest download time for what an entry loads at the start.
     * @param maxAsyncDownloadTime The longest download time for what an entry can load later.
     * @param maxTotalDownloadTime The longest download time for everything that an entry loads.
     * @param entries Any of the six limits above, for the entries whose names match a pattern. If several matching
     *     patterns set the same limit, the last one applies.
     * @param measure Which size is counted: the source code, the emitted files ({@code parsed}), or those files
     *     compressed.
     * @param network The connection that download times are calculated for.
     * @param builds The names of the compilers to check. If the list is empty, all that build for browsers are checked.
     */
    public record Config(
            Optional<ByteSize> maxInitialSize,
            Optional<ByteSize> maxAsyncSize,
            Optional<ByteSize> maxTotalSize,
            Optional<TimeSpan> maxInitialDownloadTime,
            Optional<TimeSpan> maxAsyncDownloadTime,
            Optional<TimeSpan> maxTotalDownloadTime,
            Map<Glob, Limits> entries,
            Measure measure,
            Network network,
            List<Glob> builds) {

        /** Returns the limit on one load of an entry, for the report to draw. */
        public Optional<ByteSize> sizeLimit(Build build, Entry entry, Load load) {
            Optional<ByteSize> limit = switch (load) {
                case INITIAL -> limit(entry, Limits::maxInitialSize);
                case ASYNC -> limit(entry, Limits::maxAsyncSize);
                case TOTAL -> limit(entry, Limits::maxTotalSize);
            };
            return limit.filter(found -> new BuildFilter(builds).budgets(build));
        }

        <T> Optional<T> limit(Entry entry, Function<Limits, Optional<T>> which) {
            Optional<T> limit = which.apply(new Limits(
                    maxInitialSize,
                    maxAsyncSize,
                    maxTotalSize,
                    maxInitialDownloadTime,
                    maxAsyncDownloadTime,
                    maxTotalDownloadTime));
            for (Map.Entry<Glob, Limits> some : entries.entrySet()) {
                limit = some.getKey().matches(entry.name())
                                && which.apply(some.getValue()).isPresent()
                        ? which.apply(some.getValue())
                        : limit;
            }
            return limit;
        }
    }

    @Override
    public RuleMeta<Config> meta() {
        Config none = new Config(
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Map.of(),
                Measure.PARSED,
                Network.FAST_3G,
                List.of());
        return RuleMeta.of("entry-size-limit", Category.BUNDLE, none).withSeverity(Severity.IGNORE);
    }

    @Override
    public void check(RuleContext<Config> context) {
        Config config = context.ruleConfig();
        if (!new BuildFilter(config.builds()).budgets(context)) {
            return;
        }
        List<Entry> entries = context.chunkGraph().entries();
        boolean hasLimit = entries.isEmpty() && context.chunkGraph().assets().isEmpty();
        Breaches breaches = new Breaches();
        for (Entry entry : entries) {
            hasLimit |= check(
                    context,
                    breaches,
                    entry,
                    Load.INITIAL,
                    config.limit(entry, Limits::maxInitialSize),
                    config.limit(entry, Limits::maxInitialDownloadTime));
            hasLimit |= check(
                    context,
                    breaches,
                    entry,
                    Load.ASYNC,
                    config.limit(entry, Limits::maxAsyncSize),
                    config.limit(entry, Limits::maxAsyncDownloadTime));
            hasLimit |= check(
                    context,
                    breaches,
                    entry,
                    Load.TOTAL,
                    config.limit(entry, Limits::maxTotalSize),
                    config.limit(entry, Limits::maxTotalDownloadTime));
        }
        breaches.report(context);
        config.entries()
                .keySet()
                .forEach(name -> context.requireFit(
                        name.toString(),
                        entries.stream().anyMatch(entry -> name.matches(entry.name())),
                        () -> "No entry fits " + name + ". The entries are "
                                + Phrases.list(entries.stream().map(Entry::name)) + "."));
        if (!hasLimit
                && config.entries().keySet().stream()
                        .allMatch(name -> entries.stream().anyMatch(entry -> name.matches(entry.name())))) {
            context.skip(
                    entries.isEmpty()
                            ? "The build has no entries."
                            : "It has no limit. Set an option such as maxInitialSize.");
        }
    }

    @Override
    public void onCheckEnd(CheckEndContext<Config> context) {
        new BuildFilter(context.ruleConfig().builds()).requireAny(context.result());
    }

    /** Returns whether there was a limit to check. */
    private static boolean check(
            RuleContext<Config> context,
            Breaches breaches,
            Entry entry,
            Load load,
            Optional<ByteSize> maxSize,
            Optional<TimeSpan> maxTime) {
        if (maxSize.isEmpty() && maxTime.isEmpty()) {
            return false;
        }
        Config config = context.ruleConfig();
        long bytes = entry.size(load).require(config.measure());
        TimeSpan time = new TimeSpan(Math.round(bytes * 8.0 / config.network().bitsPerMillisecond));
        String subject = "The " + load + " load of " + entry.name();
        BiConsumer<ReportData, Double> add = (data, timesLimit) ->
                breaches.add(new Breaches.Breach(0, timesLimit, data, () -> advise(data, context, entry, load)));
        if (maxSize.isPresent() && bytes > maxSize.get().bytes()) {
            ReportData data =
                    ReportData.of(subject + " is " + Phrases.overLimit(bytes, maxSize.get(), config.measure()) + ".");
            add.accept(
                    data.withIdentity(entry.name(), load.toString()).withAmount(bytes),
                    bytes / (maxSize.get().bytes() + 1.0));
        }
        if (maxTime.isPresent() && time.millis() > maxTime.get().millis()) {
            String network = config.network().name().toLowerCase(Locale.ROOT).replace('_', '-');
            ReportData data = ReportData.of(
                    subject + " takes " + time + " on " + network + "; the limit is " + maxTime.get() + ".");
            add.accept(
                    data.withIdentity(entry.name(), load.toString(), "time").withAmount(time.millis()),
                    time.millis() / (maxTime.get().millis() + 1.0));
        }
        return true;
    }

    private static ReportData advise(ReportData finding, RuleContext<Config> context, Entry entry, Load load) {
        List<Dependency> imports = Graphs.removableImports(context);

        Set<Chunk> chunks = imports.isEmpty() ? Set.of() : new HashSet<>(entry.chunks(load));
        List<Dependency> inLoad = imports.stream()
                .filter(edge -> load == Load.INITIAL
                        || edge.liveTargets().stream()
                                .anyMatch(target -> !Collections.disjoint(target.chunks(), chunks)))
                .toList();
        List<Dependency> promising = Graphs.promising(
                inLoad, module -> load != Load.INITIAL || !Collections.disjoint(module.chunks(), chunks));
        Stream<Dependency> inFirstLoad = imports.stream()
                .filter(edge -> load == Load.INITIAL
                        && !Collections.disjoint(edge.from().chunks(), chunks));
        BudgetAdvice advice = new BudgetAdvice(
                load == Load.INITIAL ? Optional.of(saving -> saving.holdsIn(entry)) : Optional.empty(),
                edge -> load == Load.INITIAL ? edge.retainedSize(entry) : edge.retainedSize(),
                saving -> saving.initialSize(entry),
                Size::toString);
        return advice.addTo(finding, context.build(), promising.stream(), inFirstLoad, COSTLIEST_SHOWN);
    }
}
