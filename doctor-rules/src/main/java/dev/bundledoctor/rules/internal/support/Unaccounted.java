package dev.bundledoctor.rules.internal.support;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.rule.RuleContext;
import dev.bundledoctor.rule.Severity;
import java.util.List;
import java.util.stream.Stream;

/**
 * Keeps a page's budget from passing on files that the page might load at the start.
 *
 * @param notAtStart the user's patterns for the files that no page loads at the start
 */
public record Unaccounted(RuleContext<?> context, List<Glob> notAtStart, Measure measure) {
    public List<Asset> on(Page page) {
        return page.unaccountedAssets().stream()
                .filter(file -> notAtStart.stream().noneMatch(pattern -> pattern.matches(file.name())))
                .toList();
    }

    public long bytesOf(Stream<Asset> files) {
        return files.mapToLong(file -> file.size().require(measure)).sum();
    }

    /** Leaves an error-level rule without a verdict on these pages. At a lower level, the caveat on each page says enough. */
    public void withholdVerdict(List<Page> pages) {
        if (pages.isEmpty() || context.severity() != Severity.ERROR) {
            return;
        }
        List<Asset> files =
                pages.stream().flatMap(page -> on(page).stream()).distinct().toList();
        context.skip(
                "Nothing shows when " + Phrases.list(files.stream().map(Asset::name)) + " ("
                        + Phrases.amount(bytesOf(files.stream()), measure) + ") " + (files.size() == 1 ? "is" : "are")
                        + " loaded, and at the start that would take "
                        + Phrases.list(pages.stream().map(Page::route))
                        + " over the limit. List the files that a page does load under \"pages\" in the config, and the others"
                        + " in this rule's option notAtStart. If they are of an earlier build, empty the output folder and build again.");
    }
}
