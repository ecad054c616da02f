package dev.bundledoctor.report.internal;

import static java.util.stream.Collectors.toSet;

import dev.bundledoctor.graph.Asset;
import dev.bundledoctor.graph.Chunk;
import dev.bundledoctor.graph.Dependency;
import dev.bundledoctor.graph.Page;
import dev.bundledoctor.graph.Retainer;
import dev.bundledoctor.graph.Saving;
import dev.bundledoctor.graph.Size;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What removing, or loading lazily, takes off each first load, for the choices that matter most. These shake and compress
 * again, which the page's scripts cannot do; for all else they give estimates.
 *
 * @param pages one for each load; with none, the loads are the entries'
 */
record SavingRows(Numbering numbers, List<Page> pages) {
    private static final int MOST_CHOICES = 40;
    private static final int MOST_LOADS_OF_A_CHOICE = 12;
    private static final int LEAST_BYTES = 1000;

    /** Each row searches the whole graph. */
    private static final int MOST_VISITED_NODES = 3_000_000;

    /**
     * An import or a package.
     *
     * @param key a package's number, or an import's in a list of its own
     * @param files those that hold some of its code
     */
    private record Choice(Object key, Retainer retainer, List<Dependency> imports, Set<Asset> files, long weight) {}

    private record Load(Set<Asset> files, Function<Retainer, Size> removal, Function<Saving, Size> deferral) {}

    List<?> rows() {
        List<Load> loads = numbers.imports.isEmpty() ? List.of() : loads();
        int most = MOST_VISITED_NODES / Math.max(1, numbers.modules.size() + numbers.imports.size());
        List<List<?>> rows = new ArrayList<>();
        for (Choice choice : choices()) {
            IntStream.range(0, loads.size())
                    .filter(load -> !Collections.disjoint(loads.get(load).files(), choice.files()))
                    .limit(Math.min(MOST_LOADS_OF_A_CHOICE, most - rows.size()))
                    .forEach(load -> rows.add(List.of(
                            choice.key(),
                            load,
                            loads.get(load).removal().apply(choice.retainer()),
                            loads.get(load)
                                    .deferral()
                                    .apply(numbers.build.moduleGraph().savingIfLazy(choice.imports())))));
        }
        return rows;
    }

    private List<Load> loads() {
        return pages.isEmpty()
                ? Known.list(numbers.build.chunkGraph()::entries).stream()
                        .map(entry -> new Load(
                                filesOf(entry.initialChunks().stream()),
                                one -> one.retainedSize(entry),
                                saving -> saving.initialSize(entry)))
                        .toList()
                : pages.stream()
                        .map(page -> new Load(
                                Set.copyOf(page.assets()), one -> one.savingOn(page), saving -> saving.sizeOn(page)))
                        .toList();
    }

    private List<Choice> choices() {
        Stream<Choice> packages = numbers.packages.stream()
                .map(one -> new Choice(
                        numbers.of(one),
                        one,
                        Decisions.ownImportsOf(one),
                        filesOf(one.chunks().stream()),
                        one.roughRetainedSize().rank()))
                .filter(choice -> !choice.imports().isEmpty());
        Stream<Choice> imports = IntStream.range(0, numbers.imports.size())
                .filter(at -> Decisions.isOwn(numbers.imports.get(at)))
                .mapToObj(at -> choiceOf(at, numbers.imports.get(at)));
        return Stream.concat(imports, packages)
                .filter(choice -> choice.weight() >= LEAST_BYTES)
                .sorted(Comparator.comparingLong(choice -> -choice.weight()))
                .limit(MOST_CHOICES)
                .toList();
    }

    /**
     * One of two pages' imports of a library saves the build nothing, and its page all of the library. Each counts for its
     * share, or else the many imports of one button would crowd out all others.
     */
    private Choice choiceOf(int number, Dependency edge) {
        long behind = edge.liveTargets().stream()
                .mapToLong(target -> target.roughRetainedSize().rank()
                        / Math.max(1, target.importers().size()))
                .sum();
        return new Choice(
                List.of(number),
                edge,
                List.of(edge),
                filesOf(Stream.concat(Stream.of(edge.from()), edge.liveTargets().stream())
                        .flatMap(module -> module.chunks().stream())),
                edge.kind().isLazy()
                        ? 0
                        : Math.max(behind, edge.roughRetainedSize().rank()));
    }

    private static Set<Asset> filesOf(Stream<Chunk> chunks) {
        return chunks.distinct()
                .flatMap(chunk -> Known.list(chunk::assets).stream())
                .collect(toSet());
    }
}
