package dev.bundledoctor.rules.internal.support;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.BundleModule;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Entry;
import dev.bundledoctor.graph.Glob;
import dev.bundledoctor.graph.MissingDataException;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.rule.RuleContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What some pages, or an entry, load at the start.
 *
 * @param names the routes that load these very files, or the entry
 * @param reaches tells whether its imports lead to a module, which may be one that ships nothing
 */
public record FirstLoad(List<String> names, Set<BundleModule> modules, Predicate<BundleModule> reaches) {
    /** Returns those of the routes; with none named, those of all pages, else of the entries. */
    public static List<FirstLoad> of(RuleContext<?> context, List<Glob> routes) {
        List<Page> pages = routes.isEmpty()
                ? MissingDataException.attempt(context.chunkGraph()::pages).orElse(List.of())
                : context.chunkGraph().pages();
        if (pages.isEmpty()) {
            return routes.isEmpty()
                    ? context.chunkGraph().entries().stream().map(FirstLoad::of).toList()
                    : List.of();
        }
        routes.forEach(route -> Pages.requireFit(context, route, pages));
        List<Page> chosen = pages.stream()
                .filter(page -> routes.isEmpty() || routes.stream().anyMatch(route -> Pages.fits(route, page)))
                .toList();
        return Pages.measurable(context, chosen).stream()
                .collect(groupingBy(Page::assets, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(FirstLoad::of)
                .toList();
    }

    private static FirstLoad of(List<Page> alike) {
        Page page = alike.get(0);
        return new FirstLoad(
                alike.stream().map(Page::route).toList(),
                Set.copyOf(page.modules()),
                module -> module.importChainOn(page).isPresent());
    }

    private static FirstLoad of(Entry entry) {
        return new FirstLoad(
                List.of("the entry " + entry.name()),
                entry.initialChunks().stream()
                        .flatMap(chunk -> chunk.modules().stream())
                        .collect(toSet()),
                module -> module.importChain(entry)
                        .filter(chain ->
                                chain.stream().noneMatch(edge -> edge.kind().isLazy()))
                        .isPresent());
    }

    /** Tells whether an import whose target is loaded is a reason for that. A lazy one only happens to find it there. */
    boolean follows(Dependency edge) {
        return !edge.kind().isLazy()
                && (edge.from().isShipped() ? modules.contains(edge.from()) : reaches.test(edge.from()));
    }
}
