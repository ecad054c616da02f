package dev.bundledoctor.rules.internal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.rule.Category;
import dev.bundledoctor.rule.ReportData;
import dev.bundledoctor.rule.Rule;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.RuleMeta;
import dev.bundledoctor.rules.internal.support.Ignores;
import dev.bundledoctor.rules.internal.support.Pages;
import dev.bundledoctor.rules.internal.support.Phrases;
import java.util.LinkedHashMap;
import java.util.List;

/**
 * Reports a page that is far beyond any usual budget.
 *
 * <h2>What it does</h2>
 *
 * <p>Reports each page whose first load is over 2 MB before compression. It needs nothing but the built files, and no setting.
 * Pages with the same files share one finding. For a budget of your own, use {@code page-size-limit}.
 *
 * <h2>Why it matters</h2>
 *
 * <p>A phone has to fetch, parse and run all of that before the page works. A build with no budget should not pass it in silence.
 *
 * <h2>Example</h2>
 *
 * <pre>
 * "heavy-page": ["warn", { "ignore": ["/editor/**"] }]
 * </pre>
 */
public final class HeavyPage implements Rule<HeavyPage.Config> {
    /**
     * The options.
     *
     * @param ignore Patterns for the routes that are not reported.
     * @param maxSize The most that a first load may weigh before compression.
     */
    public record Config(List<Glob> ignore, ByteSize maxSize) {}

    @Override
    public RuleMeta<Config> meta() {
        return RuleMeta.of("heavy-page", Category.BUNDLE, new Config(List.of(), new ByteSize(2_000_000)))
                .forBrowsersOnly();
    }

    @Override
    public void check(RuleContext<Config> context) {
        Ignores ignores = new Ignores(context, context.ruleConfig().ignore());
        // A library's build has no pages, and so nothing to answer for unless the user asks.
        List<Page> pages = context.isConfigured()
                ? context.chunkGraph().pages()
                : MissingDataException.attempt(context.chunkGraph()::pages).orElse(List.of());
        pages.stream()
                .filter(page -> page.initialSize().bytes(Measure.PARSED).isEmpty())
                .limit(1)
                .forEach(page -> context.skip(String.join(" ", page.caveats())));
        pages.stream()
                .filter(page -> page.initialSize().bytes(Measure.PARSED).orElse(0)
                                > context.ruleConfig().maxSize().bytes()
                        && !ignores.hasPage(page))
                .collect(groupingBy(Page::assets, LinkedHashMap::new, toList()))
                .values()
                .forEach(alike -> context.report(describe(context, alike)));
        ignores.noteUnused();
    }

    private static ReportData describe(RuleContext<Config> context, List<Page> alike) {
        Size size = alike.get(0).initialSize();
        return ReportData.of(Pages.subject(alike) + " loads " + size + " of scripts and styles at the start"
                        + (size.bytes(Measure.GZIP).isPresent()
                                ? ", which is " + Phrases.amount(size, Measure.GZIP)
                                : "")
                        + ". That is far beyond any usual budget.")
                .withIdentity(alike.get(0).route())
                .withInstances(Pages.othersIn(alike))
                .withAmount(size.rank())
                .withSuggestion(
                        context.build()
                                .missing(Build.Part.MODULES)
                                .map(how -> "Find out what is in it. " + how)
                                .orElse(
                                        "Run `doctor visit` to see what of it never runs, and then `doctor fix --unsafe` to load that later."));
    }
}
