package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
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
import dev.bundledoctor.rules.internal.support.PackageWeights;
import dev.bundledoctor.rules.internal.support.Pages;
import dev.bundledoctor.rules.internal.support.Phrases;
import dev.bundledoctor.rules.internal.support.Unaccounted;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Keeps what a visitor downloads for each page within a budget.
 *
 * <h2>What it does</h2>
 *
 * <p>Checks the size of the scripts and styles that a browser with an empty cache fetches for each route. For a page
 * that is over its limit, the finding names the heaviest packages on the page, and the imports in your code that would
 * save the most if you removed or deferred them. If you pass a {@code --base} build, the finding points at the line
 * that has added the most since that build. If a manual chunk or a single style sheet would keep an import's code on the
 * page, the finding says so, and does not advise deferring that import alone.
 *
 * <p>If very many pages are over their limit, all are reported, but imports are named only for the pages that grew most
 * or are furthest over. At least ten findings do so, and more in a smaller build.
 *
 * <p>A budget that cannot be checked does not count as passed. The rule is reported as skipped if you have set no
 * limit, if a pattern in {@code pages} matches no page, or if some of a page's files are missing. If a page may load
 * more than the built files show, the rule says so in a note. At severity error, the rule also gives no verdict if a page
 * is within its limit only without some files that are unaccounted for, because nothing shows when they are loaded.
 *
 * <h2>Why it matters</h2>
 *
 * <p>A visitor waits for a whole page, and a page loads more than its entry. It also loads the chunks of its route and
 * its layouts.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "page-size-limit": ["error", { "maxInitialSize": "170 kB", "measure": "gzip", "pages": { "/admin/**": "400 kB" } }]
 * </pre>
 */
public final class PageSizeLimit implements Rule<PageSizeLimit.Config> {
    private static final int MOST_SHOWN = 3;

