package dev.bundledoctor.internal.write.format;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Remote;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.internal.tools.support.Words;
import dev.bundledoctor.internal.write.output.PageViews;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A build's pages, heaviest first, with what all of them share and each one's own part. */
final class PageTable {
    private static final int MOST_ROWS = 30;
    private static final int MOST_CAVEATS = 8;

    private final List<Page> pages;
    private final List<Measure> measures;
    private final List<List<Page>> rows;
    private final List<Asset> shared;

    PageTable(Build build, List<Measure> measures) {
        List<Page> all = PageViews.of(build);
        Map<String, Page> byRoute = all.stream().collect(toMap(Page::route, page -> page));
        this.pages = all.stream()
                .filter(page -> page.pattern()
                        .map(byRoute::get)
                        .filter(route ->
                                filesOf(route.fromFiles().orElse(route)).equals(filesOf(page)) && !page.isVisited())
                        .isEmpty())
                .toList();
        this.measures = measures;
        Function<Page, Object> likeness =
                page -> pages.size() > MOST_ROWS ? List.of(filesOf(page), page.caveats()) : page;
        this.rows =
                pages.stream().collect(groupingBy(likeness, LinkedHashMap::new, Collectors.toList())).values().stream()
                        .map(alike -> Map.entry(
                                alike,
                                alike.get(0).initialSize().bytes(Measure.PARSED).orElse(Long.MAX_VALUE)))
                        .sorted(Map.Entry.<List<Page>, Long>comparingByValue().reversed())
                        .map(Map.Entry::getKey)
                        .toList();
        // Pages with no files, such as redirects, are left out, or no file would be shared by all pages.
        List<List<Asset>> loads = rows.stream()
                .map(alike -> filesOf(alike.get(0)))
                .filter(files -> !files.isEmpty())
                .toList();
        this.shared = pages.size() < 2 || loads.isEmpty()
                ? List.of()
                : loads.get(0).stream()
                        .filter(file -> loads.stream().allMatch(files -> files.contains(file)))
                        .toList();
    }

    boolean isEmpty() {
        return pages.isEmpty();
    }

    List<String> headings() {
        return Stream.of(
                        Stream.of("Page"),
                        headings("first load"),
                        headings("own part"),
                        Stream.of("unused").filter(title -> showsUnused()))
                .flatMap(cells -> cells)
                .toList();
    }

    List<List<String>> rows() {
        List<List<String>> cells = new ArrayList<>();
        for (List<Page> alike : rows.subList(0, Math.min(rows.size(), MOST_ROWS))) {
            Page page = alike.get(0);
            Size own = MissingDataException.attempt(page::assets)
                    .map(files -> Size.sum(Stream.concat(
                                    Stream.of(sizeOf(files.stream().filter(file -> !shared.contains(file)))),
                                    remotesOf(page).flatMap(remote -> remote.size().stream()))
                            .toList()))
                    .orElseGet(page::initialSize);
            // The star of a catch-all must not run into the star that marks a caveat.
            String name = page.route()
                    + (page.route().endsWith("*") ? " (any path)" : "")
                    + (alike.size() > 1 ? " and " + (alike.size() - 1) + " more with the same files" : "")
                    + (page.caveats().isEmpty() ? "" : " *");
            cells.add(row(name, page.initialSize(), Optional.of(own), VisitText.unusedOf(page)));
        }
        if (pages.size() > 1) {
            cells.add(row("Shared by all", sizeOf(shared.stream()), Optional.empty(), ""));
        }
        return cells;
    }

    /** Returns the lines that go under the table. */
    List<String> remarks() {
        Map<String, List<String>> byCaveat = new LinkedHashMap<>();
        rows.stream()
                .flatMap(List::stream)
                .forEach(page -> page.caveats()
                        .forEach(caveat -> byCaveat.computeIfAbsent(caveat, unused -> new ArrayList<>())
                                .add(page.route())));
        List<String> lines = new ArrayList<>();
        int unshown = rows.stream().skip(MOST_ROWS).mapToInt(List::size).sum();
        if (unshown > 0) {
            lines.add("And " + Words.count(unshown, "lighter page") + "; --format json lists all.");
        }
        byCaveat.entrySet().stream().limit(MOST_CAVEATS).forEach(caveat -> {
            List<String> routes = caveat.getValue();
            String where = routes.size() > 2
                    ? routes.get(0) + " and " + (routes.size() - 1) + " more"
                    : String.join(", ", routes);
            lines.add("* " + where + ": " + caveat.getKey());
        });
        if (byCaveat.size() > MOST_CAVEATS) {
            lines.add("* And " + Words.count(byCaveat.size() - MOST_CAVEATS, "more remark")
                    + "; --format json lists all.");
        }
        pages.stream()
                .flatMap(PageTable::remotesOf)
                .map(Remote::name)
                .distinct()
                .forEach(name -> lines.add("The sizes include what a page loads from the remote " + name + "."));
        long visited = pages.stream().filter(Page::isVisited).count();
        if (visited > 0) {
            lines.add(visited + " of " + Words.count(pages.size(), "page") + " " + (visited == 1 ? "is" : "are")
                    + " measured by a visit.");
        } else if (!byCaveat.isEmpty()) {
            lines.add(
                    "To count what a page does load at the start, run `doctor visit`, or name its module under \"pages\" in the config.");
        }
        return lines;
    }

    private Stream<String> headings(String name) {
        return measures.stream().map(measure -> measure == measures.get(0) ? name : measure.toString());
    }

    private boolean showsUnused() {
        return pages.stream().anyMatch(page -> page.unused().isPresent());
    }

    private List<String> row(String name, Size all, Optional<Size> own, String unused) {
        return Stream.of(
                        Stream.of(name),
                        measures.stream().map(measure -> Table.cell(all, measure)),
                        measures.stream()
                                .map(measure -> own.map(size -> Table.cell(size, measure))
                                        .orElse("")),
                        Stream.of(unused).filter(cell -> showsUnused()))
                .flatMap(cells -> cells)
                .toList();
    }

    private static Size sizeOf(Stream<Asset> files) {
        return Size.sum(files.map(Asset::size).toList());
    }

    private static List<Asset> filesOf(Page page) {
        return MissingDataException.attempt(page::assets).orElse(List.of());
    }

    private static Stream<Remote> remotesOf(Page page) {
        return page.remotes().stream()
                .filter(remote -> remote.isAtStart() && remote.size().isPresent());
    }
}
