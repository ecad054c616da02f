package dev.bundledoctor.rules.internal;

import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.graph.UnusedCode;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.CheckEndContext;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rule.Severity;
import dev.bundledoctor.rules.internal.support.BuildFilter;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Pages;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reports a page that loads more code than a budget allows without running it.
 *
 * <h2>What it does</h2>
 *
 * <p>It takes each page's unused bytes from {@code doctor visit} or from {@code --coverage}: the scripts that did not run
 * as the page loaded, and the style rules that matched nothing. The finding names the packages that have the most.
 *
 * <p>A page whose unused bytes are unknown gives no verdict. That is so without a visit, for a route that has no address, and
 * for a page whose visit was not sound.
 *
 * <h2>Why it matters</h2>
 *
 * <p>A visitor waits for all of a first load, whether it runs or not. Code that does not run can often be loaded later.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "page-unused-limit": ["error", {
 *   "maxUnusedSize": "150 kB",
 *   "pages": { "/editor/**": "400 kB" }
 * }]
 * </pre>
 */
public final class PageUnusedLimit implements Rule<PageUnusedLimit.Config> {
    /**
     * The options.
     *
     * @param maxUnusedSize The most bytes that a page may load and not run, before compression.
     * @param pages Limits for the routes that match a pattern. If several patterns match a route, the last one applies.
     * @param ignore Patterns for the routes that are not checked.
     * @param builds The names of the compilers to check. If the list is empty, all that build for browsers are checked.
     */
    public record Config(
            Optional<ByteSize> maxUnusedSize, Map<Glob, ByteSize> pages, List<Glob> ignore, List<Glob> builds) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of(
                        "page-unused-limit",
                        Category.BUNDLE,
                        new Config(Optional.empty(), Map.of(), List.of(), List.of()))
                .withSeverity(Severity.IGNORE);
    }

    @Override
    public void check(RuleContext<Config> context) {
        Config config = context.ruleConfig();
        if (config.maxUnusedSize().isEmpty() && config.pages().isEmpty()) {
            context.skip("It has no limit. Set maxUnusedSize or pages.");
            return;
        }
        if (!new BuildFilter(config.builds()).budgets(context)
                || context.chunkGraph().pages().isEmpty()) {
            return;
        }
        Ignores ignores = new Ignores(context, config.ignore());
        List<Page> pages = context.chunkGraph().pages();
        List<String> unknown = new ArrayList<>();
        for (Page page : pages) {
            // A prerendered page is opened only to stand for its route.
            if (!ignores.hasPage(page)
                    && (page.pattern().isEmpty() || page.unused().isPresent())) {
                limitOf(page, config)
                        .ifPresent(limit -> page.unused()
                                .ifPresentOrElse(
                                        unused -> check(context, page, unused, limit),
                                        () -> unknown.add(page.route())));
            }
        }
        if (!unknown.isEmpty()) {
            context.skip("Nothing tells which code ran on " + Phrases.list(unknown.stream())
                    + ". Check with --visit or --coverage, and mend or ignore the pages that those leave out.");
        }
        config.pages().keySet().forEach(pattern -> Pages.requireFit(context, pattern, pages));
        ignores.noteUnused();
    }

    @Override
    public void onCheckEnd(CheckEndContext<Config> context) {
        Pages.requireAny(context.result(), new BuildFilter(context.ruleConfig().builds()));
    }

    private static Optional<ByteSize> limitOf(Page page, Config config) {
        return config.pages().entrySet().stream()
                .filter(own -> Pages.fits(own.getKey(), page))
                .map(Map.Entry::getValue)
                .reduce((earlier, later) -> later)
                .or(config::maxUnusedSize);
    }

    private static void check(RuleContext<Config> context, Page page, UnusedCode unused, ByteSize limit) {
        long bytes = unused.size().require(Measure.PARSED);
        if (bytes > limit.bytes()) {
            Map<BundlePackage, Size> packages =
                    MissingDataException.attempt(unused::byPackage).orElse(Map.of());
            String most = packages.isEmpty()
                    ? ""
                    : " The most is in "
                            + Phrases.list(packages.entrySet().stream()
                                    .map(one -> one.getKey().name() + " ("
                                            + Phrases.amount(one.getValue(), Measure.PARSED) + ")"))
                            + ".";
            context.report(ReportData.of("The code that " + page.route() + " loads and does not run is "
                            + Phrases.overLimit(bytes, limit, Measure.PARSED) + "." + most)
                    .withIdentity(page.route())
                    .withAmount(bytes));
        }
    }
}