    /**
     * The options.
     *
     * @param maxInitialSize The most that a page may load at the start.
     * @param pages Limits that replace {@code maxInitialSize} for the routes that match a pattern. If several patterns
     *     match a route, the last one applies.
     * @param measure Which size is counted: the source code, the emitted files ({@code parsed}), or those files
     *     compressed.
     * @param notAtStart Patterns for built files that no page loads at the start, such as {@code tinymce/**}. You need
     *     this only for files that the rule names as unaccounted for.
     * @param builds The names of the compilers to check. If the list is empty, all that build for browsers are checked.
     */
    public record Config(
            Optional<ByteSize> maxInitialSize,
            Map<Glob, ByteSize> pages,
            Measure measure,
            List<Glob> notAtStart,
            List<Glob> builds) {
        /** Returns the budget that the report draws a page against. */
        public Optional<ByteSize> sizeLimit(Build build, Page page) {
            return new BuildFilter(builds).budgets(build) ? limit(page) : Optional.empty();
        }

        Optional<ByteSize> limit(Page page) {
            return pages.entrySet().stream()
                    .filter(some -> Pages.fits(some.getKey(), page))
                    .map(Map.Entry::getValue)
                    .reduce((earlier, later) -> later)
                    .or(() -> maxInitialSize);
        }
    }

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of(
                        "page-size-limit",
                        Category.BUNDLE,
                        new Config(Optional.empty(), Map.of(), Measure.PARSED, List.of(), List.of()))
                .withSeverity(Severity.IGNORE);
    }

    @Override
    public void check(RuleContext<Config> context) {
        Config config = context.ruleConfig();
        if (config.maxInitialSize().isEmpty() && config.pages().isEmpty()) {
            context.skip("It has no limit. Set the option maxInitialSize.");
            return;
        }
        if (!new BuildFilter(config.builds()).budgets(context)) {
            return;
        }
        List<Page> pages = context.chunkGraph().pages();
        List<Page> limited =
                pages.stream().filter(page -> config.limit(page).isPresent()).toList();
        Breaches breaches = new Breaches();
        PackageWeights weights = new PackageWeights(config.measure());
        List<Page> measurable = Pages.measurable(context, limited);
        Unaccounted unaccounted = new Unaccounted(context, config.notAtStart(), config.measure());
        unaccounted.withholdVerdict(measurable.stream()
                .filter(page -> mayBeOver(page, config.limit(page).orElseThrow(), unaccounted))
                .toList());
        Pages.grouped(measurable, page -> List.of(page.assets(), config.limit(page)))
                .forEach(group -> check(context, group, weights, breaches));
        breaches.report(context);
        if (!pages.isEmpty()) {
            config.pages().keySet().forEach(pattern -> Pages.requireFit(context, pattern, pages));
        }
    }

    @Override
    public void onCheckEnd(CheckEndContext<Config> context) {
        Pages.requireAny(context.result(), new BuildFilter(context.ruleConfig().builds()));
    }

    private static void check(
            RuleContext<Config> context, List<Page> group, PackageWeights weights, Breaches breaches) {
        Page page = group.get(0);
        Measure measure = context.ruleConfig().measure();
        ByteSize limit = context.ruleConfig().limit(page).orElseThrow();
        long bytes = page.initialSize().require(measure);
        if (bytes > limit.bytes()) {
            String packages = MissingDataException.attempt(() -> heaviestPackages(weights.on(page), measure))
                    .orElse("");
            Function<String, ReportData> finding = cause -> ReportData.of(Pages.subject(group) + " loads "
                            + Phrases.overLimit(bytes, limit, measure) + "." + cause + packages)
                    .withIdentity(page.route())
                    .withInstances(Pages.othersIn(group))
                    .withAmount(bytes);
            breaches.add(new Breaches.Breach(
                    growthOf(context, page), bytes / (limit.bytes() + 1.0), finding.apply(""), () -> {
                        Optional<BuildDiff.Growth> growth = largestGrowth(context, page);
                        ReportData advised = advise(
                                finding.apply(growth.map(cause -> " Since the base, " + cause.describe() + ", +"
                                                + Phrases.amount(cause.size(), measure) + ".")
                                        .orElse("")),
                                context,
                                page);
                        return growth.flatMap(BuildDiff.Growth::cause)
                                .map(advised::at)
                                .orElse(advised);
                    }));
        }
    }

    private static boolean mayBeOver(Page page, ByteSize limit, Unaccounted unaccounted) {
        long more = unaccounted.bytesOf(unaccounted.on(page).stream());
        long room = more == 0 ? 0 : limit.bytes() - page.initialSize().require(unaccounted.measure());
        return room >= 0 && more > room;
    }

    /** A page that is new has grown by all that it loads. */
    private static long growthOf(RuleContext<Config> context, Page page) {
        return MissingDataException.attempt(() -> {
                    BuildDiff diff = context.build().diffFrom(context.requireBase());
                    return diff.asCompared(page).initialSize().rank()
                            - diff.earlierPage(page)
                                    .map(earlier -> earlier.initialSize().rank())
                                    .orElse(0L);
                })
                .orElse(0L);
    }

    private static Optional<BuildDiff.Growth> largestGrowth(RuleContext<Config> context, Page page) {
        return MissingDataException.attempt(() -> {
                    BuildDiff diff = context.build().diffFrom(context.requireBase());
                    return diff.earlierPage(page)
                            .flatMap(earlier -> diff.pageGrowth(page).stream().findFirst());
                })
                .flatMap(found -> found);
    }

    private static String heaviestPackages(Map<String, Long> packages, Measure measure) {
        String named = Phrases.list(packages.entrySet().stream()
                .sorted(Comparator.comparingLong(one -> -one.getValue()))
                .limit(MOST_SHOWN)
                .map(one -> one.getKey() + " (" + Phrases.amount(one.getValue(), measure) + ")"));
        return named.isEmpty() ? "" : " Heaviest on it: " + named + ".";
    }

    private static ReportData advise(ReportData finding, RuleContext<Config> context, Page page) {
        Optional<String> unknown = context.build().missing(Build.Part.DEPENDENCIES);
        if (unknown.isPresent()) {
            return finding.withSuggestion("Find the lines behind it. " + unknown.get());
        }
        List<Dependency> imports = Graphs.removableImports(context);
        Set<BundleModule> onPage = Set.copyOf(page.modules());
        // An import of the user's own file mostly stands for the packages behind it, or for the page itself.
        Stream<Dependency> decisions = Graphs.promising(imports, onPage::contains).stream()
                .filter(edge -> !edge.to().isOwnCode()
                        || (!edge.kind().isLazy()
                                && edge.to().size().rank() * 2
                                        > edge.savingOn(page).rank()));
        BudgetAdvice advice = new BudgetAdvice(
                Optional.of(saving -> saving.holdsOn(page)),
                edge -> edge.savingOn(page),
                saving -> saving.sizeOn(page),
                size -> Phrases.saving(size, context.ruleConfig().measure()));
        return advice.addTo(
                finding,
                context.build(),
                decisions,
                imports.stream().filter(edge -> onPage.contains(edge.from())),
                MOST_SHOWN);
    }
}
