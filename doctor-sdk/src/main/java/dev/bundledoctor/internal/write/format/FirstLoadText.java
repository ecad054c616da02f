package dev.bundledoctor.internal.write.format;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.write.output.PageViews;
import dev.bundledoctor.rule.Finding;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * What weighs on the pages' first loads: the findings that win most, and the imports that cost most.
 *
 * @param pages those to rank by, with the one that wins a tie first
 */
record FirstLoadText(PrintWriter out, Style style, List<Page> pages) {
    private static final int MOST_ROWS = 5;
    /** Chosen for speed. Each import's saving is worked out anew for each page, so only the likeliest get that, on a few pages. */
    private static final int MOST_WEIGHED = 20;

    private static final int MOST_LOADS = 4;

    private record Win<T>(T what, Page page, Size size) {}

    static FirstLoadText of(PrintWriter out, Style style, Build build, Optional<Page> only) {

        return new FirstLoadText(
                out,
                style,
                only.map(List::of)
                        .orElseGet(() -> PageViews.of(build).stream()
                                .filter(page -> MissingDataException.attempt(page::assets)
                                        .isPresent())
                                .sorted(Comparator.comparing(
                                                (Page page) -> !page.route().equals("/"))
                                        .thenComparingLong(
                                                page -> -page.initialSize().rank()))
                                .collect(groupingBy(Page::assets, LinkedHashMap::new, toList()))
                                .values()
                                .stream()
                                .limit(MOST_LOADS)
                                .flatMap(List::stream)
                                .toList()));
    }

    void decisions(List<Finding> findings) {
        List<Win<Finding>> wins = best(
                findings,
                (finding, page) -> MissingDataException.attempt(
                                () -> finding.data().savingsOn(page))
                        .flatMap(size -> size));
        if (wins.isEmpty()) {
            return;
        }
        out.println(style.bold("What wins most from a first load"));
        for (Win<Finding> win : wins) {
            out.println(style.green(win.size().toString())
                    + TerminalText.line(" off " + win.page().route()) + "  "
                    + style.dim(TerminalText.line(win.what().rule().title()
                            + win.what()
                                    .data()
                                    .location()
                                    .map(place -> " at " + place)
                                    .orElse(""))));
        }
        out.println(style.dim((wins.stream()
                                                .filter(win -> win.what().data().sharesSavings())
                                                .count()
                                        > 1
                                ? "Some of these count the same code. "
                                : "")
                        + "Each is explained below.")
                + "\n");
    }

    void imports(List<Dependency> own, List<Measure> measures) {
        Map<Page, Set<Dependency>> weighed = new HashMap<>();
        Set<List<Asset>> seen = new HashSet<>();
        for (Page page : pages.stream().filter(one -> seen.add(one.assets())).toList()) {
            Set<BundleModule> modules = Set.copyOf(page.modules());
            weighed.put(
                    page,
                    own.stream()
                            .filter(edge -> !edge.kind().isLazy()
                                    && (modules.contains(edge.from())
                                            || !edge.from().isShipped())
                                    && edge.liveTargets().stream()
                                            .anyMatch(target -> modules.contains(target) || !target.isShipped()))
                            .map(edge -> Map.entry(
                                    edge,
                                    Math.max(
                                            edge.roughRetainedSize().rank(),
                                            edge.to().roughRetainedSize().rank()
                                                    / Math.max(
                                                            1,
                                                            edge.to()
                                                                    .importers()
                                                                    .size()))))
                            .sorted(Map.Entry.<Dependency, Long>comparingByValue()
                                    .reversed())
                            .limit(MOST_WEIGHED)
                            .map(Map.Entry::getKey)
                            .collect(toSet()));
        }
        Table table = new Table(Stream.concat(
                        Stream.of("Costliest imports in a first load", "saves"),
                        measures.stream().skip(1).map(Measure::toString))
                .toList());
        best(
                        own,
                        (edge, page) -> Optional.of(edge)
                                .filter(weighed.getOrDefault(page, Set.of())::contains)
                                .map(one -> one.savingOn(page)))
                .forEach(win -> table.add(Stream.concat(
                                Stream.of(win.what().location() + "  "
                                        + win.what().request() + " on "
                                        + win.page().route()),
                                measures.stream().map(measure -> Table.cell(win.size(), measure)))
                        .toList()));
        table.print(out, style);
    }

    private <T> List<Win<T>> best(List<T> all, BiFunction<T, Page, Optional<Size>> saving) {
        return all.stream()
                .flatMap(one -> pages.stream()
                        .flatMap(page -> saving.apply(one, page).map(size -> new Win<>(one, page, size)).stream())
                        .reduce((first, other) ->
                                other.size().rank() > first.size().rank() ? other : first)
                        .stream())
                .filter(win -> win.size().rank() > 0)
                .sorted(Comparator.comparingLong(win -> -win.size().rank()))
                .limit(MOST_ROWS)
                .toList();
    }
}
