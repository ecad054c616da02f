package dev.bundledoctor.report.internal;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Build;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The pages as rows. Thousands may fetch the same files in the same way, and share one load. */
final class PageRows {
    private final Numbering numbers;
    private final Map<Page, Integer> loadOf = new LinkedHashMap<>();
    private final Map<List<?>, Integer> loads = new LinkedHashMap<>();
    private final List<Page> distinct = new ArrayList<>();

    PageRows(Numbering numbers) {
        this.numbers = numbers;
        for (Page page : routesOf(numbers.build)) {
            loadOf.put(
                    page,
                    MissingDataException.attempt(page::assets)
                            .map(files -> loadOf(page, files))
                            .orElse(-1));
        }
    }

    /** Returns the pages, heaviest first. A prerendered one says no more than its route. */
    static List<Page> routesOf(Build build) {
        return Known.list(build.chunkGraph()::pages).stream()
                .filter(page -> page.pattern().isEmpty())
                .map(page -> Map.entry(page, page.initialSize().rank()))
                .sorted(Map.Entry.<Page, Long>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    private int loadOf(Page page, List<Asset> files) {
        List<Integer> askers = files.stream()
                .map(file -> page.askerOf(file).map(files::indexOf).orElse(-1))
                .toList();
        // Pages with the same files may run different parts of them.
        Optional<List<?>> idle = page.unused()
                .map(code -> List.of(
                        code.size().rank(),
                        MissingDataException.attempt(code::byModule).orElse(Map.of()).entrySet().stream()
                                .map(module -> List.of(
                                        numbers.of(module.getKey()),
                                        module.getValue().rank()))
                                .toList()));
        return loads.computeIfAbsent(List.of(numbers.ofAll(files), askers, idle), unused -> {
            distinct.add(page);
            return distinct.size() - 1;
        });
    }

    /** Returns a page for each load, in their order. */
    List<Page> distinct() {
        return distinct;
    }

    Stream<?> loads() {
        return loads.keySet().stream();
    }

    Stream<?> pages(Budgets budgets) {
        return loadOf.entrySet().stream()
                .map(page -> List.of(
                        page.getKey().route(),
                        page.getValue(),
                        budgets.of(numbers.build, page.getKey())
                                .map(budget -> List.of(
                                        budget.limit().bytes(),
                                        budget.measure().toString(),
                                        page.getKey()
                                                .initialSize()
                                                .bytes(budget.measure())
                                                .orElse(0))),
                        page.getKey().caveats(),
                        page.getKey().isVisited(),
                        page.getKey().otherRequests().stream()
                                .map(other -> List.of(
                                        other.url(),
                                        other.kind().name().toLowerCase(Locale.ROOT),
                                        other.isBlocked(),
                                        other.bytes()))));
    }
}
