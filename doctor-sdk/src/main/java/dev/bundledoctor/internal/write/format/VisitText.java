package dev.bundledoctor.internal.write.format;

import static java.util.stream.Collectors.groupingBy;

import dev.bundledoctor.graph.BundlePackage;
import dev.bundledoctor.graph.ByteSize;
import dev.bundledoctor.graph.Measure;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.PageRequest;
import dev.bundledoctor.graph.Size;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What a visit or a coverage file adds to a build's pages: the code that did not run, and the requests that are no code. */
public record VisitText(PrintWriter out, Style style) {
    private static final int MOST_ROWS = 8;
    private static final int PERCENT = 100;

    private record Waste(BundlePackage owner, Page page, Size size) {}

    /** Returns a page's unused bytes with their share of its first load, or an empty text. */
    static String unusedOf(Page page) {
        return page.unused()
                .map(unused -> shareOf(unused.size(), page.initialSize()))
                .orElse("");
    }

    public static String shareOf(Size part, Size whole) {
        return Table.cell(part, Measure.PARSED) + " ("
                + Math.round(PERCENT * (double) part.rank() / Math.max(1, whole.rank())) + "%)";
    }

    void write(List<Page> pages) {
        unusedPackages(pages);
        media(pages);
        otherOrigins(pages);
    }

    private void unusedPackages(List<Page> pages) {
        Map<BundlePackage, Waste> most = new LinkedHashMap<>();
        for (Page page : pages) {
            page.unused()
                    .flatMap(unused -> MissingDataException.attempt(unused::byPackage))
                    .orElse(Map.of())
                    .forEach((owner, size) -> most.merge(
                            owner,
                            new Waste(owner, page, size),
                            (one, other) -> other.size().rank() > one.size().rank() ? other : one));
        }
        Table table = new Table(List.of("Loaded, and not run", "unused"));
        most.values().stream()
                .sorted(Comparator.comparingLong(waste -> -waste.size().rank()))
                .limit(MOST_ROWS)
                .forEach(waste -> table.add(List.of(
                        waste.owner().label() + " on " + waste.page().route(),
                        shareOf(waste.size(), waste.owner().size()))));
        table.print(out, style);
    }

    private void media(List<Page> pages) {
        Table table = new Table(List.of("Beside the code", "pictures", "fonts"));
        pages.stream()
                .filter(page -> weightOfMedia(page) > 0)
                .sorted(Comparator.comparingLong(page -> -weightOfMedia(page)))
                .limit(MOST_ROWS)
                .forEach(page -> table.add(List.of(
                        page.route(),
                        new ByteSize(bytesOf(page, PageRequest.Kind.IMAGE)).toString(),
                        new ByteSize(bytesOf(page, PageRequest.Kind.FONT)).toString())));
        table.print(out, style);
    }

    private void otherOrigins(List<Page> pages) {
        Map<String, List<PageRequest>> byOrigin = pages.stream()
                .flatMap(page -> page.otherRequests().stream())
                .filter(request -> request.kind() == PageRequest.Kind.EXTERNAL)
                .distinct()
                .collect(groupingBy(
                        request -> request.url().startsWith("/")
                                ? "the app's server"
                                : request.url().replaceFirst("(?<=[^/:])/.*", ""),
                        TreeMap::new,
                        Collectors.toList()));
        Table table = new Table(List.of(
                "Not of the build" + (byOrigin.size() > MOST_ROWS ? " (--format json lists all)" : ""),
                "requests",
                "size"));
        byOrigin.entrySet().stream()
                .sorted(Comparator.comparingInt(origin -> -origin.getValue().size()))
                .limit(MOST_ROWS)
                .forEach(origin -> table.add(List.of(
                        origin.getKey(),
                        Integer.toString(origin.getValue().size()),
                        origin.getValue().get(0).isBlocked()
                                ? "blocked"
                                : new ByteSize(origin.getValue().stream()
                                                .mapToLong(PageRequest::bytes)
                                                .sum())
                                        .toString())));
        table.print(out, style);
    }

    private static long weightOfMedia(Page page) {
        return bytesOf(page, PageRequest.Kind.IMAGE) + bytesOf(page, PageRequest.Kind.FONT);
    }

    private static long bytesOf(Page page, PageRequest.Kind kind) {
        return page.otherRequests().stream()
                .filter(request -> request.kind() == kind)
                .mapToLong(PageRequest::bytes)
                .sum();
    }
}
