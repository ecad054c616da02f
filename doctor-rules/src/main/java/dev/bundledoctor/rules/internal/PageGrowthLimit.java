package dev.bundledoctor.rules.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.BuildDiff;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Page;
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
import dev.bundledoctor.rules.internal.support.Pages;
import dev.bundledoctor.rules.internal.support.Phrases;
import dev.bundledoctor.rules.internal.support.Unaccounted;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Limits how much a page may grow over the base build.
 *
 * <h2>What it does</h2>
 *
 * <p>Compares what a browser fetches for each route with what it fetches in the {@code --base} build. The limit is a
 * size or a percentage. The finding names the import in your code that caused the growth. If the build has only source
 * maps, it names the package instead.
 *
 * <p>A page that is not in the base build cannot be compared, so it gets a note instead; use {@code page-size-limit} to
 * limit it. If you accept growth in a baseline, it is accepted only in comparisons with that same base build.
 *
 * <p>At severity error, the rule gives no verdict if a page would be over the limit with the growth of files that are
 * unaccounted for, because nothing shows when they are loaded.
 *
 * <p>If very many pages are over the limit, all are reported, but only the findings with the most growth name an
 * import. At least ten findings do so, and more in a smaller build.
 *
 * <h2>Why it matters</h2>
 *
 * <p>A fixed budget fails whichever change happens to cross it, however small that change is. This rule fails the
 * change that adds the weight, and shows which pages have to load it.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "page-growth-limit": ["error", { "maxInitialGrowth": "5%", "measure": "gzip" }]
 * </pre>
 */
public final class PageGrowthLimit implements Rule<PageGrowthLimit.Config> {

    /**
     * The options.
     *
     * @param maxInitialGrowth The most that a page's first load may grow, as a size or a percentage.
     * @param measure Which size is counted: the source code, the emitted files ({@code parsed}), or those files
     *     compressed.
     * @param ignore Patterns for the routes that are not checked.
     * @param notAtStart Patterns for built files that no page loads at the start, such as {@code tinymce/**}. You need
     *     this only for files that the rule names as unaccounted for.
     * @param builds The names of the compilers to check. If the list is empty, all that build for browsers are checked.
     */
    public record Config(
            Optional<Allowance> maxInitialGrowth,
            Measure measure,
            List<Glob> ignore,
            List<Glob> notAtStart,
            List<Glob> builds) {
        public Config {
            maxInitialGrowth.ifPresent(GrowthFinding::validate);
        }
    }

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of(
                        "page-growth-limit",
                        Category.BUNDLE,
                        new Config(Optional.empty(), Measure.PARSED, List.of(), List.of(), List.of()))
                .withSeverity(Severity.IGNORE);
    }

    @Override
    public void check(RuleContext<Config> context) {
        Config config = context.ruleConfig();
        if (config.maxInitialGrowth().isEmpty()) {
            context.skip("It has no limit. Set the option maxInitialGrowth.");
            return;
        }
        if (!new BuildFilter(config.builds()).budgets(context)
                || context.chunkGraph().pages().isEmpty()) {
            return;
        }
        BuildDiff diff = context.build().diffFrom(context.requireBase());
        Ignores ignores = new Ignores(context, config.ignore());
        List<Page> pages = context.chunkGraph().pages().stream()
                .filter(page -> !ignores.hasPage(page))
                .toList();
        List<Page> kept = pages.stream()
                .filter(page -> diff.earlierPage(page).isPresent())
                .map(diff::asCompared)
                .toList();
        sayWhereVisitsDoNotCount(context, diff, pages);
        if (kept.isEmpty() && !pages.isEmpty()) {
            context.skip("The base shares no page with this build. Is it of the same project?");
        } else if (kept.size() < pages.size()) {
            context.note("Not in the base, and so not compared: "
                    + Phrases.list(pages.stream()
                            .filter(page -> diff.earlierPage(page).isEmpty())
                            .map(Page::route)) + ".");
        }
        Function<Page, Page> earlier = page -> diff.earlierPage(page).orElseThrow();
        Breaches breaches = new Breaches();
        List<Page> measurable = Pages.measurable(context, kept);
        withholdVerdicts(context, diff, measurable);
        for (List<Page> group : Pages.grouped(
                measurable, page -> List.of(page.assets(), earlier.apply(page).assets()))) {
            Page page = group.get(0);
            new GrowthFinding(
                            earlier.apply(page).initialSize(),
                            page.initialSize(),
                            config.maxInitialGrowth().get(),
                            config.measure(),
                            Pages.othersIn(group))
                    .of(Pages.subject(group), () -> diff.pageGrowth(page), page.route())
                    .ifPresent(breaches::add);
        }
        breaches.report(context);
        ignores.noteUnused();
    }

    /** A page that only a visit knows cannot fall back on its files, and must not pass unchecked. */
    private static void sayWhereVisitsDoNotCount(RuleContext<Config> context, BuildDiff diff, List<Page> pages) {
        Map<String, Page> earlier = diff.base().chunkGraph().pages().stream().collect(toMap(Page::route, page -> page));
        List<Page> uneven = pages.stream()
                .filter(page -> earlier.containsKey(page.route())
                        && (requireNonNull(earlier.get(page.route())).isVisited() != page.isVisited()
                                || diff.earlierPage(page).isEmpty()))
                .toList();
        String cause =
                " did not have a sound visit in both builds. Run `doctor visit` before the base's snapshot, and before the check.";
        Map<Boolean, List<Page>> byFiles = uneven.stream()
                .collect(Collectors.groupingBy(page -> diff.earlierPage(page).isPresent()));
        byFiles.forEach((isCompared, some) -> {
            String routes = Phrases.list(some.stream().map(Page::route));
            if (isCompared) {
                context.note("Compared by their files alone: " + routes + cause);
            } else {
                context.skip(routes + cause);
            }
        });
    }

    /** An unaccounted file counts by its own growth, or in full if it is new or was in the page's first load before. */
    private static void withholdVerdicts(RuleContext<Config> context, BuildDiff diff, List<Page> pages) {
        Config config = context.ruleConfig();
        Unaccounted unaccounted = new Unaccounted(context, config.notAtStart(), config.measure());
        List<Page> unsure =
                pages.stream().filter(page -> !unaccounted.on(page).isEmpty()).toList();
        if (unsure.isEmpty()) {
            return;
        }
        Map<String, Optional<Asset>> earlierFiles = new HashMap<>();
        diff.base().chunkGraph().assets().forEach(file -> earlierFiles.put(file.name(), Optional.of(file)));
        diff.assets().forEach(change -> change.head().ifPresent(file -> earlierFiles.put(file.name(), change.base())));
        unaccounted.withholdVerdict(unsure.stream()
                .filter(page -> {
                    Page earlier = diff.earlierPage(page).orElseThrow();
                    List<Asset> files = unaccounted.on(page);
                    long before = unaccounted.bytesOf(files.stream()
                            .flatMap(file -> earlierFiles.getOrDefault(file.name(), Optional.empty()).stream())
                            .filter(file -> !earlier.assets().contains(file)));
                    return new GrowthFinding(
                                    earlier.initialSize(),
                                    page.initialSize(),
                                    config.maxInitialGrowth().orElseThrow(),
                                    config.measure())
                            .isOverOnlyWith(unaccounted.bytesOf(files.stream()) - before);
                })
                .toList());
    }

    @Override
    public void onCheckEnd(CheckEndContext<Config> context) {
        Pages.requireAny(context.result(), new BuildFilter(context.ruleConfig().builds()));
    }
}
