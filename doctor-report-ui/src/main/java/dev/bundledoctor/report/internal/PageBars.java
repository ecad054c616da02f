package dev.bundledoctor.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import java.net.URLEncoder;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The pages that the overview draws: those over their budget, and then the heaviest.
 *
 * @param shared the size of the files that all pages load
 * @param total how many pages there are
 */
public record PageBars(List<Bar> bars, String shared, int total) {
    private static final int MOST_BARS = 12;

    /** A page, with its parts and its budget's mark as percentages of one scale. */
    public record Bar(
            String route,
            String link,
            String size,
            String detail,
            String caveats,
            long sharedPercent,
            long ownPercent,
            long markPercent,
            boolean isOver) {
        public boolean hasMark() {
            return markPercent >= 0;
        }
    }

    private record Measured(Page page, Optional<Budgets.Budget> budget, long bytes) {
        long limit() {
            return budget.map(found -> found.limit().bytes()).orElse(0L);
        }

        boolean isOver() {
            return budget.isPresent() && bytes > limit();
        }
    }

    public boolean hasBudget() {
        return bars.stream().anyMatch(Bar::hasMark);
    }

    public boolean hasMore() {
        return total > bars.size();
    }

    static PageBars of(Build build, Budgets budgets, String linkStart) {
        List<Page> pages = PageRows.routesOf(build);
        Measure measure = pages.stream()
                .flatMap(page -> budgets
                        .of(build, page)
                        .map(Budgets.Budget::measure)
                        .filter(wanted -> page.initialSize().bytes(wanted).isPresent())
                        .stream())
                .findFirst()
                .orElse(Measure.PARSED);
        List<Measured> shown = pages.stream()
                .map(page -> new Measured(
                        page,
                        budgets.of(build, page).filter(budget -> budget.measure() == measure),
                        page.initialSize().bytes(measure).orElse(0)))
                .sorted(Comparator.comparing(Measured::isOver)
                        .thenComparingLong(Measured::bytes)
                        .reversed())
                .limit(MOST_BARS)
                .toList();
        long shared = sharedSize(pages).bytes(measure).orElse(0);
        long scale = shown.stream()
                .mapToLong(one -> Math.max(one.bytes(), one.limit()))
                .max()
                .orElse(0);
        return new PageBars(
                shown.stream()
                        .map(one -> bar(one, measure, Math.min(shared, one.bytes()), scale, linkStart))
                        .toList(),
                shared == 0 ? "" : text(shared, measure),
                pages.size());
    }

    /** A page with no file, such as a redirect, would leave nothing that is shared. */
    private static Size sharedSize(List<Page> pages) {
        List<List<Asset>> loads = pages.stream()
                .map(page -> Known.list(page::assets))
                .filter(files -> !files.isEmpty())
                .distinct()
                .toList();
        return Size.sum(
                pages.size() < 2 || loads.isEmpty()
                        ? List.of()
                        : loads.get(0).stream()
                                .filter(file -> loads.stream().allMatch(files -> files.contains(file)))
                                .map(Asset::size)
                                .toList());
    }

    private static Bar bar(Measured one, Measure measure, long shared, long scale, String linkStart) {
        Size size = one.page().initialSize();
        Measure other = measure == Measure.PARSED ? Measure.GZIP : Measure.PARSED;
        boolean isKnown = size.bytes(measure).isPresent();
        return new Bar(
                one.page().route(),
                linkStart + "view=pages&page=" + URLEncoder.encode(one.page().route(), UTF_8),
                isKnown ? text(one.bytes(), measure) : "unknown",
                one.budget()
                        .filter(budget -> isKnown)
                        .map(budget -> budget.verdictOn(one.bytes()))
                        .orElseGet(() -> size.bytes(other).stream()
                                .mapToObj(bytes -> new ByteSize(bytes) + " " + other)
                                .collect(joining())),
                String.join(" ", one.page().caveats()),
                Overview.percent(shared, scale),
                Overview.percent(one.bytes(), scale) - Overview.percent(shared, scale),
                one.budget().isPresent() ? Overview.percent(one.limit(), scale) : -1,
                one.isOver());
    }

    private static String text(long bytes, Measure measure) {
        return new ByteSize(bytes) + (measure == Measure.PARSED ? "" : " " + measure);
    }
}
