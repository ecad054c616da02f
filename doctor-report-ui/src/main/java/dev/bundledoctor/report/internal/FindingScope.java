package dev.bundledoctor.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Location;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Size;
import dev.bundledoctor.js.Document;
import dev.bundledoctor.rule.ReportData;
import java.net.URLEncoder;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What tells the pages that a finding is about. With nothing here, it is about the whole build.
 *
 * @param routes the pages that it names, a line each
 * @param savings a line for each page whose saving was worked out: its route, a tab, and the saving if there is one
 * @param modules the numbers of the modules at its place
 * @param asset the file at its place
 */
public record FindingScope(String routes, String savings, String modules, String asset) {

    /** Looks findings' places up in one build. */
    static final class Finder {
        /** Chosen for speed. Each saving on a page is a search of the graph, so a large site has them for its heaviest pages. */
        private static final int MOST_SAVINGS = 600;

        private static final int MOST_MODULES = 200;

        private final Numbering numbers;
        private final Map<String, List<BundleModule>> byPath;
        private final Set<String> routes;
        private final List<Page> weighed;
        private final IdentityHashMap<ReportData, Map<String, Size>> savings = new IdentityHashMap<>();

        Finder(Numbering numbers, long findingsWithSavings) {
            this.numbers = numbers;
            this.byPath = numbers.modules.stream().collect(groupingBy(BundleModule::path));
            this.routes = Known.list(numbers.build.chunkGraph()::pages).stream()
                    .map(Page::route)
                    .collect(toSet());
            this.weighed = PageRows.routesOf(numbers.build).stream()
                    .limit(Math.max(1, MOST_SAVINGS / Math.max(1, findingsWithSavings)))
                    .toList();
        }

        /** Returns what a finding takes off each page, by its route, as far as its rule says. */
        Map<String, Size> savingsOf(ReportData data) {
            return savings.computeIfAbsent(data, unused -> {
                Map<String, Size> byRoute = new LinkedHashMap<>();
                weighed.forEach(page -> MissingDataException.attempt(() -> data.savingsOn(page))
                        .flatMap(size -> size)
                        .ifPresent(size -> byRoute.put(page.route(), size)));
                return byRoute;
            });
        }

        /** Returns the address that opens the module or package at a place, or an empty one if the build has none there. */
        String linkTo(Optional<Location> place) {
            String path = place.map(Location::path).orElse("");
            return byPath.getOrDefault(path, List.of()).stream()
                    .map(module -> "module:" + Privacy.scrub(module.key()))
                    .findFirst()
                    .or(() -> numbers.packages.stream()
                            .filter(one -> one.path().equals(path))
                            .map(one -> "package:" + path)
                            .findFirst())
                    .map(selection -> "#select=" + URLEncoder.encode(selection, UTF_8)
                            + place.flatMap(Location::range)
                                    .map(range -> "&line=" + range.start().line())
                                    .orElse(""))
                    .orElse("");
        }

        Optional<Document> sourceAt(String path) {
            return byPath.getOrDefault(path, List.of()).stream().findFirst().flatMap(BundleModule::source);
        }

        FindingScope scopeOf(ReportData data) {
            String path = data.location().map(Location::path).orElse("");
            return new FindingScope(
                    Stream.concat(data.identity().stream(), data.instances().stream())
                            .filter(routes::contains)
                            .collect(joining("\n")),
                    savingsOf(data).entrySet().stream()
                            .map(page -> page.getKey() + "\t" + (page.getValue().rank() > 0 ? page.getValue() : ""))
                            .collect(joining("\n")),
                    Stream.concat(
                                    Stream.of(path),
                                    data.traces().stream()
                                            .filter(trace -> trace.title().startsWith("All "))
                                            .flatMap(trace -> trace.steps().stream())
                                            .map(Location::path))
                            .distinct()
                            .flatMap(place -> Stream.concat(
                                    byPath.getOrDefault(place, List.of()).stream(),
                                    numbers.packages.stream()
                                            .filter(one -> one.path().equals(place))
                                            .flatMap(one ->
                                                    one.modules().stream().limit(MOST_MODULES))))
                            .map(module -> String.valueOf(numbers.of(module)))
                            .collect(joining(" ")),
                    numbers.assets.stream()
                            .map(Asset::name)
                            .filter(name -> ("/" + path).endsWith("/" + name))
                            .findFirst()
                            .orElse(""));
        }
    }
}
